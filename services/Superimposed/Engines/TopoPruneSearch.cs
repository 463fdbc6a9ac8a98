using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Superimposed;

/// <summary>
/// The paper's baseline, topoPrune: a record must have every indexed skeleton that the query has. Labels prune nothing.
/// </summary>
internal class TopoPruneSearch(SearchInput input, PricedQuery query, DistanceBounds bounds)
    : SuperimposedSearch(input, query, bounds)
{
    public override IReadOnlyList<IndexKind> Indexes => [Kind];

    protected virtual FragmentIndexKind Kind => FragmentIndexKind.Labels;

    public override void Run(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        foreach (var scope in scopes)
            PruneByStructure(scope);
        VerifyAll(scopes, ranking);
    }

    /// <summary>Returns the query's indexed fragments.</summary>
    protected List<QueryFragment> PruneByStructure(SegmentScope scope)
    {
        var fragments = QueryFragment.Of(Query, scope.Index(Kind), Input.Deadline);
        foreach (var support in fragments.Select(fragment => fragment.Class.Support).Distinct())
            scope.Records.And(support);
        return fragments;
    }
}
