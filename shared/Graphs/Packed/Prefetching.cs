using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace GraphSieve.Graphs;

/// <summary>
/// Asks the processor for a graph ahead of its turn. Candidates lie far apart, and waiting for memory would otherwise take
/// as long as matching. A hint is harmless even if its address is past the array, or the array has moved.
/// </summary>
public static class Prefetching
{
    private const int LineBytes = 64;

    /// <summary>Asks for the first two cache lines of what an index keeps for a candidate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(this ReadOnlySpan<T> items)
        where T : unmanaged
    {
        if (!Sse.IsSupported)
            return;
        byte* first = (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(items));
        Sse.Prefetch0(first);
        Sse.Prefetch0(first + LineBytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static unsafe void PrefetchHeader(this GraphStore store, int ordinal)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0((GraphHeader*)Unsafe.AsPointer(ref store.Headers.First) + ordinal);
    }

    /// <summary>Asks for a graph, and for the classes of its vertices if the plan reads those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void PrefetchGraph(this MatchPlan plan, int ordinal)
    {
        plan.Store.PrefetchGraph(ordinal);
        if (plan.IndexedDomains is { } domains)
            domains.Classes.Span[plan.Store.Headers[ordinal].FirstVertex..].Prefetch();
    }

    /// <summary>It reads what <see cref="PrefetchHeader"/> asked for, so it should come some candidates later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static unsafe void PrefetchGraph(this GraphStore store, int ordinal)
    {
        if (!Sse.IsSupported)
            return;

        // Five cache lines hold most drug-like molecules whole.
        byte* first = (byte*)Unsafe.AsPointer(ref store.Data.First) + store.Headers[ordinal].Place;
        Sse.Prefetch0(first);
        Sse.Prefetch0(first + LineBytes);
        Sse.Prefetch0(first + (2 * LineBytes));
        Sse.Prefetch0(first + (3 * LineBytes));
        Sse.Prefetch0(first + (4 * LineBytes));
    }
}
