using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GraphSieve.Graphs;

/// <summary>A necessary condition on the key of a query vertex's image: <c>(key &amp; Mask) == Want</c>.</summary>
internal readonly record struct KeyTest(uint Mask, uint Want)
{
    public bool Accepts(uint key) => (key & Mask) == Want;

    /// <summary>One bit for each of the 32 keys from <paramref name="keys"/> on, set if it passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Accepted32(ref uint keys)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Vector512<uint> mask = Vector512.Create(Mask), want = Vector512.Create(Want);
            return Vector512.Equals(Vector512.LoadUnsafe(ref keys) & mask, want).ExtractMostSignificantBits()
                | (Vector512.Equals(Vector512.LoadUnsafe(ref keys, 16) & mask, want).ExtractMostSignificantBits() << 16);
        }

        Vector256<uint> masks = Vector256.Create(Mask), wants = Vector256.Create(Want);
        Vector256<int> first = Passes(ref keys, 0, masks, wants), second = Passes(ref keys, 8, masks, wants);
        Vector256<int> third = Passes(ref keys, 16, masks, wants), fourth = Passes(ref keys, 24, masks, wants);
        if (!Avx2.IsSupported)
            return Vector256.Narrow(Vector256.Narrow(first, second), Vector256.Narrow(third, fourth))
                .ExtractMostSignificantBits();

        // Packing works within each half of a vector, so one permutation puts the fours of bytes back in order.
        var bytes = Avx2.PackSignedSaturate(Avx2.PackSignedSaturate(first, second), Avx2.PackSignedSaturate(third, fourth));
        return Avx2.PermuteVar8x32(bytes.AsInt32(), Vector256.Create(0, 4, 1, 5, 2, 6, 3, 7)).AsByte()
            .ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Passes(ref uint keys, nuint at, Vector256<uint> masks, Vector256<uint> wants) =>
        Vector256.Equals(Vector256.LoadUnsafe(ref keys, at) & masks, wants).AsInt32();
}
