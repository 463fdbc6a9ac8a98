using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>The records of one tile that set one bit: a list if they are few, else a bitmap.</summary>
/// <param name="Start">Where the list starts among all lists, or the bitmap among all bitmaps' words.</param>
internal readonly record struct Posting(int Start, int Count);

/// <summary>
/// The fingerprints of one segment by column, so that a search reads only the bits that its query sets. Records are ordered by
/// their number of bits and cut into tiles. So the records of a tile all need about the same number of shared bits to be hits,
/// and a tile whose records have too many or too few bits is never read.
/// </summary>
/// <param name="ordinals">The record at each position.</param>
/// <param name="bitCounts">The number of bits of the record at each position, rising.</param>
/// <param name="postings">By bit, and then by tile.</param>
/// <param name="lists">Positions from the start of their tile.</param>
internal sealed class FingerprintIndex(
    ReadOnlyArray<ushort> ordinals, ReadOnlyArray<ushort> bitCounts, ReadOnlyArray<Posting> postings, ReadOnlyArray<ushort> lists,
    ReadOnlyArray<ulong> bitmaps)
{
    public const int TileRecords = 8192;

    /// <summary>The records of one 512-bit vector. A bitmap is padded to whole blocks.</summary>
    public const int BlockRecords = 512;

    private const int LineBytes = 64;

    /// <summary>
    /// A posting is a list if it has at most one record in this many. A list is the smaller up to one in 16, but it is slower.
    /// </summary>
    private const int ListSparsity = 64;

    public int TileCount { get; } = TilesFor(ordinals.Length);

    public long Bytes => ordinals.Bytes + bitCounts.Bytes + postings.Bytes + lists.Bytes + bitmaps.Bytes;

    public static int TilesFor(int records) => (records + TileRecords - 1) / TileRecords;

    /// <summary>The length of each bitmap of a tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WordsOf(int tile, int records) =>
        (Math.Min(TileRecords, records - (tile * TileRecords)) + BlockRecords - 1) / BlockRecords * (BlockRecords / 64);

    public static bool IsList(int count, int words) => count * ListSparsity <= words * 64;

    public static FingerprintIndex Read(SectionReader reader) => new(
        reader.ReadInPlace<ushort>(), reader.ReadInPlace<ushort>(), reader.ReadInPlace<Posting>(), reader.ReadInPlace<ushort>(),
        reader.ReadInPlace<ulong>());

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(ordinals);
        writer.WriteArray(bitCounts);
        writer.WriteArray(postings);
        writer.WriteArray(lists);
        writer.WriteArray(bitmaps);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WordsOf(int tile) => WordsOf(tile, ordinals.Length);

    public ReadOnlySpan<ushort> Ordinals(int tile) => OfTile(ordinals.Span, tile);

    public ReadOnlySpan<ushort> BitCounts(int tile) => OfTile(bitCounts.Span, tile);

    /// <summary>The number of records that set the bit.</summary>
    public int Frequency(int bit)
    {
        int records = 0;
        foreach (var posting in postings.AsSpan(bit * TileCount, TileCount))
            records += posting.Count;
        return records;
    }

    /// <summary>The tile's records that set the bit, as a bitmap. A list is written out into <paramref name="spare"/>.</summary>
    /// <param name="spare">At least as long as the tile's bitmaps.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<ulong> Column(int bit, int tile, Span<ulong> spare)
    {
        var ((start, count), words) = (postings[(bit * TileCount) + tile], WordsOf(tile));
        if (!IsList(count, words))
            return bitmaps.AsSpan(start, words);
        spare.Clear();

        // By bytes, since neighbours in a list often share a word, and each would wait for the store before it.
        var bytes = MemoryMarshal.AsBytes(spare);
        foreach (ushort position in lists.AsSpan(start, count))
            bytes[position >> 3] |= (byte)(1 << (position & 7));
        return spare;
    }

    /// <summary>
    /// Asks the processor for a posting ahead of its turn, since it is too short to be foreseen. A hint is harmless even if the
    /// memory has moved.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Prefetch(int bit, int tile)
    {
        var ((start, count), words) = (postings[(bit * TileCount) + tile], WordsOf(tile));
        var bytes = IsList(count, words)
            ? MemoryMarshal.AsBytes(lists.AsSpan(start, count))
            : MemoryMarshal.AsBytes(bitmaps.AsSpan(start, words));
        byte* first = (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(bytes)), end = first + bytes.Length;
        for (byte* line = first - ((nuint)first % LineBytes); Sse.IsSupported && line < end; line += LineBytes)
            Sse.Prefetch0(line);
    }

    private static ReadOnlySpan<ushort> OfTile(ReadOnlySpan<ushort> values, int tile) =>
        values.Slice(tile * TileRecords, Math.Min(TileRecords, values.Length - (tile * TileRecords)));
}
