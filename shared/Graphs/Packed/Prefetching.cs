using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace GraphSieve.Graphs;

/// <summary>
/// Asks the processor for a graph ahead of its turn. Candidates lie far apart, and waiting for memory would otherwise take
/// as long as matching. A hint is harmless even if its address is past the array, or the array has moved.
/// </summary>
internal static class Prefetching
{
    private const int LineBytes = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchVertices(this GraphStore store, int ordinal)
    {
        int first = store.VertexStarts[ordinal];
        Hint(store.Keys, first, lines: 3);
        Hint(store.ArcStarts, first, lines: 3);
    }

    /// <summary>It reads what <see cref="PrefetchVertices"/> asked for, so it should come a candidate or two later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchArcs(this GraphStore store, in GraphView graph) =>
        Hint(store.Arcs, store.ArcStarts[graph.FirstVertex], lines: 5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchAtoms(this GraphStore store, in GraphView graph) =>
        Hint(store.HasAtoms ? store.VertexAtomTypes : store.Labels, graph.FirstVertex, lines: 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Hint<T>(T[] array, int index, int lines)
    {
        byte* start = (byte*)Unsafe.AsPointer(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), index));
        for (int line = 0; Sse.IsSupported && line < lines; line++)
            Sse.Prefetch0(start + (line * LineBytes));
    }
}
