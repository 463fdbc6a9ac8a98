using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>
/// Backtracking in a graph of at most 64 vertices, with every set of vertices in one word. Vector comparisons of the
/// keys give each position's domain up front, and a position's candidates are then computed without branching, so
/// the processor mispredicts only where the search really turns back.
/// </summary>
internal sealed class BitSearch(MatchState state)
{
    private const int TurnsBetweenChecks = 64;

    /// <summary>Turning back once stands for about this many steps of <see cref="ArcSearch"/>, in which budgets count.</summary>
    private const int StepsOfATurn = 4;

    private readonly MatchPlan.Step[] steps = state.Plan.Steps;
    private readonly MatchPlan.Link[] links = state.Plan.Links;
    private readonly bool induced = state.Plan.Mode != MatchMode.Plain;
    private Words domains, untried, rows, keys;
    private bool hasRows;

    /// <summary>Computes the domains. False if one is too small for the positions that share it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Prepare(in GraphView graph, ReadOnlySpan<ulong> allowed)
    {
        if (!state.Plan.FindDomains(graph, ref domains[0], stride: 1, ref keys))
            return false;
        hasRows = !allowed.IsEmpty;
        for (int position = 0; hasRows && position < steps.Length; position++)
            rows[position] = allowed[steps[position].Vertex];
        return true;
    }

    /// <summary>
    /// Maps the positions from <paramref name="first"/> up to <paramref name="end"/>, which are whole components.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(in GraphView graph, int first, int end)
    {
        ref byte starts = ref graph.ByteAt(graph.Layout.StartsOffset), arcs = ref graph.ByteAt(graph.Layout.ArcsOffset);
        ref int images = ref MemoryMarshal.GetArrayDataReference(state.Images);
        ref var step = ref steps[first];
        state.Deadline.Tick(ref state.Work, 4);
        int position = first, turns = TurnsBetweenChecks;
        ulong used = 0, candidates = domains[step.Domain & 63];
        if (first == 0 && state.Anchor >= 0)
            candidates &= 1UL << state.Anchor;
        if (hasRows)
            candidates &= rows[first];

        while (true)
        {
            while (candidates == 0)
            {
                if (position == first
                    || (--turns == 0 && (turns = state.Spend(StepsOfATurn * TurnsBetweenChecks) / StepsOfATurn) == 0))
                    return false;
                position--;
                step = ref Unsafe.Subtract(ref step, 1);
                used ^= 1UL << Unsafe.Add(ref images, position);
                candidates = untried[position & 63];
            }

            int image = BitOperations.TrailingZeroCount(candidates);
            candidates &= candidates - 1;
            if (step.NeedsCheck && !Accepts(graph, position, image, used))
                continue;
            Unsafe.Add(ref images, position) = image;
            if (position + 1 == end)
            {
                if (state.OnEmbedding is not { } report)
                    return true;
                report();
                continue;
            }

            untried[position++ & 63] = candidates;
            used |= 1UL << image;
            step = ref Unsafe.Add(ref step, 1);
            candidates = domains[step.Domain & 63] & ~used;
            int parent = Unsafe.Add(ref images, step.Parent);
            candidates &= step.RootMask | (graph.Layout.IsWide
                ? Neighbours.OneByOne(graph, parent, step.ParentKinds)
                : Neighbours.Soonest(ref starts, ref arcs, parent, step.ParentKinds));
            if (!step.HasOnlyParent || hasRows)
                candidates &= Others(graph, position);
        }
    }

    /// <summary>What a position's ring closures, its twin and its row of allowed images leave.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private ulong Others(in GraphView graph, int position)
    {
        ref var step = ref steps[position];
        int[] images = state.Images;
        ulong candidates = hasRows ? rows[position] : ulong.MaxValue;
        for (int index = step.FirstLink + 1; index < step.EndLink; index++)
            candidates &= Neighbours.Soonest(graph, images[links[index].Position], links[index].Kinds);
        return step.After >= 0 ? candidates & (ulong.MaxValue << images[step.After]) : candidates;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool Accepts(in GraphView graph, int position, int image, ulong used)
    {
        ref var step = ref steps[position];
        if (induced)
        {
            ulong neighbours = Neighbours.Soonest(graph, image, ulong.MaxValue);
            if (BitOperations.PopCount(neighbours & used) != step.EndLink - step.FirstLink)
                return false;
        }

        return state.Check.Accepts(graph, position, image);
    }
}
