using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Subgraph;

/// <summary>What the engines share: verification by the matcher, and mappings.</summary>
internal abstract class SubgraphSearch(SubgraphQuery query) : ContainmentSearch
{
    private (GraphStore Graphs, Matcher Matcher)? explaining;

    protected SubgraphQuery Query => query;

    public override Explanation Explain(Found hit, Deadline deadline)
    {
        var graphs = hit.Segment.Graphs;
        if (explaining?.Graphs != graphs)
            explaining = (graphs, new Matcher(MatchPlan.Compile(query.Graph, graphs, query.Mode), deadline));
        var matcher = explaining.Value.Matcher;
        matcher.Deadline = deadline;
        return matcher.Matches(hit.Graph)
            ? new Explanation(matcher.Mapping.ToArray())
            : throw new InvalidOperationException("A hit does not contain its query.");
    }

    /// <summary>Leaves the candidates, but for the proven ones, to the matcher.</summary>
    protected Verification ByMatcher(SegmentScope scope, Bitmap? proven = null)
    {
        if (scope.Records.IsEmpty)
            return Verification.AllProven;
        var plan = MatchPlan.Compile(query.Graph, scope.Graphs, query.Mode);
        return new Verification(() => new Matcher(plan, query.Input.Deadline).AddMatches, proven);
    }
}
