using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>What a query vertex or edge would like to lie on. Equal demands cost the same everywhere.</summary>
/// <param name="Matrix">Null if labels play no part.</param>
/// <param name="Weight">The weights that cost nothing, or null if weights play no part.</param>
internal sealed record Demand(bool IsEdge, LabelSet Labels, ScoreMatrix? Matrix, WeightRange? Weight)
{
    public bool IsFree => Matrix is null && Weight is null;
}

/// <summary>
/// A query under a metric: its skeleton as neighbour lists, and a demand on each vertex and edge. Threads share it.
/// </summary>
internal sealed class PricedQuery
{
    private readonly Dictionary<Demand, int> ids = [];

    private PricedQuery(QueryGraph query, Metric metric)
    {
        (Graph, IsLinear) = (query.Graph, metric.IsLinear);
        VertexDemands = [.. query.Vertices.Select((test, vertex) =>
            Intern(false, test.Labels, metric.Vertices, test.Weight, Graph.VertexWeight(vertex)))];
        EdgeDemands =
            [.. query.Edges.Select((test, edge) => Intern(true, test.Labels, metric.Edges, test.Weight, Graph.EdgeWeight(edge)))];
        Demands = [.. ids.OrderBy(pair => pair.Value).Select(pair => pair.Key)];
        Skeleton = new Skeleton(Graph);
    }

    public LabelledGraph Graph { get; }

    public Skeleton Skeleton { get; }

    public bool IsLinear { get; }

    /// <summary>The distinct demands.</summary>
    public Demand[] Demands { get; }

    /// <summary>Each vertex's index in <see cref="Demands"/>.</summary>
    public int[] VertexDemands { get; }

    /// <summary>Each edge's index in <see cref="Demands"/>.</summary>
    public int[] EdgeDemands { get; }

    public bool VerticesAreFree => Array.TrueForAll(Demands, demand => demand.IsEdge || demand.IsFree);

    /// <summary>The one order in which every engine adds up costs.</summary>
    public PlacingOrder Order => field ??= new PlacingOrder(this);

    /// <exception cref="GraphSieveException">If the metric cannot price the query.</exception>
    public static PricedQuery Of(QueryGraph query, Metric metric)
    {
        if (query.IsPattern && query.NeedsMolecules)
            throw Unsupported(
                "a superimposed search compares labels and weights, and cannot price the atom and ring tests of SMARTS "
                + "or of a drawn query");
        var priced = new PricedQuery(query, metric);
        if (metric.IsLinear && Array.TrueForAll(priced.Demands, demand => demand.Weight is null))
            throw Unsupported("the linear distance compares weights, and the query has none");
        return priced;
    }

    private int Intern(bool isEdge, LabelSet labels, ScoreMatrix? matrix, WeightRange? range, double weight)
    {
        if (range is not null && !IsLinear)
            throw Unsupported("the query has a range of weights, which only the linear distance can price");
        if (range is null && IsLinear && !double.IsNaN(weight))
            range = new WeightRange(weight, weight);
        if (range is { Most: < 0 } or { Least: double.PositiveInfinity })
        {
            throw new GraphSieveException(
                Fault.InvalidArgument, $"the query's weights must be finite numbers of at least 0, not {range.Value.Most}",
                "query");
        }

        var demand = matrix is null || labels.IsAny
            ? new Demand(isEdge, LabelSet.Any, null, range)
            : new Demand(isEdge, labels, matrix, range);
        ids.TryAdd(demand, ids.Count);
        return ids[demand];
    }

    private static GraphSieveException Unsupported(string message) => new(Fault.UnsupportedQuery, message, "query");
}
