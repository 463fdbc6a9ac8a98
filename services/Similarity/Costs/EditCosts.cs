using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>What each edit costs in one request, in the units of its <see cref="Scale"/>. Threads share it.</summary>
internal sealed class EditCosts
{
    private readonly Table vertices, edges;

    /// <exception cref="GraphSieveException">If a cost is refused.</exception>
    public EditCosts(V1.EditCosts message, MappingMeasure measure, string field)
    {
        Measure = measure;
        (vertices, edges) = (new Table(message.Vertices, $"{field}.vertices"), new Table(message.Edges, $"{field}.edges"));
        double[] changes = [.. vertices.Changes(measure.CountsInsertions), .. edges.Changes(measure.CountsInsertions)];
        Scale = new CostScale([.. changes, .. vertices.Relabelling.Entries.Values, .. edges.Relabelling.Entries.Values], field);
        Cheapest = Scale.ToUnits(changes.Min());
    }

    public MappingMeasure Measure { get; }

    public CostScale Scale { get; }

    /// <summary>No edit that the measure counts without costs is cheaper, so a bound on their number bounds their cost.</summary>
    public long Cheapest { get; }

    public long Relabelling(bool isEdge, string from, string to) => Scale.ToUnits(Of(isEdge).Relabelling.Cost(from, to));

    public long Deletion(bool isEdge, string label) => Scale.ToUnits(CostOf(Of(isEdge).Deletion, label));

    public long Insertion(bool isEdge, string label) =>
        Measure.CountsInsertions ? Scale.ToUnits(CostOf(Of(isEdge).Insertion, label)) : 0;

    /// <summary>For overlap: the cost of deleting the whole query, less the distance.</summary>
    public double? Similarity(LabelledGraph query, double distance)
    {
        if (Measure.CountsInsertions)
            return null;
        double whole = CostSums.Round(query.Labels.Sum(label => CostOf(vertices.Deletion, label))
            + query.Edges.Sum(edge => CostOf(edges.Deletion, edge.Label)));

        // In decimal, so that the difference has no more digits than the two.
        return whole < 1e15 && whole > 1e-15 ? (double)((decimal)whole - (decimal)distance) : CostSums.Round(whole - distance);
    }

    /// <summary>The edits under a mapping, each with its cost. One that changes a label is listed even if it is free.</summary>
    /// <param name="images">For each query vertex, its image or -1.</param>
    public List<Difference> Differences(GraphView query, GraphView record, int[] images)
    {
        var all = new MappingDifferences(query, record, images) { ListsEquals = true };
        return [.. Measure.Counted(all).SelectMany(Priced)];
    }

    private static double CostOf(V1.CostList list, string label) =>
        list.ByLabel.TryGetValue(label, out double cost) ? cost : list.HasDefaultCost ? list.DefaultCost : 1;

    private Table Of(bool isEdge) => isEdge ? edges : vertices;

    private IEnumerable<Difference> Priced(Difference step)
    {
        var (own, other, from, to, _) = step;
        bool isEdge = Math.Max(own.Length, other.Length) == 2;
        if (own.Length > 0 && other.Length > 0)
        {
            long cost = Relabelling(isEdge, from, to);
            if (!isEdge || cost <= Deletion(isEdge, from) + Insertion(isEdge, to))
            {
                if (cost > 0 || from != to)
                    yield return step with { Cost = Scale.ToDistance(cost) };
                yield break;
            }
        }

        if (own.Length > 0)
            yield return new(own, [], from, "", Scale.ToDistance(Deletion(isEdge, from)));
        if (other.Length > 0 && Measure.CountsInsertions)
            yield return new([], other, "", to, Scale.ToDistance(Insertion(isEdge, to)));
    }

    /// <summary>The checked costs of vertices, or those of edges.</summary>
    private sealed class Table(V1.ElementCosts? message, string field)
    {
        public ScoreMatrix Relabelling { get; } = ScoreMatrix.Of(message?.Relabelling, $"{field}.relabelling");

        public V1.CostList Deletion { get; } = Checked(message?.Deletion ?? new(), "deleting", $"{field}.deletion");

        public V1.CostList Insertion { get; } = Checked(message?.Insertion ?? new(), "inserting", $"{field}.insertion");

        /// <summary>The costs of every edit but that of keeping a label.</summary>
        public IEnumerable<double> Changes(bool withInsertions) =>
        [
            Relabelling.DefaultCost,
            .. Relabelling.Entries.Where(entry => entry.Key.Query != entry.Key.Record).Select(entry => entry.Value),
            .. All(Deletion),
            .. withInsertions ? All(Insertion) : [],
        ];

        private static double[] All(V1.CostList list) => [list.HasDefaultCost ? list.DefaultCost : 1, .. list.ByLabel.Values];

        private static V1.CostList Checked(V1.CostList list, string edit, string field)
        {
            Limits.Check(list.ByLabel.Count, ScoreMatrix.MaxEntries, "costs", $"{field}.by_label");
            CostSums.Checked(list.DefaultCost, $"the default cost of {edit}", $"{field}.default_cost");
            foreach (var (label, cost) in list.ByLabel)
                CostSums.Checked(cost, $"the cost of {edit} '{label}'", $"{field}.by_label");
            return list;
        }
    }
}
