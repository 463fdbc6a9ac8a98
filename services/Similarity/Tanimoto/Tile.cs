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
