using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// A segment's ids in UTF-8, with a hash table from id to ordinal. Every id that is written is looked up in every older
/// segment, and is nearly always absent. So a bucket holds 16 bits of the hashes of eight ids, which one comparison rules out.
/// </summary>
/// <param name="tags">Those bits for each slot, or 0 for a free one. A full bucket overflows into the next.</param>
internal sealed class IdTable(ByteRows ids, ReadOnlyArray<ushort> tags, ReadOnlyArray<ushort> ordinals)
{
    private const int BucketSlots = 8;

    public long Bytes => ids.Bytes + tags.Bytes + ordinals.Bytes;

    public ByteRows Rows => ids;

    public ReadOnlySpan<byte> this[int ordinal] => ids[ordinal];

    public static ulong HashOf(ReadOnlySpan<byte> id) => XxHash3.HashToUInt64(id);

    public static IdTable Of(ByteRows ids)
    {
        int slots = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(2 * ids.Count, BucketSlots));
        ushort[] tags = new ushort[slots], ordinals = new ushort[slots];
        var table = new IdTable(ids, tags, ordinals);
        for (int ordinal = 0; ordinal < ids.Count; ordinal++)
        {
            ulong hash = HashOf(ids[ordinal]);
            int slot = table.SlotOf(hash, ids[ordinal]);
            (tags[slot], ordinals[slot]) = (TagOf(hash), (ushort)ordinal);
        }

        return table;
    }

    public static IdTable Read(SectionReader reader) =>
        new(ByteRows.Read(reader), reader.ReadInPlace<ushort>(), reader.ReadInPlace<ushort>());

    public void Write(SectionWriter writer)
    {
        ids.Write(writer);
        writer.WriteArray(tags);
        writer.WriteArray(ordinals);
    }

    /// <summary>The ordinal of the last record with the id, or -1.</summary>
    public int Find(ReadOnlySpan<byte> id) => Find(HashOf(id), id);

    public int Find(ulong hash, ReadOnlySpan<byte> id) => SlotOf(hash, id) is var slot && tags[slot] != 0 ? ordinals[slot] : -1;

    /// <summary>Lists the indexes of those hashes whose ids may be here. Only they need to be looked up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ListPossible(ReadOnlySpan<ulong> hashes, List<int> possible)
    {
        var all = tags.Span;
        for (int index = 0; index < hashes.Length; index++)
        {
            var bucket = Vector128.Create(all[FirstSlotOf(hashes[index], all.Length)..]);
            if (Vector128.EqualsAny(bucket, Vector128.Create(TagOf(hashes[index]))) || bucket[BucketSlots - 1] != 0)
                possible.Add(index);
        }
    }

    private static ushort TagOf(ulong hash) => (ushort)Math.Max(hash >> 48, 1);

    private static int FirstSlotOf(ulong hash, int slots) => (int)hash & (slots - BucketSlots);

    /// <summary>The id's slot, or the free one where it would go.</summary>
    private int SlotOf(ulong hash, ReadOnlySpan<byte> id)
    {
        var all = tags.Span;
        int slot = FirstSlotOf(hash, all.Length);
        while (all[slot] != 0 && (all[slot] != TagOf(hash) || !ids[ordinals[slot]].SequenceEqual(id)))
            slot = (slot + 1) & (all.Length - 1);
        return slot;
    }
}
