using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>The hashes that colour refinement gives to atoms. They are the same in every process.</summary>
internal static class Colours
{
    public static ulong Combine(ulong first, ulong second) => Hashing.Mix(Hashing.Mix(Hashing.Mix(first + 1) + second));
}
