using System.Runtime.CompilerServices;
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
internal sealed class FingerprintIndex(ushort[] ordinals, ushort[] bitCounts, Posting[] postings, ushort[] lists, ulong[] bitmaps)
{
    public const int TileRecords = 8192;

    /// <summary>A bitmap is padded to whole vectors of the widest kind.</summary>
    private const int PaddingRecords = 512;

    /// <summary>
    /// A posting is a list if it has at most one record in this many. A list is the smaller up to one in 16, but it is slower.
    /// </summary>
    private const int ListSparsity = 64;

    public int TileCount { get; } = TilesFor(ordinals.Length);

    public long Bytes => (2L * (ordinals.Length + bitCounts.Length + lists.Length)) + (8L * (postings.Length + bitmaps.Length));

    public static int TilesFor(int records) => (records + TileRecords - 1) / TileRecords;

    /// <summary>The length of each bitmap of a tile.</summary>
    public static int WordsOf(int tile, int records) =>
        (Math.Min(TileRecords, records - (tile * TileRecords)) + PaddingRecords - 1) / PaddingRecords * (PaddingRecords / 64);

    public static bool IsList(int count, int words) => count * ListSparsity <= words * 64;

    public static FingerprintIndex Read(SectionReader reader) => new(
        reader.ReadArray<ushort>(), reader.ReadArray<ushort>(), reader.ReadArray<Posting>(), reader.ReadArray<ushort>(),
        reader.ReadArray<ulong>());

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(ordinals);
        writer.WriteArray(bitCounts);
        writer.WriteArray(postings);
        writer.WriteArray(lists);
        writer.WriteArray(bitmaps);
    }

    public int WordsOf(int tile) => WordsOf(tile, ordinals.Length);

    public ReadOnlySpan<ushort> Ordinals(int tile) => OfTile(ordinals, tile);

    public ReadOnlySpan<ushort> BitCounts(int tile) => OfTile(bitCounts, tile);

    /// <summary>The number of records that set the bit.</summary>
    public int Frequency(int bit)
    {
        int records = 0;
        foreach (var posting in postings.AsSpan(bit * TileCount, TileCount))
            records += posting.Count;
        return records;
    }

    /// <summary>The tile's records that set the bit, as a bitmap. A list is written out into <paramref name="spare"/>.</summary>
    /// <param name="spare">As long as the tile's bitmaps.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<ulong> Column(int bit, int tile, Span<ulong> spare)
    {
        var (start, count) = postings[(bit * TileCount) + tile];
        if (!IsList(count, spare.Length))
            return bitmaps.AsSpan(start, spare.Length);
        spare.Clear();
        foreach (ushort position in lists.AsSpan(start, count))
            spare[position >> 6] |= 1UL << position;
        return spare;
    }

    private static ReadOnlySpan<ushort> OfTile(ReadOnlySpan<ushort> values, int tile) =>
        values.Slice(tile * TileRecords, Math.Min(TileRecords, values.Length - (tile * TileRecords)));
}
