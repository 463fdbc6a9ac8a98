using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>The possible images of a plan's steps among a graph's first 64 vertices, by vector comparisons of keys.</summary>
/// <remarks>Reads past the graph's own vertices stay inside the store's padding, and are masked off.</remarks>
internal static class SmallDomains
{
    /// <summary>Writes a word for each of the plan's domains. False if one is too small for the steps that share it.</summary>
    /// <param name="stride">The distance between those words.</param>
    /// <param name="scratch">Room for the keys.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FindDomains(this MatchPlan plan, in GraphView graph, ref ulong domain, int stride, ref Words scratch)
    {
        ref uint keys = ref Unsafe.As<Words, uint>(ref scratch);
        ref ushort types = ref MemoryMarshal.GetReference(plan.TypesOf(graph));
        uint[] table = plan.KeyTableOf(graph);
        ulong all = ulong.MaxValue >> Math.Max(64 - graph.VertexCount, 0);
        bool isLarge = graph.VertexCount > 32;
        VertexTypes.LookUp16(table, ref types, ref keys);
        VertexTypes.LookUp16(table, ref Unsafe.Add(ref types, 16), ref Unsafe.Add(ref keys, 16));
        if (isLarge)
        {
            VertexTypes.LookUp16(table, ref Unsafe.Add(ref types, 32), ref Unsafe.Add(ref keys, 32));
            if (graph.VertexCount > 48)
                VertexTypes.LookUp16(table, ref Unsafe.Add(ref types, 48), ref Unsafe.Add(ref keys, 48));
        }

        foreach (ref readonly var test in plan.Domains.AsSpan())
        {
            ulong passing = test.Keys.Length != 1 ? AnyOf(test.Keys, ref keys)
                : isLarge ? test.First.Accepted32(ref keys) | (test.First.Accepted32(ref Unsafe.Add(ref keys, 32)) << 32)
                : test.First.Accepted32(ref keys);
            domain = passing &= all;
            if (BitOperations.PopCount(passing) < test.Users)
                return false;
            domain = ref Unsafe.Add(ref domain, stride);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static ulong AnyOf(KeyTest[] alternatives, ref uint keys)
    {
        ulong passing = 0;
        foreach (var test in alternatives)
            passing |= test.Accepted32(ref keys) | (test.Accepted32(ref Unsafe.Add(ref keys, 32)) << 32);
        return passing;
    }
}
