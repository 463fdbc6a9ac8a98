using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>Far neighbours: the records that a search for near ones would leave out. On its own it uses no index.</summary>
internal class FarSearch(SimilarityQuery query) : ContainmentSearch
{
    protected SimilarityQuery Query => query;

    public override Verification Filter(SegmentScope scope) => ByVerifier(scope);

    public override Explanation Explain(Found hit, Deadline deadline) => new([]);

    /// <summary>Leaves the candidates, but for those proven to be far, to the verifier.</summary>
    protected Verification ByVerifier(SegmentScope scope, Bitmap? proven = null) => Verification.OneByOne(
        () => query.Beyond is { } limit ? IsBeyond(scope.Graphs, limit) : SharesNoLabel(scope.Graphs), proven);

    private Predicate<int> IsBeyond(GraphStore graphs, int limit)
    {
        var verifier = query.NewVerifier(graphs);
        return ordinal =>
        {
            verifier.Begin(graphs[ordinal], lower: limit);
            return !verifier.Settle(limit);
        };
    }

    private Predicate<int> SharesNoLabel(GraphStore graphs)
    {
        ushort[] labels = [.. query.PackedFor(graphs).Labels.ToArray().Distinct()];
        return ordinal =>
        {
            foreach (ushort label in graphs[ordinal].Labels)
            {
                if (labels.Contains(label))
                    return false;
            }

            return true;
        };
    }
}
