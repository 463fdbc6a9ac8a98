using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GraphSieve.Graphs;

/// <summary>
/// A vertex's neighbours across arcs of some kinds, as one word. Up to four arcs of a narrow graph are read without a branch.
/// Those past the vertex's own lie inside the store's padding at worst, and are masked off.
/// </summary>
/// <param name="kinds">One bit for each accepted <see cref="Arc.Kind"/>.</param>
internal readonly struct Neighbours(ulong kinds)
{
    private const int ArcsAtOnce = 4;

    private readonly Vector256<ulong> kindsEverywhere = Vector256.Create(kinds);

    // Four of these from the place `4 - degree` on have a 1 for each arc that is the vertex's own.
    private static ReadOnlySpan<ulong> Ones => [1, 1, 1, 1, 0, 0, 0, 0];

    /// <summary>
    /// In the fewest instructions, for a caller with other work meanwhile. The graph must be narrow. Vertices from 64 up are
    /// left out.
    /// </summary>
    /// <param name="data">The store's bytes.</param>
    /// <param name="startOffset">Where the vertex's arc start lies in them.</param>
    /// <param name="arcsOffset">Where its graph's arcs begin.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Of(ref byte data, int startOffset, int arcsOffset)
    {
        ref byte starts = ref Unsafe.Add(ref data, (uint)startOffset);
        nint start = starts, degree = Unsafe.Add(ref starts, 1) - start;
        ref byte arcs = ref Unsafe.Add(ref data, (nint)(uint)arcsOffset + (2 * start));
        ulong found = 0;
        for (; degree > (Avx2.IsSupported ? ArcsAtOnce : 0); degree--)
        {
            int kind = Unsafe.Add(ref arcs, (2 * degree) - 2), to = Unsafe.Add(ref arcs, (2 * degree) - 1);
            found |= ((kindsEverywhere.ToScalar() >> kind) & (to < 64 ? 1UL : 0)) << to;
        }

        if (!Avx2.IsSupported)
            return found;
        var four = Avx2.ConvertToVector256Int64(Vector128.LoadUnsafe(ref arcs).AsUInt16()).AsUInt64();
        var accepted = Avx2.ShiftRightLogicalVariable(kindsEverywhere, four & Vector256.Create(0xFFUL))
            & Vector256.LoadUnsafe(ref Unsafe.Add(ref MemoryMarshal.GetReference(Ones), ArcsAtOnce - degree));
        var bits = Avx2.ShiftLeftLogicalVariable(accepted, four >> 8);
        var two = bits.GetLower() | bits.GetUpper();
        return found | (two | Sse2.UnpackHigh(two, two)).ToScalar();
    }

    /// <summary>With the least latency, for a caller that waits for it. The graph must have at most 64 vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Soonest(in GraphView graph, int vertex, ulong kinds) => graph.Layout.IsWide
        ? OneByOne(graph, vertex, kinds)
        : Soonest(ref graph.ByteAt(graph.Layout.StartsOffset), ref graph.ByteAt(graph.Layout.ArcsOffset), vertex, kinds);

    /// <summary>The same, given the arc starts and arcs of a narrow graph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Soonest(ref byte starts, ref byte arcs, int vertex, ulong kinds)
    {
        int start = Unsafe.Add(ref starts, vertex), degree = Unsafe.Add(ref starts, vertex + 1) - start;
        ref byte first = ref Unsafe.Add(ref arcs, 2 * start);

        // Four arcs, each with its kind in the low byte and its neighbour above. A shift reads six bits of its count.
        ulong four = Unsafe.ReadUnaligned<ulong>(ref first);
        ulong lacking = (ulong)-degree;
        ulong found = (((kinds >> (int)four) & (lacking >> 63)) << (int)(four >> 8))
            | (((kinds >> (int)(four >> 16)) & ((lacking + 1) >> 63)) << (int)(four >> 24))
            | ((((kinds >> (int)(four >> 32)) & ((lacking + 2) >> 63)) << (int)(four >> 40))
                | (((kinds >> (int)(four >> 48)) & ((lacking + 3) >> 63)) << (int)(four >> 56)));
        return degree > ArcsAtOnce ? found | Further(ref first, degree, kinds) : found;
    }

    /// <summary>For a graph of either layout, with at most 64 vertices.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static ulong OneByOne(in GraphView graph, int vertex, ulong kinds) => Among(graph.Arcs(vertex), kinds);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ulong Further(ref byte first, int degree, ulong kinds) =>
        Among(new ArcList(ref Unsafe.Add(ref first, 2 * ArcsAtOnce), degree - ArcsAtOnce, isWide: false), kinds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Among(ArcList arcs, ulong kinds)
    {
        ulong found = 0;
        foreach (var arc in arcs)
            found |= ((kinds >> arc.Kind) & 1) << arc.To;
        return found;
    }
}
