using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>
/// The backtracking of <see cref="BitSearch"/> in 64 graphs at once, each in a lane of its own. One search waits at each step
/// for the step before, and the processor cannot foresee where it turns back. Here a sweep takes all lanes through one
/// position before the next, so neighbouring steps are independent, and the lanes that turn back are just bits of a word.
/// </summary>
/// <remarks>
/// Between sweeps, each busy lane waits at one position, with the candidate to try as the lowest of its untried ones. Of a
/// larger graph a lane sees the first 64 vertices, which can prove a match but not that there is none. Wide graphs are left out.
/// </remarks>
internal sealed class LaneSearch(MatchState state)
{
    private const int Lanes = 64, Ahead = 8;

    /// <summary>
    /// A disconnected query is taken out of the lanes that last through this many sweeps, or up to twice as many.
    /// </summary>
    private const int SweepsOfAPeriod = 32;

    private readonly MatchPlan plan = state.Plan;
    private readonly GraphStore store = state.Plan.Store;
    private readonly int size = state.Plan.Steps.Length;

    // Rented for one run, since a search may make many matchers. For each position, and for each of the plan's domains.
    private Level[] levels = [];
    private Words[] domains = [];
    private Words keys;

    // For each lane: its graph, and where that graph's arc starts and arcs lie among the store's bytes.
    private Numbers ordinals, startsOffsets, arcsOffsets;

    // The lanes that see only a part of their graph.
    private ulong partial;

    /// <summary>Whether the plan asks for nothing but edges and the tests of single vertices.</summary>
    public static bool Suits(MatchPlan plan) =>
        plan is { Mode: MatchMode.Plain, Query.Checks.Count: 0, Steps.Length: <= 64, HasEdgeRanges: false }
        && plan.Store.EdgeLabels.Count <= MatchPlan.Link.Labels;

