using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Superimposed;

/// <summary>
/// The <c>auto</c> engine: a <see cref="TapeSieve"/> for each segment that has its tape, and a scan of the others.
/// </summary>
internal sealed class AutoSearch(SearchInput input, PricedQuery query, DistanceBounds bounds)
    : SuperimposedSearch(input, query, bounds)
{
    public override IReadOnlyList<IndexKind> Indexes => [ArcTapeKind.Instance];

    public override void Run(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        var tree = QueryTree.Of(Query);
        List<SegmentScope> unindexed = [];
        foreach (var scope in scopes.Where(scope => !scope.Records.IsEmpty))
        {
            if (scope.FindIndex(ArcTapeKind.Instance) is not { } tape)
            {
                unindexed.Add(scope);
                continue;
            }

            var prices = new TapePrices(Query, tape, scope.Graphs);
            Input.Crew.Run(
                (scope.Graphs.Count + TapeSieve.ChunkSize - 1) / TapeSieve.ChunkSize,
                () => new TapeSieve(Input, scope, ranking, prices, tree).Sift);
        }

        VerifyAll(unindexed, ranking);
    }
}
