using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>Far neighbours (GDIndex, §5.3): the covered graphs that no descent from a near node reaches.</summary>
internal sealed class DecompositionFarSearch(SimilarityQuery query) : FarSearch(query)
{
    public override IReadOnlyList<IndexKind> Indexes => [DecompositionIndex.Instance];

    public override Verification Filter(SegmentScope scope)
    {
        var dag = DecompositionSearch.DagOf(scope, Query.Input.Counters);
        var packed = Query.PackedFor(scope.Graphs);
        scope.Records.AndNot(Query.Beyond is { } limit ? Within(dag, packed, limit) : SharingALabel(dag, packed));
        return ByVerifier(scope, dag.Covered);
    }

    private Bitmap Within(DecompositionDag dag, GraphView packed, int limit)
    {
        var search = new MismatchSearch(dag, packed, Query.Input.Deadline);
        search.Widen(limit);
        DecompositionSearch.Report(search, Query.Input.Counters);
        return search.Reached;
    }

    private Bitmap SharingALabel(DecompositionDag dag, GraphView packed)
    {
        var descent = new DagDescent(dag, Query.Input.Deadline);
        foreach (ushort label in packed.Labels.ToArray().Distinct())
            descent.VisitHaving(label);
        Query.Input.Counters.AddNodesVisited(descent.NodesVisited);
        return descent.Reached;
    }
}
