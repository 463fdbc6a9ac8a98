using System.Numerics;
using System.Runtime.CompilerServices;
using GraphSieve.Chemistry;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>A share of a Tanimoto search: a tile of an index or, where there is no index, a run of ordinals.</summary>
/// <param name="Number">Counts the segment's tiles, or its runs, from 0.</param>
/// <param name="MinDistance">No record of the tile is nearer than this.</param>
internal readonly record struct Tile(SegmentScope Scope, FingerprintIndex? Index, int Number, double MinDistance)
{
    /// <summary>The records of a run, whose fingerprints take about a millisecond.</summary>
    public const int RunRecords = 512;

    /// <summary>The tiles of the segments, those that may hold the nearest records first.</summary>
    public static Tile[] Of(IEnumerable<SegmentScope> scopes, TanimotoQuery query)
    {
        List<Tile> tiles = [];
        foreach (var scope in scopes.Where(scope => !scope.Records.IsEmpty))
        {
            var index = query.IndexOf(scope);
            int count = index?.TileCount ?? ((scope.Graphs.Count + RunRecords - 1) / RunRecords);
            for (int number = 0; number < count; number++)
            {
                var bitCounts = index is null ? [] : index.BitCounts(number);
                tiles.Add(new(scope, index, number, index is null ? 0 : query.MinDistance(bitCounts[0], bitCounts[^1])));
            }
        }

        Tile[] sorted = [.. tiles];
        Array.Sort(Array.ConvertAll(sorted, tile => tile.MinDistance), sorted);
        return sorted;
    }
}

/// <summary>Scores the live records of one tile after another into a shortlist. One thread owns it.</summary>
internal sealed class TileScorer(TanimotoQuery query, Shortlist shortlist)
{
    private SharedBitCounter? counter;
    private (SegmentScope Scope, MorganFingerprinter Fingerprinter)? scanning;

    public void Score(Tile tile)
    {
        if (tile.MinDistance <= shortlist.Limit)
            query.Input.Counters.AddCandidates(tile.Index is { } index ? Count(tile, index) : Scan(tile));
    }

    /// <returns>How many records were scored.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Count(Tile tile, FingerprintIndex index)
    {
        counter ??= new SharedBitCounter(RarestFirst(index));
        ReadOnlySpan<ushort> ordinals = index.Ordinals(tile.Number), bitCounts = index.BitCounts(tile.Number);
        var (live, scored, before) = (tile.Scope.Records, 0, counter.BlocksRead);
        ulong open = counter.Count(index, tile.Number, query.MinShared(bitCounts[0], shortlist.Limit));
        query.Input.Counters.AddNodesVisited(counter.BlocksRead - before);
        for (; open != 0; open &= open - 1)
        {
            int block = BitOperations.TrailingZeroCount(open), first = block * SharedBitCounter.BlockRecords;
            if (first >= ordinals.Length)
                break;
            var enough = counter.AtLeast(block, query.MinShared(bitCounts[first], shortlist.Limit));
            for (int word = 0; word < Vector<ulong>.Count; word++)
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
