using GraphSieve.Graphs;
using GraphSieve.Testing;

namespace GraphSieve.Search.Tests;

public sealed class HitOrderTests
{
    [Theory]
    [InlineData(20, "", 3)]
    [InlineData(700, "", 3)]
    [InlineData(700, "CHEMBL", 6)]
    [InlineData(700, "a long start that all ids share ", 14)]
    public void Hits_come_by_distance_and_then_by_the_bytes_of_their_ids(int count, string start, int longest)
    {
        var random = new Random(count + longest);
        string[] ids =
        [
            .. Enumerable.Range(0, count).Select(_ => start + random.GetString("00001z", random.Next(1, longest + 1))).Distinct(),
        ];
        using var collection = new StandaloneCollection(new SizeFamily());
        foreach (string[] part in ids.Chunk(50))
            collection.Put(part.Select(id => new GraphRecord(id, RandomGraphs.Path(1))));
        double[] distances = [0, -0.0, 0.1, 1, 2, 1e9];
        List<Found> hits =
        [
            .. collection.Snapshot.Segments.SelectMany(part => Enumerable.Range(0, part.Segment.Count)
                .Select(ordinal => new Found(part.Segment, ordinal, distances[random.Next(distances.Length)]))),
        ];
        Found[] expected =
            [.. hits.OrderBy(hit => hit.Distance).ThenBy(hit => hit.Segment.Id(hit.Ordinal), StringComparer.Ordinal)];

        HitOrder.Sort(hits);

        Assert.Equal(expected, hits);
    }
}
