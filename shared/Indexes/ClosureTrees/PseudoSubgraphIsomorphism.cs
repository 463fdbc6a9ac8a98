using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// Pseudo subgraph isomorphism (Closure-Tree, Algorithm 2). A query vertex stays compatible with a target vertex only
/// while its neighbours can be matched one to one with compatible neighbours there, so no pair of a true embedding is
/// ever dropped. One thread owns it, and reuse allocates nothing.
/// </summary>
/// <remarks>
/// The paper solves one matching for each pair. Here a <see cref="SlotMatching"/> settles all query vertices at a target vertex
/// at once, and only vertices of higher degree need a matching.
/// </remarks>
public sealed class PseudoSubgraphIsomorphism
{
    private readonly PseudoQuery query;
    private readonly int rounds;
    private readonly Deadline deadline;
    private readonly SemiPerfectMatching matching = new();
    private readonly UnpackedArcs unpacked = new();

    // For each target vertex: the query vertices compatible with it, and the slots that lead to those.
    private ulong[] compatible = [];
    private Vector256<ulong>[] supported = [];
    private ulong[] local = [], rows = [];
    private int targetSize, work;

    internal PseudoSubgraphIsomorphism(PseudoQuery query, int level, Deadline deadline) =>
        (this.query, rounds, this.deadline) = (query, level == 0 ? int.MaxValue : level, deadline);

    /// <summary>False only if the graph cannot contain the query.</summary>
    public bool Holds(in GraphView graph)
    {
        var labels = graph.Labels;
        var sets = Scratch.Reserve(ref compatible, targetSize = labels.Length);
        for (int vertex = 0; vertex < labels.Length; vertex++)
            sets[vertex] = query.VerticesOf(LabelBits.ClassOf(labels[vertex]));
        unpacked.Load(graph);
        return Refine<Arc, GraphArcs>(sets, unpacked.Starts, unpacked.Arcs);
    }

    /// <summary>
    /// The compatibility matrix of the graph that last passed, as <see cref="Matcher"/> takes it. It is empty, and so allows
    /// everything, for a query that was cut short.
    /// </summary>
    public ReadOnlySpan<ulong> Matrix()
    {
        if (!query.IsWhole)
            return [];
        int words = Bitmap.WordsFor(targetSize);
        var matrix = Scratch.Reserve(ref rows, query.VertexCount * words);
        matrix.Clear();
        for (int vertex = 0; vertex < targetSize; vertex++)
        {
            for (ulong rest = compatible[vertex]; rest != 0; rest &= rest - 1)
                matrix[(BitOperations.TrailingZeroCount(rest) * words) + (vertex >> 6)] |= 1UL << vertex;
        }

        return matrix;
    }

    /// <summary>False only if no member of the closure can contain the query.</summary>
    internal bool Holds(GraphClosure closure)
    {
        var sets = Scratch.Reserve(ref compatible, targetSize = closure.VertexCount);
        sets.Clear();
        for (int vertex = 0; vertex < sets.Length; vertex++)
        {
            for (uint rest = closure.Labels[vertex] & ~LabelBits.Dummy; rest != 0; rest &= rest - 1)
                sets[vertex] |= query.VerticesOf(BitOperations.TrailingZeroCount(rest));
        }

        return Refine<ClosureArc, ClosureArcs>(sets, closure.ArcStarts, closure.AllArcs);
    }

    private bool Refine<TArc, TArcs>(Span<ulong> sets, ReadOnlySpan<int> starts, ReadOnlySpan<TArc> arcs)
        where TArcs : struct, IArcs<TArc>
    {
        var slots = Scratch.Reserve(ref supported, sets.Length);
        for (int vertex = 0; vertex < sets.Length; vertex++)
            slots[vertex] = query.SlotsInto(sets[vertex]);
        ulong pending = ulong.MaxValue;
        for (int round = 0; round < rounds && pending != 0; round++)
        {
            deadline.Tick(ref work, sets.Length + starts[^1] - starts[0]);
            pending = Round<TArc, TArcs>(pending, sets, slots, starts, arcs);
            ulong placed = 0;
            foreach (ulong set in sets)
                placed |= set;
            if (placed != query.All)
                return false;
        }

        return matching.Exists(sets, query.All);
    }

