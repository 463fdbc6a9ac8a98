using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>Computes a segment's fingerprints, and turns them into the columns of a <see cref="FingerprintIndex"/>.</summary>
internal static class FingerprintIndexBuilder
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FingerprintIndex Build(GraphStore graphs, MorganOptions options, Deadline deadline)
    {
        var rows = new Rows(graphs, options, deadline);
        ushort[] ordinals = new ushort[graphs.Count], bitCounts = new ushort[graphs.Count];
        int[] order = [.. Enumerable.Range(0, graphs.Count).OrderBy(ordinal => rows[ordinal].Length)];
        int tiles = FingerprintIndex.TilesFor(graphs.Count);
        int[] counts = new int[options.Length * tiles];
        for (int position = 0; position < order.Length; position++)
        {
            var bits = rows[order[position]];
            (ordinals[position], bitCounts[position]) = (checked((ushort)order[position]), (ushort)bits.Length);
            foreach (ushort bit in bits)
                counts[(bit * tiles) + (position / FingerprintIndex.TileRecords)]++;
        }

        var (postings, lists, bitmaps) = LayOut(counts, tiles, graphs.Count);
        int[] filled = new int[postings.Length];
        for (int position = 0; position < order.Length; position++)
        {
            var (tile, offset) = Math.DivRem(position, FingerprintIndex.TileRecords);
            int words = FingerprintIndex.WordsOf(tile, graphs.Count);
            foreach (ushort bit in rows[order[position]])
            {
                int at = (bit * tiles) + tile;
                if (FingerprintIndex.IsList(postings[at].Count, words))
                    lists[postings[at].Start + filled[at]++] = (ushort)offset;
                else
                    bitmaps[postings[at].Start + (offset >> 6)] |= 1UL << offset;
            }
        }

        return new FingerprintIndex(ordinals, bitCounts, postings, lists, bitmaps);
    }

    /// <summary>Gives each posting its room, which is left empty.</summary>
    private static (Posting[] Postings, ushort[] Lists, ulong[] Bitmaps) LayOut(int[] counts, int tiles, int records)
    {
        var postings = new Posting[counts.Length];
        int listed = 0, mapped = 0;
        for (int at = 0; at < counts.Length; at++)
        {
            int words = FingerprintIndex.WordsOf(at % tiles, records);
            bool isList = FingerprintIndex.IsList(counts[at], words);
            postings[at] = new Posting(isList ? listed : mapped, counts[at]);
            (listed, mapped) = isList ? (listed + counts[at], mapped) : (listed, mapped + words);
        }

        return (postings, new ushort[listed], new ulong[mapped]);
    }

    /// <summary>The bits of each record.</summary>
    private sealed class Rows
    {
        private readonly List<ushort> bits;
        private readonly int[] starts;

        public Rows(GraphStore graphs, MorganOptions options, Deadline deadline)
        {
            (bits, starts) = (new(64 * graphs.Count), new int[graphs.Count + 1]);
            var fingerprinter = new MorganFingerprinter(graphs, options, deadline);
            for (int ordinal = 0; ordinal < graphs.Count; ordinal++)
            {
                bits.AddRange(fingerprinter.Bits(graphs[ordinal]));
                starts[ordinal + 1] = bits.Count;
            }
        }

        public ReadOnlySpan<ushort> this[int ordinal] => CollectionsMarshal.AsSpan(bits)[starts[ordinal]..starts[ordinal + 1]];
    }
}
