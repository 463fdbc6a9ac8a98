using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GraphSieve.Graphs;

/// <summary>
/// A vertex's neighbours across arcs of some kinds, as one word. Up to four arcs are read without a branch. Those past the
/// vertex's own lie inside the store's padding at worst, and are masked off.
/// </summary>
/// <param name="kinds">One bit for each accepted <see cref="Arc.Kind"/>.</param>
internal readonly struct Neighbours(ulong kinds)
{
    private readonly Vector256<ulong> kindsEverywhere = Vector256.Create(kinds);

    // Four of these from the place `4 - degree` on have a 1 for each arc that is the vertex's own.
    private static ReadOnlySpan<ulong> Ones => [1, 1, 1, 1, 0, 0, 0, 0];

    /// <summary>In the fewest instructions, for a caller with other work meanwhile. Vertices from 64 up are left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Of(ref int starts, ref Arc arcs, int vertex)
    {
        nint start = (nint)(uint)Unsafe.Add(ref starts, (uint)vertex);
        nint degree = (nint)(uint)Unsafe.Add(ref Unsafe.Add(ref starts, 1), (uint)vertex) - start;
        ulong found = 0;
        for (; degree > (Avx2.IsSupported ? GraphStore.ArcPadding : 0); degree--)
        {
            var arc = Unsafe.Add(ref arcs, start + degree - 1);
            found |= ((kindsEverywhere.ToScalar() >> arc.Kind) & (arc.To < 64 ? 1UL : 0)) << arc.To;
        }

        if (!Avx2.IsSupported)
            return found;
        var loaded = Vector128.LoadUnsafe(ref Unsafe.As<Arc, uint>(ref arcs), (nuint)start);
        var four = Avx2.ConvertToVector256Int64(loaded).AsUInt64();
        var accepted = Avx2.ShiftRightLogicalVariable(kindsEverywhere, four & Vector256.Create(0xFFFFUL))
            & Vector256.LoadUnsafe(ref Unsafe.Add(ref MemoryMarshal.GetReference(Ones), GraphStore.ArcPadding - degree));
        var bits = Avx2.ShiftLeftLogicalVariable(accepted, four >> 16);
        var two = bits.GetLower() | bits.GetUpper();
        return found | (two | Sse2.UnpackHigh(two, two)).ToScalar();
    }

    /// <summary>With the least latency, for a caller that waits for it. The graph must have at most 64 vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Soonest(ref int starts, ref Arc arcs, int vertex, ulong kinds)
    {
        int start = Unsafe.Add(ref starts, vertex), degree = Unsafe.Add(ref starts, vertex + 1) - start;
        ref var arc = ref Unsafe.Add(ref arcs, start);

        // Two arcs a word, each with its kind in the low 16 bits and its neighbour above. A shift reads six bits of its count.
        ulong low = Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<Arc, byte>(ref arc));
        ulong high = Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<Arc, byte>(ref Unsafe.Add(ref arc, 2)));
        ulong lacking = (ulong)-degree;
        ulong found = (((kinds >> (int)low) & (lacking >> 63)) << (int)(low >> 16))
            | (((kinds >> (int)(low >> 32)) & ((lacking + 1) >> 63)) << (int)(low >> 48))
            | ((((kinds >> (int)high) & ((lacking + 2) >> 63)) << (int)(high >> 16))
                | (((kinds >> (int)(high >> 32)) & ((lacking + 3) >> 63)) << (int)(high >> 48)));
        return degree > GraphStore.ArcPadding ? found | Further(ref arc, degree, kinds) : found;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ulong Further(ref Arc first, int degree, ulong kinds)
    {
        ulong found = 0;
        foreach (var arc in MemoryMarshal.CreateReadOnlySpan(ref first, degree)[GraphStore.ArcPadding..])
            found |= ((kinds >> arc.Kind) & 1) << arc.To;
        return found;
    }
}
