using GraphSieve.Chemistry;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>
/// The <c>auto</c> engine for a query that <see cref="SubgraphQuery.HasKey"/>: a lookup chooses the candidates, and the matcher
/// verifies them. Until a segment has its keys, the screen stands in.
/// </summary>
internal sealed class ExactSearch(SubgraphQuery query) : SubgraphSearch(query)
{
    private static readonly IndexKind<IdentityIndex> Keys = IdentityIndex.KindOf(default);
    private static readonly IndexKind[] Used = [Keys];

    private readonly ulong key = new Identity(query.Graph.Graph, default).Key;

    protected override IReadOnlyList<IndexKind> EngineIndexes => Used;

    public override bool RulesOut(Segment segment) => IdentityIndex.Lacks(segment, Keys, key);

    protected override Verification Narrow(SegmentScope scope)
    {
        if (scope.FindIndex(Keys) is { } index)
            return index.Narrow(scope.Records, key) ? ByMatcher(scope) : Verification.AllProven;
        scope.FindIndex(Screen.Kind)?.Narrow(Query.Graph, scope.Records);
        return ByMatcher(scope);
    }
}
