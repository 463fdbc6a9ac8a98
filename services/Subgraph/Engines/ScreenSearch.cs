using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>
/// The <c>auto</c> engine: the screen chooses the candidates, and the matcher verifies those that it does not prove.
/// </summary>
/// <remarks>If GDIndex has been built and suits the query, it first decides the graphs that it covers.</remarks>
internal sealed class ScreenSearch(SubgraphQuery query) : SubgraphSearch(query)
{
    private static readonly IndexKind[] ForGraphs = [Screen.Kind], ForPatterns = [Screen.Kind, EnvironmentIndex.Kind];

    protected override IReadOnlyList<IndexKind> EngineIndexes => Query.IsPatternInMolecules ? ForPatterns : ForGraphs;

    protected override Verification Narrow(SegmentScope scope)
    {
        if (!DecompositionSearch.Answers(Query) || scope.FindIndex(DecompositionIndex.Instance) is not { } dag
            || !dag.IsQuickFor(Query.Graph))
            return Screened(scope);
        var decided = DecompositionSearch.Narrow(dag, Query, scope);
        if (decided == scope.Records)
            return Verification.AllProven;
        var rest = Screened(scope);
        return rest with { Proven = decided ?? rest.Proven };
    }

    private Verification Screened(SegmentScope scope)
    {
        var environments = Query.IsPatternInMolecules ? scope.FindIndex(EnvironmentIndex.Kind) : null;
        var proven =
            scope.FindIndex(Screen.Kind)?.Narrow(Query.Graph, scope.Records, byFixedLabelsOnly: environments is not null);
        VertexDomains? domains = null;
        if (environments is not null && proven is null)
            (proven, domains) = environments.Narrow(Query.Graph, scope.Records, Query.Input.Deadline);
        return Query.Mode != MatchMode.Plain ? ByMatcher(scope, null, domains)
            : proven == scope.Records ? Verification.AllProven : ByMatcher(scope, proven, domains);
    }
}
