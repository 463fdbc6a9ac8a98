using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>What the engines share: verification by the matcher, and mappings.</summary>
internal abstract class SubgraphSearch(SubgraphQuery query) : ContainmentSearch
{
    private (GraphStore Graphs, Matcher Matcher)? explaining;

    public sealed override IReadOnlyList<IndexKind> Indexes =>
        query.Stereo is not null && UsesIndexes ? [.. EngineIndexes, StereoIndex.Kind] : EngineIndexes;

    protected SubgraphQuery Query => query;

    protected virtual IReadOnlyList<IndexKind> EngineIndexes => [];

    protected virtual bool UsesIndexes => true;

    /// <summary>No index knows the checks of a whole mapping, so what it proves of a query with checks is verified.</summary>
    public sealed override Verification Filter(SegmentScope scope)
    {
        var verification = Narrow(scope);
        if (query.Stereo is { } units)
            NarrowByStereo(scope, units);
        return query.Graph.Checks.Count == 0 && query.Stereo is null ? verification
            : verification.NewVerifier is null ? ByMatcher(scope) : verification with { Proven = null };
    }

    public override Explanation Explain(Found hit, Deadline deadline) =>
        new(FindMapping(hit, deadline) ?? throw new InvalidOperationException("A hit does not contain its query."));

    /// <summary>The image of each query vertex, or null if the record does not contain the query.</summary>
    public int[]? FindMapping(Found record, Deadline deadline)
    {
        var graphs = record.Segment.Graphs;
        if (explaining?.Graphs != graphs)
            explaining = (graphs, new Matcher(PlanFor(record.Segment), deadline));
        var matcher = explaining.Value.Matcher;
        matcher.Deadline = deadline;
        return matcher.Matches(record.Graph) ? matcher.Mapping.ToArray() : null;
    }

    /// <summary>The engine's own part of <see cref="Filter"/>.</summary>
    protected abstract Verification Narrow(SegmentScope scope);

    /// <summary>Leaves the candidates, but for the proven ones, to the matcher.</summary>
    protected Verification ByMatcher(SegmentScope scope, Bitmap? proven = null, VertexDomains? domains = null)
    {
        if (scope.Records.IsEmpty)
            return Verification.AllProven;
        var plan = PlanFor(scope.Segment, domains);
        return new Verification(() => new Matcher(plan, query.Input.Deadline).AddMatches, proven);
    }

    protected MatchPlan PlanFor(Segment segment, VertexDomains? domains = null) => MatchPlan.CompileForOwnGraphs(
        query.Stereo is { } units ? query.Graph.With(CheckOf(units, new SegmentStereo(segment, UsesIndexes))) : query.Graph,
        segment.Graphs, query.Mode, domains);

    private StereoCheck CheckOf(StereoUnit[] units, SegmentStereo stereo) =>
        new(units, query.Mode == MatchMode.Exact, stereo.Of) { IsCheap = stereo.IsIndexed };

    /// <summary>Clears the candidates that specify too few centres or double bonds, if the index can tell.</summary>
    private void NarrowByStereo(SegmentScope scope, StereoUnit[] units)
    {
        var stereo = new SegmentStereo(scope.Segment, UsesIndexes);
        if (!stereo.IsIndexed)
            return;
        var check = CheckOf(units, stereo);
        foreach (int ordinal in scope.Records)
        {
            var found = stereo[ordinal];
            if (check.Admits(found))
                found.Prefetch();
            else
                scope.Records.Clear(ordinal);
        }
    }
}
