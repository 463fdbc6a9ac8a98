using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>
/// The backtracking of <see cref="BitSearch"/> in 64 graphs at once, each in a lane of its own. One search waits at each step
/// for the step before, and the processor cannot foresee where it turns back. Here a sweep takes all lanes through one
/// position before the next, so neighbouring steps are independent, and the lanes that turn back are just bits of a word.
/// </summary>
/// <remarks>
/// Between sweeps, each busy lane waits at one position, where it has a candidate left. Reads past a graph's own keys and
/// arcs stay inside the store's padding, and are masked off.
/// </remarks>
internal sealed class LaneSearch(MatchState state)
{
    private const int Lanes = 64, Ahead = 8;

    private readonly MatchPlan plan = state.Plan;
    private readonly GraphStore store = state.Plan.Store;
    private readonly Level[] levels = new Level[state.Plan.Steps.Length];
    private readonly Words[] domains = new Words[state.Plan.Domains.Length];
    private Numbers ordinals, firstVertices;

    /// <summary>Whether the plan asks for nothing but a connected query's edges and the tests of single vertices.</summary>
    public static bool Suits(MatchPlan plan) =>
        plan is { Mode: MatchMode.Plain, ComponentStarts.Length: 2, Steps.Length: <= 64, HasEdgeRanges: false }
        && plan.Store.EdgeLabels.Count <= MatchPlan.Link.Labels;

    /// <summary>Adds the candidates that match to <paramref name="hits"/>, but leaves those of over 64 vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ReadOnlySpan<int> candidates, List<int> hits, List<int> tooLarge)
    {
        foreach (ref var level in levels.AsSpan())
            level.Waiting = 0;
        foreach (int ordinal in candidates[..Math.Min(Ahead, candidates.Length)])
            store.PrefetchVertices(ordinal);
        ulong busy = 0;
        for (int next = 0; next < candidates.Length || busy != 0;)
        {
            if (BitOperations.PopCount(busy) <= Lanes / 2)
                busy |= levels[0].Waiting |= Fill(~busy, candidates, ref next, tooLarge);
            for (ulong matched = Sweep(); matched != 0; matched &= matched - 1)
                hits.Add(ordinals[BitOperations.TrailingZeroCount(matched)]);
            state.Deadline.Tick(ref state.Work, levels.Length + BitOperations.PopCount(busy));
            busy = TurnBack();
        }
    }

    /// <summary>Gives free lanes the next candidates whose domains are large enough, and returns those lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Fill(ulong free, ReadOnlySpan<int> candidates, ref int next, List<int> tooLarge)
    {
        ulong left = free;
        int at = next, root = plan.Steps[0].Domain;
        for (; left != 0 && at < candidates.Length; at++)
        {
            store.PrefetchVertices(candidates[Math.Min(at + Ahead, candidates.Length - 1)]);
            var graph = store[candidates[at]];
            int lane = BitOperations.TrailingZeroCount(left) & 63;
            if (graph.VertexCount > 64)
            {
                tooLarge.Add(candidates[at]);
            }
            else if (graph.VertexCount >= levels.Length && plan.FindDomains(graph, ref domains[0][lane], stride: Lanes))
            {
                store.PrefetchArcs(graph);
                (ordinals[lane], firstVertices[lane]) = (candidates[at], graph.FirstVertex);
                levels[0].Untried[lane] = domains[root][lane];
                left &= left - 1;
            }
        }

        state.Deadline.Tick(ref state.Work, at - next);
        next = at;
        return free ^ left;
    }

    /// <summary>Takes each waiting lane on until it has no candidate, and returns those that reach the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Sweep()
    {
        ulong lanes = 0;
        for (int position = 0; position < levels.Length; position++)
        {
            ref var level = ref levels[position];
            ulong came = lanes |= level.Waiting;
            level.HasUntried &= ~came;
            if (lanes != 0 && !plan.Steps[position].KeysSuffice)
                lanes = Test(position, lanes);
            if (lanes != 0 && position + 1 < levels.Length)
            {
                lanes = Place(position, lanes);
                if (!plan.Steps[position + 1].HasOnlyParent)
                    lanes = Restrict(position + 1, lanes);
            }

            level.Stuck = came ^ lanes;
        }

        return lanes;
    }

