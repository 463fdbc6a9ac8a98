using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>PIS's mutation score matrix: what it costs to lay a query's label on a record's.</summary>
/// <param name="costs">A pair holds in both directions unless its reverse is there too.</param>
/// <param name="defaultCost">The cost of two different labels that are not listed.</param>
public sealed class ScoreMatrix(Dictionary<(string Query, string Record), double> costs, double defaultCost)
{
    public const int MaxEntries = 250_000;

    public static ScoreMatrix Unit { get; } = new([], 1);

    /// <summary>Forbids every mutation.</summary>
    public static ScoreMatrix EqualOnly { get; } = new([], double.PositiveInfinity);

    public double DefaultCost => defaultCost;

    public IReadOnlyDictionary<(string Query, string Record), double> Entries => costs;

    /// <summary>The labels that some pair names.</summary>
    public string[] Labels { get; } = [.. costs.Keys.SelectMany(pair => new[] { pair.Query, pair.Record }).Distinct()];

    /// <summary>Checks a request's matrix. With none, every change costs 1.</summary>
    /// <exception cref="GraphSieveException">If a cost is refused.</exception>
    public static ScoreMatrix Of(V1.CostMatrix? message, string field)
    {
        if (message is null)
            return Unit;
        Limits.Check(message.Entries.Count, MaxEntries, "costs", $"{field}.entries");
        Dictionary<(string, string), double> costs = [];
        foreach (var (index, entry) in message.Entries.Index())
        {
            string what = $"the cost of '{entry.QueryLabel}' to '{entry.RecordLabel}'", place = $"{field}.entries[{index}].cost";
            var pair = (entry.QueryLabel, entry.RecordLabel);
            if (!costs.TryAdd(pair, CostSums.Checked(entry.Cost, what, place)) && costs[pair] != entry.Cost)
                throw new GraphSieveException(
                    Fault.InvalidArgument, $"{what} is given as both {costs[pair]} and {entry.Cost}", place);
        }

        double fallback = message.HasDefaultCost ? message.DefaultCost : 1;
        return new ScoreMatrix(costs, CostSums.Checked(fallback, "the default cost", $"{field}.default_cost"));
    }

    public double Cost(string query, string record) =>
        costs.TryGetValue((query, record), out double cost) || costs.TryGetValue((record, query), out cost) ? cost
        : query == record ? 0 : defaultCost;

    /// <summary>The cost of the cheapest member of a set. A wildcard or a complement takes what it holds for nothing.</summary>
    public double Cost(LabelSet query, string record)
    {
        if (query.IsComplement && query.Contains(record))
            return 0;
        double least = query.IsComplement ? defaultCost : double.PositiveInfinity;
        foreach (string label in query.IsComplement ? Labels.Where(query.Contains) : query.Listed)
            least = Math.Min(least, Cost(label, record));
        return least;
    }
}