    /// <summary>Refines the pending vertices in place. Vertices that are equal modulo 64 share a bit of that set.</summary>
    /// <returns>The vertices with a neighbour that has changed since they were refined.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Round<TArc, TArcs>(
        ulong pending, Span<ulong> sets, Span<Vector256<ulong>> slots, ReadOnlySpan<int> starts, ReadOnlySpan<TArc> arcs)
        where TArcs : struct, IArcs<TArc>
    {
        ulong next = 0, hasOwnBits = sets.Length <= 64 ? 1UL : 0;

        // Neighbours tend to have successive indexes. Taking even and odd ones apart lets the processor overlap their work.
        for (int half = 0; (half & ~63) < sets.Length; half += 32)
        {
            int first = half & ~63;
            ulong chosen = (pending | next) & (0x5555_5555_5555_5555UL << ((half >> 5) & 1));
            for (ulong rest = chosen & (ulong.MaxValue >> Math.Max(0, first + 64 - sets.Length)); rest != 0; rest &= rest - 1)
            {
                int vertex = first + BitOperations.TrailingZeroCount(rest);
                ulong before = sets[vertex];
                if (before == 0)
                    continue;
                var own = arcs[starts[vertex]..starts[vertex + 1]];
                ulong after = before & Matchable<TArc, TArcs>(own, slots, out ulong neighbours);
                if ((after & query.Crowded) != 0)
                    after = WithoutUnmatched<TArc, TArcs>(after, own);
                (sets[vertex], slots[vertex]) = (after, query.SlotsInto(after));
                next = (next & ~(hasOwnBits << vertex)) | (neighbours & (0 - (before != after ? 1UL : 0)));
            }
        }

        return next;
    }

    /// <summary>The query vertices whose filled slots can each have their own one of these arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Matchable<TArc, TArcs>(ReadOnlySpan<TArc> arcs, ReadOnlySpan<Vector256<ulong>> slots, out ulong neighbours)
        where TArcs : struct, IArcs<TArc>
    {
        if (arcs.Length is 0 or > 3)
            return MatchableByMany<TArc, TArcs>(arcs, slots, out neighbours);

        // The last arc stands in for any that is lacking, so that the degree costs no branch.
        TArc first = arcs[0], second = arcs[arcs.Length >> 1], third = arcs[^1];
        neighbours = (1UL << TArcs.To(first)) | (1UL << TArcs.To(second)) | (1UL << TArcs.To(third));
        return SlotMatching.OfFew(
            slots[TArcs.To(first)] & TArcs.Slots(first, query), slots[TArcs.To(second)] & TArcs.Slots(second, query),
            slots[TArcs.To(third)] & TArcs.Slots(third, query), arcs.Length, query.Filled);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private ulong MatchableByMany<TArc, TArcs>(
        ReadOnlySpan<TArc> arcs, ReadOnlySpan<Vector256<ulong>> slots, out ulong neighbours)
        where TArcs : struct, IArcs<TArc>
    {
        var hall = default(SlotMatching);
        ulong ends = 0;
        foreach (var arc in arcs)
        {
            hall.Add(slots[TArcs.To(arc)] & TArcs.Slots(arc, query));
            ends |= 1UL << TArcs.To(arc);
        }

        neighbours = ends;
        return hall.Matchable(query.Filled);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong WithoutUnmatched<TArc, TArcs>(ulong vertices, ReadOnlySpan<TArc> arcs)
        where TArcs : struct, IArcs<TArc>
    {
        var sets = Scratch.Reserve(ref local, arcs.Length);
        for (ulong rest = vertices & query.Crowded; rest != 0; rest &= rest - 1)
        {
            deadline.Tick(ref work, arcs.Length);
            int vertex = BitOperations.TrailingZeroCount(rest);
            for (int index = 0; index < arcs.Length; index++)
                sets[index] = compatible[TArcs.To(arcs[index])] & TArcs.Neighbours(arcs[index], query, vertex);
            if (!matching.Exists(sets, query.Neighbours[vertex]))
                vertices ^= 1UL << vertex;
        }

        return vertices;
    }

    /// <summary>Reads an arc of a graph or of a closure against the query's tables.</summary>
    private interface IArcs<TArc>
    {
        static abstract int To(TArc arc);

        static abstract Vector256<ulong> Slots(TArc arc, PseudoQuery query);

        static abstract ulong Neighbours(TArc arc, PseudoQuery query, int vertex);
    }

    private readonly struct GraphArcs : IArcs<Arc>
    {
        public static int To(Arc arc) => arc.To;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<ulong> Slots(Arc arc, PseudoQuery query) => query.SlotsOf(LabelBits.ClassOf(arc.Label));

        public static ulong Neighbours(Arc arc, PseudoQuery query, int vertex) =>
            query.NeighboursOf(vertex, LabelBits.ClassOf(arc.Label));
    }

    private readonly struct ClosureArcs : IArcs<ClosureArc>
    {
        public static int To(ClosureArc arc) => arc.To;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<ulong> Slots(ClosureArc arc, PseudoQuery query)
        {
            var slots = Vector256<ulong>.Zero;
            for (uint rest = arc.Labels & ~LabelBits.Dummy; rest != 0; rest &= rest - 1)
                slots |= query.SlotsOf(BitOperations.TrailingZeroCount(rest));
            return slots;
        }

        public static ulong Neighbours(ClosureArc arc, PseudoQuery query, int vertex)
        {
            ulong neighbours = 0;
            for (uint rest = arc.Labels & ~LabelBits.Dummy; rest != 0; rest &= rest - 1)
                neighbours |= query.NeighboursOf(vertex, BitOperations.TrailingZeroCount(rest));
            return neighbours;
        }
    }
}