    /// <summary>Sends each stuck lane to its deepest position with a candidate left, and returns the lanes that have one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong TurnBack()
    {
        ulong stuck = 0, busy = 0;
        for (int position = levels.Length - 1; position >= 0; position--)
        {
            ref var level = ref levels[position];
            stuck |= level.Stuck;
            busy |= level.Waiting = stuck & level.HasUntried;
            stuck &= ~level.HasUntried;
        }

        return busy;
    }

    /// <summary>
    /// Maps a position to each lane's lowest candidate, and works out the next position's. Returns the lanes that have any.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ulong Place(int position, ulong lanes)
    {
        ref readonly var step = ref plan.Steps[position + 1];
        ref var level = ref levels[position];
        ref int parents = ref levels[step.Parent].Images[0], firsts = ref firstVertices[0];
        ref ulong domain = ref domains[step.Domain][0];
        ref int starts = ref MemoryMarshal.GetArrayDataReference(store.ArcStarts);
        ref var arcs = ref MemoryMarshal.GetArrayDataReference(store.Arcs);
        var kinds = new Neighbours(step.ParentKinds);
        ulong more = 0, onward = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            nint lane = (nint)ulong.TrailingZeroCount(lanes);
            ulong untried = Unsafe.Add(ref level.Untried[0], lane), rest = untried & (untried - 1);
            ulong used = Unsafe.Add(ref level.Used[0], lane) | (untried ^ rest);
            Unsafe.Add(ref level.Untried[0], lane) = rest;
            Unsafe.Add(ref level.Images[0], lane) = Unsafe.Add(ref firsts, lane) + BitOperations.TrailingZeroCount(untried);
            Unsafe.Add(ref Unsafe.Add(ref level, 1).Used[0], lane) = used;
            more |= Flag(rest, lane);

            ulong open = Unsafe.Add(ref domain, lane) & ~used;
            open &= kinds.Of(ref starts, ref arcs, Unsafe.Add(ref parents, lane));
            Unsafe.Add(ref Unsafe.Add(ref level, 1).Untried[0], lane) = open;
            onward |= Flag(open, lane);
        }

        level.HasUntried |= more;
        return onward;
    }

    /// <summary>Keeps the candidates that a position's ring closures and its twin leave. Returns the lanes that have any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Restrict(int position, ulong lanes)
    {
        ref readonly var step = ref plan.Steps[position];
        ref var untried = ref levels[position].Untried;
        ref int starts = ref MemoryMarshal.GetArrayDataReference(store.ArcStarts);
        ref var arcs = ref MemoryMarshal.GetArrayDataReference(store.Arcs);
        for (int index = step.FirstLink + 1; index < step.EndLink; index++)
        {
            ref var images = ref levels[plan.Links[index].Position].Images;
            var kinds = new Neighbours(plan.Links[index].Kinds);
            ulong rest = lanes;
            for (lanes = 0; rest != 0; rest &= rest - 1)
            {
                int lane = BitOperations.TrailingZeroCount(rest) & 63;
                lanes |= Flag(untried[lane] &= kinds.Of(ref starts, ref arcs, images[lane]), lane);
            }
        }

        if (step.After < 0)
            return lanes;
        ref var twins = ref levels[step.After].Images;
        ulong ordered = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes) & 63;
            ordered |= Flag(untried[lane] &= ulong.MaxValue << (twins[lane] - firstVertices[lane]), lane);
        }

        return ordered;
    }

    /// <summary>Drops each lane's lowest candidates until one passes the vertex's test. Returns the lanes where one does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Test(int position, ulong lanes)
    {
        var tester = state.Check.TesterAt(position);
        ulong passed = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes) & 63;
            var graph = store[ordinals[lane]];
            ref ulong untried = ref levels[position].Untried[lane];
            while (untried != 0 && !tester.Accepts(graph, BitOperations.TrailingZeroCount(untried), state.Deadline))
                untried &= untried - 1;
            passed |= Flag(untried, lane);
        }

        return passed;
    }

    /// <summary>The lane's bit if there are candidates, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Flag(ulong candidates, nint lane) => (ulong)Unsafe.BitCast<bool, byte>(candidates != 0) << (int)lane;

    /// <summary>What all lanes hold at one position.</summary>
    private struct Level
    {
        public Words Untried;

        /// <summary>The images of the earlier positions.</summary>
        public Words Used;

        /// <summary>Counted among all the store's vertices.</summary>
        public Numbers Images;

        /// <summary>Sets of lanes.</summary>
        public ulong Waiting, Stuck, HasUntried;
    }

    [InlineArray(Lanes)]
    private struct Numbers
    {
        private int number;
    }
}
