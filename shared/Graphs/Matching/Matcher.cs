using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>
/// Finds embeddings of one plan's query by backtracking, without recursion and without allocating for each graph.
/// One thread owns it. Graphs of up to 64 vertices go to <see cref="BitSearch"/>, or many at once to
/// <see cref="LaneSearch"/>, and others to <see cref="ArcSearch"/>. Two kinds of query can make those searches repeat
/// themselves for very long, and get a slower search with a memory: <see cref="ComponentPacking"/> for a disconnected query,
/// and <see cref="CheckedSearch"/> for one with checks of the whole mapping.
/// </summary>
public sealed class Matcher
{
    /// <summary>Fewer graphs than this are matched sooner one by one than in lanes.</summary>
    private const int LeastForLanes = 16;

    /// <summary>The steps that plain backtracking gets before a search with a memory takes over.</summary>
    private const int ShortSearch = 2048;

    private readonly MatchPlan plan;
    private readonly MatchState state;
    private readonly BitSearch bitSearch;
    private readonly CheckedSearch? checkedSearch;
    private ArcSearch? arcSearch;
    private LaneSearch? laneSearch;
    private ComponentPacking? packing;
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
        return plan.Domains[plan.Steps[0].Domain].Accepts(plan.KeyOf(graph, vertex)) && Search(graph, []);
    }

    /// <summary>Adds the graphs that match to <paramref name="hits"/>, in no order. It gives no <see cref="Mapping"/>.</summary>
    /// <param name="ordinals">Graphs of the plan's own store.</param>
    public void AddMatches(ReadOnlySpan<int> ordinals, List<int> hits)
    {
        const int HeadersAhead = 8, GraphsAhead = 4;
        if (ordinals.Length >= LeastForLanes && LaneSearch.Suits(plan))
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
                plan.PrefetchGraph(ordinals[at + GraphsAhead]);
            if (at >= 0 && Matches(store[ordinals[at]]))
                hits.Add(ordinals[at]);
        }
    }

    private static bool IsSmall(in GraphView graph) =>
        graph.VertexCount <= 64 && graph.Store.EdgeLabels.Count <= MatchPlan.Link.Labels;

    private bool Search(in GraphView graph, ReadOnlySpan<ulong> allowed)
    {
        int size = plan.Steps.Length;
        if (graph.VertexCount < size)
            return false;
        if (plan.Mode == MatchMode.Exact && (graph.VertexCount != size || graph.EdgeCount != plan.Links.Length))
            return false;
        if (IsSmall(graph) && !bitSearch.Prepare(graph, allowed))
            return false;
        if (plan.ChecksAsItGoes)
            return state.LoadCheckers(graph) && (SearchBriefly(graph, allowed) ?? checkedSearch!.Search(graph));
        bool found = plan.IsConnected
            ? Search(graph, allowed, 0, size)
            : SearchBriefly(graph, allowed) ?? SearchComponents(graph, allowed);
        return found && (checkedSearch is null || checkedSearch.Run(graph));
    }

    /// <summary>Null if a short search does not settle it.</summary>
    private bool? SearchBriefly(in GraphView graph, ReadOnlySpan<ulong> allowed)
    {
        state.Budget = ShortSearch + (2L * graph.VertexCount);
        bool? found = Search(graph, allowed, 0, plan.Steps.Length) ? true : state.IsOverBudget ? null : false;
        state.Budget = MatchState.NoBudget;
        return found;
    }

    private bool SearchComponents(GraphView graph, ReadOnlySpan<ulong> allowed)
    {
        foreach (var (label, needed) in plan.LabelCounts)
        {
            if (label < 0 || graph.Labels.Count(label) < needed)
                return false;
        }

        // The rows only prune, and would tell equal components apart.
        if (!allowed.IsEmpty && IsSmall(graph))
            bitSearch.Prepare(graph, []);
        return (packing ??= new ComponentPacking(state)).Run(graph, (first, end) => Search(graph, [], first, end))
            ?? (EachComponentFits(graph) && Search(graph, [], 0, plan.Steps.Length));
    }

    /// <summary>A component that cannot be placed alone would otherwise fail once for every placing of those before it.</summary>
    private bool EachComponentFits(in GraphView graph)
    {
        var starts = plan.ComponentStarts;
        for (int component = 1; component < starts.Length - 1; component++)
        {
            bool repeatsAnother = plan.Steps[starts[component]].After >= 0;
            if (!repeatsAnother && !Search(graph, [], starts[component], starts[component + 1]))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Search(in GraphView graph, ReadOnlySpan<ulong> allowed, int first, int end) =>
        IsSmall(graph) ? bitSearch.Run(graph, first, end) : (arcSearch ??= new ArcSearch(state)).Run(graph, allowed, first, end);
}
