using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Subgraph;

/// <summary>What the engines share: verification by the matcher, and mappings.</summary>
internal abstract class SubgraphSearch(SubgraphQuery query) : ContainmentSearch
{
    private (GraphStore Graphs, Matcher Matcher)? explaining;

    protected SubgraphQuery Query => query;

    /// <summary>No index knows the checks of a whole mapping, so what it proves of a query with checks is verified.</summary>
    public sealed override Verification Filter(SegmentScope scope)
    {
        var verification = Narrow(scope);
        return query.Graph.Checks.Count == 0 ? verification
            : verification.NewVerifier is null ? ByMatcher(scope) : verification with { Proven = null };
    }

    public override Explanation Explain(Found hit, Deadline deadline) =>
        new(FindMapping(hit, deadline) ?? throw new InvalidOperationException("A hit does not contain its query."));

    /// <summary>The image of each query vertex, or null if the record does not contain the query.</summary>
    public int[]? FindMapping(Found record, Deadline deadline)
    {
        var graphs = record.Segment.Graphs;
        if (explaining?.Graphs != graphs)
            explaining = (graphs, new Matcher(MatchPlan.Compile(query.Graph, graphs, query.Mode), deadline));
        var matcher = explaining.Value.Matcher;
        matcher.Deadline = deadline;
        return matcher.Matches(record.Graph) ? matcher.Mapping.ToArray() : null;
    }

    /// <summary>The engine's own part of <see cref="Filter"/>.</summary>
    protected abstract Verification Narrow(SegmentScope scope);

    /// <summary>Leaves the candidates, but for the proven ones, to the matcher.</summary>
    protected Verification ByMatcher(SegmentScope scope, Bitmap? proven = null)
    {
        if (scope.Records.IsEmpty)
            return Verification.AllProven;
        var plan = MatchPlan.Compile(query.Graph, scope.Graphs, query.Mode);
        return new Verification(() => new Matcher(plan, query.Input.Deadline).AddMatches, proven);
    }
}
