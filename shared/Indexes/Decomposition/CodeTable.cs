using System.IO.Hashing;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// GDIndex's hash table (§3.3) for the canonical codes of one size, which it numbers from 0. Only a builder adds to it.
/// </summary>
internal sealed class CodeTable(int size)
{
    private readonly int length = AdjacencyCode.Length(size);
    private ReadOnlyArray<ushort> codes;

    // Open addressing, at most half full, from a code's hash to its node plus one.
    private ReadOnlyArray<int> slots = new int[1];

    // The same two arrays, for a builder to write to. A table that was read has none.
    private ushort[] growingCodes = [];
    private int[] growingSlots = [];

    public int Count { get; private set; }

    public long Bytes => codes.Bytes + slots.Bytes;

    public ReadOnlySpan<ushort> this[int node] => codes.AsSpan(node * length, length);

    /// <summary>The code's node, or -1.</summary>
    public int Find(ReadOnlySpan<ushort> code) => slots[SlotOf(code)] - 1;

    /// <summary>Adds a code that is not there yet, and returns its node.</summary>
    public int Add(ReadOnlySpan<ushort> code)
    {
        if (codes.Length < (Count + 1) * length)
            ResizeCodes(Count + 16 + (Count / 2));
        code.CopyTo(growingCodes.AsSpan(Count * length));
        if (2 * (Count + 1) > slots.Length)
        {
            slots = growingSlots = new int[2 * slots.Length];
            for (int node = 0; node < Count; node++)
                growingSlots[SlotOf(this[node])] = node + 1;
        }

        growingSlots[SlotOf(code)] = ++Count;
        return Count - 1;
    }

    public void Trim() => ResizeCodes(Count);

    public void Write(SectionWriter writer)
    {
        writer.Write(Count);
        writer.WriteArray(codes);
        writer.WriteArray(slots);
    }

    public static CodeTable Read(SectionReader reader, int size) =>
        new(size) { Count = reader.Read<int>(), codes = reader.ReadInPlace<ushort>(), slots = reader.ReadInPlace<int>() };

    private void ResizeCodes(int nodes)
    {
        Array.Resize(ref growingCodes, nodes * length);
        codes = growingCodes;
    }

    private int SlotOf(ReadOnlySpan<ushort> code)
    {
        int mask = slots.Length - 1, slot = (int)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(code)) & mask;
        while (slots[slot] != 0 && !this[slots[slot] - 1].SequenceEqual(code))
            slot = (slot + 1) & mask;
        return slot;
    }
}