    /// <summary>Adds each candidate that matches to one list, and each that it cannot decide to the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ReadOnlySpan<int> candidates, List<int> hits, List<int> undecided)
    {
        (levels, domains) = (ArrayPool<Level>.Shared.Rent(size), ArrayPool<Words>.Shared.Rent(plan.Domains.Length));
        levels[0].Used = default;
        foreach (ref var level in levels.AsSpan(0, size))
            level.Waiting = 0;
        foreach (int ordinal in candidates[..Math.Min(Ahead, candidates.Length)])
            plan.PrefetchGraph(ordinal);
        ulong busy = 0, old = 0;
        for (int next = 0, sweeps = 1; next < candidates.Length || busy != 0; sweeps++)
        {
            if (BitOperations.PopCount(busy) <= Lanes / 2)
                busy |= levels[0].Waiting |= Fill(~busy, candidates, ref next, undecided);
            ulong before = busy, matched = Sweep();
            busy = TurnBack();
            AddOrdinals(matched, hits);
            AddOrdinals(before & ~(busy | matched) & partial, undecided);
            state.Deadline.Tick(ref state.Work, size + BitOperations.PopCount(before));
            old &= busy;
            if (!plan.IsConnected && sweeps % SweepsOfAPeriod == 0)
                old = busy ^= GiveUp(old, undecided);
        }

        ArrayPool<Level>.Shared.Return(levels);
        ArrayPool<Words>.Shared.Return(domains);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddOrdinals(ulong lanes, List<int> list)
    {
        for (; lanes != 0; lanes &= lanes - 1)
            list.Add(ordinals[BitOperations.TrailingZeroCount(lanes)]);
    }

    private ulong GiveUp(ulong lanes, List<int> undecided)
    {
        AddOrdinals(lanes, undecided);
        foreach (ref var level in levels.AsSpan(0, size))
            level.Waiting &= ~lanes;
        return lanes;
    }

    /// <summary>Gives free lanes the next candidates whose domains are large enough, and returns those lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Fill(ulong free, ReadOnlySpan<int> candidates, ref int next, List<int> undecided)
    {
        ulong left = free;
        partial &= ~free;
        int at = next, root = plan.Steps[0].Domain;
        for (; left != 0 && at < candidates.Length; at++)
        {
            store.PrefetchHeader(candidates[Math.Min(at + (2 * Ahead), candidates.Length - 1)]);
            plan.PrefetchGraph(candidates[Math.Min(at + Ahead, candidates.Length - 1)]);
            var graph = store[candidates[at]];
            int lane = BitOperations.TrailingZeroCount(left) & 63;
            var layout = graph.Layout;
            if (layout.IsWide || graph.VertexCount < size || !plan.FindDomains(graph, ref domains[0][lane], Lanes, ref keys))
            {
                if (layout.IsWide || graph.VertexCount > 64)
                    undecided.Add(candidates[at]);
                continue;
            }

            (ordinals[lane], startsOffsets[lane], arcsOffsets[lane]) = (candidates[at], layout.StartsOffset, layout.ArcsOffset);
            levels[0].Untried[lane] = domains[root][lane];
            partial |= (graph.VertexCount > 64 ? 1UL : 0) << lane;
            left &= left - 1;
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
        for (int position = 0; position < size; position++)
        {
            ref var level = ref levels[position];
            ulong came = lanes |= level.Waiting;
            if (lanes != 0 && !plan.Steps[position].KeysSuffice)
                lanes = Test(position, lanes);
            if (lanes != 0 && position + 1 < size)
            {
                lanes = Place(position, lanes);
                if (!plan.Steps[position + 1].HasOnlyParent)
                    lanes = Restrict(position + 1, lanes);
            }

            level.Stuck = came ^ lanes;
        }

        return lanes;
    }

    /// <summary>Sends each stuck lane to its deepest position with another candidate. Returns those that have one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong TurnBack()
    {
        ulong stuck = 0, busy = 0;
        for (int position = size - 1; position >= 0; position--)
        {
            ref var level = ref levels[position];
            ulong waiting = 0;
            for (ulong lanes = stuck |= level.Stuck; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes) & 63;
                waiting |= Flag(level.Untried[lane] &= level.Untried[lane] - 1, lane);
            }

            (level.Waiting, busy, stuck) = (waiting, busy | waiting, stuck ^ waiting);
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
        ref int parents = ref levels[step.Parent].Images[0], firsts = ref startsOffsets[0], arcs = ref arcsOffsets[0];
        ref ulong domain = ref domains[step.Domain][0];
        ref byte data = ref store.Data.First;
        var kinds = new Neighbours(step.ParentKinds);
        ulong onward = 0, anywhere = step.RootMask;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            nint lane = (nint)ulong.TrailingZeroCount(lanes);
            ulong untried = Unsafe.Add(ref level.Untried[0], lane);
            ulong used = Unsafe.Add(ref level.Used[0], lane) | (untried & (0 - untried));
            Unsafe.Add(ref level.Images[0], lane) = Unsafe.Add(ref firsts, lane) + BitOperations.TrailingZeroCount(untried);
            Unsafe.Add(ref Unsafe.AddByteOffset(ref level.Used[0], Unsafe.SizeOf<Level>()), lane) = used;

            ulong open = Unsafe.Add(ref domain, lane) & ~used;
            open &= anywhere | kinds.Of(ref data, Unsafe.Add(ref parents, lane), Unsafe.Add(ref arcs, lane));
            Unsafe.Add(ref Unsafe.AddByteOffset(ref level.Untried[0], Unsafe.SizeOf<Level>()), lane) = open;
            onward |= Flag(open, lane);
        }

        return onward;
    }

    /// <summary>Narrows a position's candidates by its ring closures and its twin. Returns the lanes with any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Restrict(int position, ulong lanes)
    {
        ref readonly var step = ref plan.Steps[position];
        ref var untried = ref levels[position].Untried;
        ref byte data = ref store.Data.First;
        for (int index = step.FirstLink + 1; index < step.EndLink; index++)
        {
            ref var images = ref levels[plan.Links[index].Position].Images;
            var kinds = new Neighbours(plan.Links[index].Kinds);
            ulong rest = lanes;
            for (lanes = 0; rest != 0; rest &= rest - 1)
            {
                int lane = BitOperations.TrailingZeroCount(rest) & 63;
                lanes |= Flag(untried[lane] &= kinds.Of(ref data, images[lane], arcsOffsets[lane]), lane);
            }
        }

        if (step.After < 0)
            return lanes;
        ref var twins = ref levels[step.After].Images;
        ulong ordered = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes) & 63;
            ordered |= Flag(untried[lane] &= ulong.MaxValue << (twins[lane] - startsOffsets[lane]), lane);
        }

        return ordered;
    }

    /// <summary>Drops each lane's lowest candidates until one passes its test. Returns the lanes where one does.</summary>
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

        /// <summary>Each image as the offset of its arc start among the store's bytes.</summary>
        public Numbers Images;

        /// <summary>Sets of lanes.</summary>
        public ulong Waiting, Stuck;
    }

    [InlineArray(Lanes)]
    private struct Numbers
    {
        private int number;
    }
}
