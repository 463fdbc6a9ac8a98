using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>Some graphs of a tape, copied end to end into the calling thread's planes.</summary>
/// <param name="shades">The tape's shades under the palette in use.</param>
internal sealed class Batch(ArcTape tape, ReadOnlyArray<byte> shades)
{
    private const int Row = ArcTape.Row, MostRows = ArcTape.MostSlots / Row, CacheLine = 64;

    /// <summary>About a batch: the rows of later graphs are on their way from memory while this one is relaxed.</summary>
    private const int GraphsAhead = 16;

    private readonly int[] starts = new int[MostRows + 1];

    public Planes Planes { get; } = Planes.OfThread;

    public int Count { get; private set; }

    public int Slots => starts[Count];

    /// <summary>The first slot of one of the batch's graphs, or the end of the last.</summary>
    public int Start(int graph) => starts[graph];

    /// <summary>Takes as many of the first graphs as fit, which is at least one. Each must have rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<int> ordinals)
    {
        var rowStarts = tape.RowStarts.Span;
        ref byte firstLink = ref tape.Links.First, firstShade = ref shades.First;
        ref byte linkPlane = ref Planes[Planes.Links];
        ref byte shadePlane = ref Planes[Planes.EdgeShades];
        int count = 0;
        for (int slots = 0; count < ordinals.Length; starts[++count] = slots)
        {
            int start = rowStarts[ordinals[count]] * Row, length = (rowStarts[ordinals[count] + 1] * Row) - start;
            if (slots + length > ArcTape.MostSlots)
                break;
            int later = rowStarts[ordinals[Math.Min(count + GraphsAhead, ordinals.Length - 1)]] * Row;
            Prefetch(ref Unsafe.Add(ref firstLink, later));
            Prefetch(ref Unsafe.Add(ref firstShade, later));
            Copy(ref Unsafe.Add(ref firstLink, start), ref Unsafe.Add(ref linkPlane, slots), length);
            Copy(ref Unsafe.Add(ref firstShade, start), ref Unsafe.Add(ref shadePlane, slots), length);
            slots += length;
        }

        Count = count;
    }

    /// <summary>After a relaxation: one bit for each graph in which the whole tree has a walk within the budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong GraphsWithin(int budget)
    {
        var tooDear = Vector128.Create((sbyte)(TreeRelaxation.Full - 1 - budget));
        ref byte values = ref Planes[Planes.Values];
        ulong rows = 0, graphs = 0;
        for (int slot = Slots - Row; slot >= 0; slot -= Row)
        {
            bool isWithin = Vector128.GreaterThanAny(Vector128.LoadUnsafe(ref values, (nuint)slot).AsSByte(), tooDear);
            rows = (rows << 1) | (isWithin ? 1UL : 0);
        }

        for (int graph = 0; graph < Count; graph++)
        {
            int first = starts[graph] / Row, end = starts[graph + 1] / Row;
            ulong own = rows << (MostRows - end) >> (MostRows - (end - first));
            graphs |= (own != 0 ? 1UL : 0) << graph;
        }

        return graphs;
    }

    /// <summary>Copies at least <see cref="ArcTape.Padding"/> bytes, which for most graphs needs no branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(ref byte from, ref byte to, int length)
    {
        Unsafe.CopyBlockUnaligned(ref to, ref from, ArcTape.Padding);
        for (nuint at = ArcTape.Padding; at < (nuint)length; at += (nuint)Vector256<byte>.Count)
            Vector256.LoadUnsafe(ref from, at).StoreUnsafe(ref to, at);
    }

    /// <summary>Only a hint, so it does no harm if the array has moved meanwhile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Prefetch(ref byte first)
    {
        if (!Sse.IsSupported)
            return;
        byte* address = (byte*)Unsafe.AsPointer(ref first);
        Sse.Prefetch1(address);
        Sse.Prefetch1(address + CacheLine);
        Sse.Prefetch1(address + ArcTape.Padding - 1);
    }
}
