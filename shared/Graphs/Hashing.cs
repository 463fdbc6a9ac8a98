using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>
/// Hashes of numbers that are the same in every process. Cached indexes hold them, so a change here needs new index versions.
/// Each maps distinct numbers to distinct hashes.
/// </summary>
public static class Hashing
{
    /// <summary>One multiplication, by 2^64 over the golden ratio. The high bits are the good ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Spread(ulong value) => value * 0x9E37_79B9_7F4A_7C15;

    /// <summary>For hashes that are added together, or whose low bits are used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = Spread(value ^ (value >> 31));
        return value ^ (value >> 29);
    }

    /// <summary>A hash of 128 bits. Sums of them stand for sets, where two sets must never be taken for one.</summary>
    public static UInt128 Wide(ulong value)
    {
        ulong low = Mix(Mix(value + 1));
        return new UInt128(Mix(Mix(~low)), low);
    }
}
