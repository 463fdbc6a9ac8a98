using GraphSieve.Search;

namespace GraphSieve.Superimposed;

/// <summary>The <c>scan</c> engine: every record goes to branch and bound.</summary>
internal sealed class ScanSearch(SearchInput input, PricedQuery query, DistanceBounds bounds)
    : SuperimposedSearch(input, query, bounds)
{
    public override void Run(IReadOnlyList<SegmentScope> scopes, Ranking ranking) => VerifyAll(scopes, ranking);
}
