using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>
/// Finds embeddings of one plan's query by backtracking, without recursion and without allocating for each graph.
/// One thread owns it. Graphs of up to 64 vertices go to <see cref="BitSearch"/>, or many at once to
/// <see cref="LaneSearch"/>, and others to <see cref="ArcSearch"/>. If the query has checks of the whole mapping, a graph
/// that those searches accept goes on to <see cref="CheckedSearch"/>.
/// </summary>
public sealed class Matcher
{
    /// <summary>Fewer graphs than this are matched sooner one by one than in lanes.</summary>
    private const int LeastForLanes = 16;

    private readonly MatchPlan plan;
    private readonly MatchState state;
    private readonly BitSearch bitSearch;
    private readonly CheckedSearch? checkedSearch;
    private ArcSearch? arcSearch;
    private LaneSearch? laneSearch;
    private List<int>? undecided;

    public Matcher(MatchPlan plan, Deadline deadline)
    {
        if (plan.Query.HasAlternatives)
            throw new ArgumentException("Each alternative of a query needs a plan of its own.", nameof(plan));
        this.plan = plan;
        state = new MatchState(plan, deadline);
        bitSearch = new BitSearch(state);
        checkedSearch = plan.Query.Checks.Count > 0 ? new CheckedSearch(state) : null;
    }

    /// <summary>The image of each query vertex in the embedding last found. The next call overwrites it.</summary>
    public ReadOnlySpan<int> Mapping => state.Mapping();

    /// <summary>It can be replaced, for a matcher that is kept from one search to the next.</summary>
    public Deadline Deadline
    {
        get => state.Deadline;
        set => state.Deadline = value;
    }

    public bool Matches(in GraphView graph) => Search(graph, []);

    /// <summary>Matches with each query vertex kept to its row of a bit matrix, which must allow every true embedding.</summary>
    /// <param name="allowed">For each query vertex, <see cref="Bitmap.WordsFor"/> the graph's vertices.</param>
    public bool Matches(in GraphView graph, ReadOnlySpan<ulong> allowed) => Search(graph, allowed);

    /// <summary>Matches with the query's vertex 0 on <paramref name="vertex"/>. The plan must be anchored.</summary>
    public bool MatchesAt(in GraphView graph, int vertex)
    {
        state.Anchor = vertex;
        return plan.Domains[plan.Steps[0].Domain].Accepts(graph.Key(vertex)) && Search(graph, []);
    }

    /// <summary>Adds the graphs that match to <paramref name="hits"/>, in no order. It gives no <see cref="Mapping"/>.</summary>
    /// <param name="ordinals">Graphs of the plan's own store.</param>
    public void AddMatches(ReadOnlySpan<int> ordinals, List<int> hits)
    {
        const int HeadersAhead = 8, GraphsAhead = 4;
        if (ordinals.Length >= LeastForLanes && checkedSearch is null && LaneSearch.Suits(plan))
        {
            (undecided ??= []).Clear();
            (laneSearch ??= new LaneSearch(state)).Run(ordinals, hits, undecided);
            ordinals = CollectionsMarshal.AsSpan(undecided);
        }

        var store = plan.Store;
        for (int at = -HeadersAhead; at < ordinals.Length; at++)
        {
            if (at + HeadersAhead < ordinals.Length)
                store.PrefetchHeader(ordinals[at + HeadersAhead]);
            if ((uint)(at + GraphsAhead) < ordinals.Length)
                store.PrefetchGraph(ordinals[at + GraphsAhead]);
            if (at >= 0 && Matches(store[ordinals[at]]))
                hits.Add(ordinals[at]);
        }
    }

    private bool Search(in GraphView graph, ReadOnlySpan<ulong> allowed)
    {
        int size = plan.Steps.Length;
        if (graph.VertexCount < size)
            return false;
        if (plan.Mode == MatchMode.Exact && (graph.VertexCount != size || graph.EdgeCount != plan.Links.Length))
            return false;
        bool small = graph.VertexCount <= 64 && graph.Store.EdgeLabels.Count <= MatchPlan.Link.Labels;
        if (small && !bitSearch.Prepare(graph, allowed))
            return false;
        return (plan.ComponentStarts.Length == 2 || EachComponentFits(graph, allowed, small))
            && Search(graph, allowed, small, 0, size)
            && (checkedSearch is null || checkedSearch.Run(graph));
    }

    /// <summary>A component that cannot be placed alone would otherwise fail once for every placing of those before it.</summary>
    private bool EachComponentFits(in GraphView graph, ReadOnlySpan<ulong> allowed, bool small)
    {
        foreach (var (label, needed) in plan.LabelCounts)
        {
            if (label < 0 || graph.Labels.Count(label) < needed)
                return false;
        }

        var starts = plan.ComponentStarts;
        for (int component = 1; component < starts.Length - 1; component++)
        {
            bool repeatsAnother = plan.Steps[starts[component]].After >= 0;
            if (!repeatsAnother && !Search(graph, allowed, small, starts[component], starts[component + 1]))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Search(in GraphView graph, ReadOnlySpan<ulong> allowed, bool small, int first, int end) =>
        small ? bitSearch.Run(graph, first, end) : (arcSearch ??= new ArcSearch(state)).Run(graph, allowed, first, end);
}
