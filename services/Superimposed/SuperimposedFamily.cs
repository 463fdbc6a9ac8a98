using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Superimposed;

/// <summary>Which records hold the query's skeleton, with labels or weights within a distance?</summary>
public sealed class SuperimposedFamily : SearchFamily<V1.SuperimposedParameters>
{
    internal const string Pis = "pis", TopoPrune = "topoprune";

    private SuperimposedFamily()
    {
    }

    public static SuperimposedFamily Instance { get; } = new();

    public override SearchMethods Methods => SearchMethods.Superimposed;

    public override IReadOnlyList<string> Engines { get; } = [Auto, Scan, Pis, TopoPrune];

    public override IReadOnlyList<EngineIndex> Indexes { get; } =
    [
        new(Auto, ArcTapeKind.Instance),
        new(Pis, FragmentIndexKind.Labels),
        new(Pis, FragmentIndexKind.Weights),
        new(TopoPrune, FragmentIndexKind.Labels),
    ];

    public override Planner Accept(V1.SuperimposedParameters parameters, string engine, Snapshot snapshot)
    {
        var bounds = ParameterMessages.ToBounds(parameters);
        var metric = ParameterMessages.ToMetric(parameters);
        var tuning = ParameterMessages.ToTuning(parameters.Pis);
        var weights = HeldWeights.Of(snapshot);
        if (metric.IsLinear)
            weights.RequireAny();
        bool costsMiss = CostsMiss(metric, snapshot);
        return input =>
        {
            var query = PricedQuery.Of(input.Query, metric);
            weights.Require(query, input);
            if (Array.Exists(input.Query.Vertices, test => test.Atom is not null))
                input.Note(
                    "a superimposed search compares elements only: the query's charges, isotopes and hydrogens are not matched");
            if (costsMiss)
                input.NoteAbsence("none of the labels in the costs occurs in the collection: check their spelling and case");
            return engine switch
            {
                Scan => new ScanSearch(input, query, bounds),
                TopoPrune => new TopoPruneSearch(input, query, bounds),
                Pis => new PisSearch(input, query, bounds, tuning),
                _ => new AutoSearch(input, query, bounds),
            };
        };
    }

    private static bool CostsMiss(Metric metric, Snapshot snapshot)
    {
        string[] ofVertices = metric.Vertices?.Labels ?? [], ofEdges = metric.Edges?.Labels ?? [];
        bool couldApply = metric is { Vertices: not null, Edges: not null } && snapshot.RecordCount > 0;
        return couldApply && ofVertices.Length + ofEdges.Length > 0
            && !snapshot.Segments.Any(part => HasSome(part.Segment.Graphs));

        bool HasSome(GraphStore graphs) => ofVertices.Any(label => graphs.VertexLabels.Find(label) >= 0)
            || ofEdges.Any(label => graphs.EdgeLabels.Find(label) >= 0);
    }
}
