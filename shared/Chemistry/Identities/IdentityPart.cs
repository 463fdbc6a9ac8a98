using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>A whole record, or one component of a parent, in the form in which it is compared.</summary>
/// <param name="origins">Each vertex's index in the whole record. Null if this is the whole.</param>
/// <param name="marks">Null if stereo is ignored.</param>
internal sealed class IdentityPart(LabelledGraph graph, int[]? origins, bool unitesTautomers, StereoMarks? marks)
{
    private ulong? key;

    public ulong Key => key ??= Tautomers?.Key ?? GraphKeys.Of(graph);

    public StereoUnit[] Stereo => field ??= marks?.On(graph) ?? [];

    private LabelledGraph Graph => graph;

    private TautomerForm? Tautomers { get; } = unitesTautomers ? new TautomerForm(graph) : null;

    private GraphStore Store => field ??= GraphStore.Of(graph);

    /// <summary>Drawn hydrogens ask for nothing, since they may have been lost or moved.</summary>
    private QueryGraph Query => field ??= graph.Atoms is null
        ? QueryGraph.Of(graph)
        : Identity.WithExactAtoms(QueryGraph.Of(new LabelledGraph(graph.Labels, graph.Edges)
        {
            Atoms = Array.ConvertAll(graph.Atoms, atom => atom with { DrawnHydrogens = 0 }),
        }));

    public int OriginOf(int vertex) => origins?[vertex] ?? vertex;

    /// <summary>The image of each vertex, or null if the two parts differ.</summary>
    public int[]? MapOnto(IdentityPart other, Deadline deadline)
    {
        deadline.Check();
        if (Key != other.Key)
            return null;

        // Two drawings of one tautomer are compared as they would be without the option.
        if (Match(Query, other.Store, deadline) is { } images)
        {
            return Stereo.Length + other.Stereo.Length == 0
                ? images
                : Match(With(Query, Stereo, other.Stereo), other.Store, deadline);
        }

        if ((Tautomers, other.Tautomers) is not ({ } own, { } theirs))
            return null;

        // What a move may have taken away can be open on either side. Where both sides specify it, they must still agree.
        var query = With(
            QueryGraph.Of(own.Skeleton).With(own.CheckAgainst(other.Graph, deadline)),
            Array.ConvertAll(Stereo, unit => own.MayLose(unit) ? unit with { MayBeOpen = true } : unit),
            Array.ConvertAll(other.Stereo, unit => theirs.MayLose(unit) ? unit with { IsImplied = true } : unit));
        return Match(query, GraphStore.Of(theirs.Skeleton), deadline);
    }

    private static QueryGraph With(QueryGraph query, StereoUnit[] wanted, StereoUnit[] found) =>
        wanted.Length + found.Length == 0 ? query : query.With(new StereoCheck(wanted, isExact: true, (in GraphView _) => found));

    private static int[]? Match(QueryGraph query, GraphStore store, Deadline deadline)
    {
        var matcher = new Matcher(MatchPlan.Compile(query, store, MatchMode.Exact), deadline);
        return matcher.Matches(store[0]) ? matcher.Mapping.ToArray() : null;
    }
}
