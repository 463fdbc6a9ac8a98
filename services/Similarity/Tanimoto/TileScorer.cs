using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GraphSieve.Chemistry;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>Scores the live records of one tile after another into a shortlist. One thread owns it.</summary>
internal sealed class TileScorer(TanimotoQuery query, Shortlist shortlist)
{
    // The counter's vectors. It is pinned so that they stay aligned, and kept so that it stays in the processor's cache.
    [ThreadStatic]
    private static byte[]? memory;

    private ushort[]? rarestFirst;
    private (SegmentScope Scope, MorganFingerprinter Fingerprinter)? scanning;

    /// <param name="next">The tile that is likely to follow, if any.</param>
    public void Score(Tile tile, Tile next = default)
    {
        if (tile.MinDistance <= shortlist.Limit)
            query.Input.Counters.AddCandidates(tile.Index is { } index ? Count(tile, next, index) : Scan(tile));
    }

    private static Span<Vector512<ulong>> CounterMemory()
    {
        int size = Vector512<byte>.Count;
        memory ??= GC.AllocateUninitializedArray<byte>((SharedBitCounter.MemoryBlocks + 1) * size, pinned: true);
        int padding = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & (size - 1));
        return MemoryMarshal.Cast<byte, Vector512<ulong>>(memory.AsSpan(padding));
    }

    /// <returns>How many records were scored.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Count(Tile tile, Tile next, FingerprintIndex index)
    {
        var counter = new SharedBitCounter(rarestFirst ??= RarestFirst(index), CounterMemory());
        ReadOnlySpan<ushort> ordinals = index.Ordinals(tile.Number), bitCounts = index.BitCounts(tile.Number);
        var (live, scored) = (tile.Scope.Records, 0);
        ulong open = counter.Count(tile, next, query.MinShared(bitCounts[0], shortlist.Limit), out int blocksRead);
        query.Input.Counters.AddNodesVisited(blocksRead);
        for (; open != 0; open &= open - 1)
        {
            int block = BitOperations.TrailingZeroCount(open), first = block * FingerprintIndex.BlockRecords;
            var enough = counter.AtLeast(block, query.MinShared(bitCounts[first], shortlist.Limit));
            for (int word = 0; word < Vector512<ulong>.Count; word++)
            {
                for (ulong rest = enough[word]; rest != 0; rest &= rest - 1)
                {
                    int record = (64 * word) + BitOperations.TrailingZeroCount(rest), position = first + record;
                    if (position >= ordinals.Length || !live[ordinals[position]])
                        continue;
                    shortlist.Offer(ordinals[position], query.Score(counter.SharedBy(block, record), bitCounts[position]));
                    scored++;
                }
            }
        }

        return scored;
    }

    /// <summary>Goes by one segment's frequencies for all, since the order changes only the speed.</summary>
    private ushort[] RarestFirst(FingerprintIndex index)
    {
        ushort[] bits = [.. query.Fingerprint.Bits];
        Array.Sort(Array.ConvertAll(bits, bit => index.Frequency(bit)), bits);
        return bits;
    }

    /// <returns>How many records were scored.</returns>
    private int Scan(Tile tile)
    {
        var (scope, scored) = (tile.Scope, 0);
        if (scanning?.Scope != scope)
            scanning = (scope, new MorganFingerprinter(scope.Graphs, query.Options, query.Input.Deadline));
        int first = tile.Number * Tile.RunRecords, end = Math.Min(first + Tile.RunRecords, scope.Graphs.Count);
        for (int ordinal = first; ordinal < end; ordinal++)
        {
            if (!scope.Records[ordinal])
                continue;
            var bits = scanning.Value.Fingerprinter.Bits(scope.Graphs[ordinal]);
            shortlist.Offer(ordinal, query.Score(query.Fingerprint.CountShared(bits), bits.Length));
            scored++;
        }

        return scored;
    }
}
