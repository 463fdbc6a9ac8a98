using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>
/// The exact search by parent, by tautomer or by both. Keys choose the candidates. No stored graph has the form that is compared,
/// so each candidate's <see cref="Identity"/> is worked out to verify it.
/// </summary>
internal sealed class IdentitySearch : ContainmentSearch
{
    private readonly SearchInput input;
    private readonly IdentityLevel level;
    private readonly IndexKind<IdentityIndex>? index;
    private readonly StereoMarks? marks;
    private readonly ulong key;

    private IdentitySearch(SearchInput input, IdentityLevel level, bool matchesStereo, bool usesIndex)
    {
        (this.input, this.level, index) = (input, level, usesIndex ? IdentityIndex.KindOf(level) : null);

        // A query with an R group must be refused, or it would find less than it does without the option.
        if (level.Tautomers)
            SubgraphQuery.ReadAsSubstructure(input, MatchMode.Exact);
        if (input.Query is not { IsPattern: false, Graph.Atoms: not null })
            throw IdentityRules.NoMolecule(level.Parent ? "a parent" : "tautomers");
        marks = matchesStereo ? QueryStereo.ReadMarks(input) : null;
        key = NewQueryIdentity().Key;
    }

    public override IReadOnlyList<IndexKind> Indexes => index is null ? [] : [index];

    /// <exception cref="GraphSieveException">If the rest of the call does not go with the level.</exception>
    public static Planner Accept(IdentityLevel level, MatchMode mode, bool matchesStereo, string engine)
    {
        if (mode != MatchMode.Exact)
        {
            throw new GraphSieveException(
                Fault.InvalidArgument, "only an exact search compares parents: add --exact", "parameters.parent");
        }

        if (engine is not (SearchFamily.Auto or SearchFamily.Scan))
        {
            throw new GraphSieveException(
                Fault.UnsupportedQuery,
                $"the {engine} engine holds records as they are, and cannot look up their "
                    + $"{(level.Parent ? "parents" : "tautomers")}: choose auto or scan",
                "options.engine");
        }

        return input => new IdentitySearch(input, level, matchesStereo, usesIndex: engine == SearchFamily.Auto);
    }

    public override bool RulesOut(Segment segment) => index is not null && IdentityIndex.Lacks(segment, index, key);

    public override Verification Filter(SegmentScope scope)
    {
        if (index is not null && scope.FindIndex(index)?.Narrow(scope.Records, key) == false)
            return Verification.AllProven;
        return Verification.OneByOne(() =>
        {
            var query = NewQueryIdentity();
            return ordinal => Map(query, scope.Segment, ordinal, input.Deadline) is not null;
        });
    }

    public override Explanation Explain(Found hit, Deadline deadline) => new(
        Map(NewQueryIdentity(), hit.Segment, hit.Ordinal, deadline)
            ?? throw new InvalidOperationException("A hit differs from its query."));

    private Identity NewQueryIdentity() => new(input.Query.Graph, level, marks);

    private int[]? Map(Identity query, Segment segment, int ordinal, Deadline deadline)
    {
        deadline.Check();
        if (!level.Parent && segment.Graphs[ordinal].VertexCount != input.Query.Vertices.Length)
            return null;
        var graph = segment.Graphs[ordinal].Unpack(segment.Numbers(ordinal));
        var record = new Identity(graph, level);
        if (record.Key != key)
            return null;
        if (marks is not null && segment.Source(ordinal) is var (text, notation))
            record = new Identity(graph, level, StereoMarks.Read(text, notation));
        return query.MapOnto(record, deadline);
    }
}
