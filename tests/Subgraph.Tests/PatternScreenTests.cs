using GraphSieve.Chemistry;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Testing;

namespace GraphSieve.Subgraph.Tests;

public sealed class PatternScreenTests
{
    private const int Copies = 20;

    [Theory]
    [InlineData(V1.Matching.Plain, true)]
    [InlineData(V1.Matching.Induced, true)]
    [InlineData(V1.Matching.Plain, false)]
    public async Task Screening_patterns_loses_no_hit_and_proves_only_hits(V1.Matching matching, bool withEnvironments)
    {
        var random = new Random((int)matching + (withEnvironments ? 0 : 10));
        string[] molecules = [.. Enumerable.Range(0, 120).Select(_ => random.NextRichMolecule())];
        var graphs = Array.ConvertAll(molecules, smiles => Smiles.Read(smiles).Graph);
        using var collection = await CollectionAsync(molecules, withEnvironments);
        long hits = 0, candidates = 0;
        for (int round = 0; round < 400; round++)
        {
            string smarts = random.NextSmarts();
            var query = RecordReader.ReadOne(smarts, new() { Format = V1.Format.Smarts, AsQueries = true }).ToQuery();
            var expected = Enumerable.Range(0, graphs.Length)
                .Where(index => BruteForce.Contains(graphs[index], query, matching == V1.Matching.Induced))
                .SelectMany(index => Enumerable.Range(Copies * index, Copies)).Select(index => $"{index}");

            var result =
                await collection.SearchAsync(Pattern(smarts), parameters: new V1.SubgraphParameters { Matching = matching });

            Assert.True(expected.SequenceEqual(result.Ids()), smarts);
            (hits, candidates) = (hits + result.Hits.Count, candidates + result.Summary.Counters.Candidates);
        }

        Assert.InRange(hits, 50_000, 500_000);
        Assert.InRange(candidates, hits, (withEnvironments ? 1.5 : 6) * hits);
    }

    [Theory]
    [InlineData("c12ccccc1cccc2", "c1ccc2ccccc2c1C", "c1ccc2ncccc2c1-c1ccccc1")]
    [InlineData("*1******1", "C1CCCCCC1C", "C1CCCCC1CCCCCCC")]
    [InlineData("C!@[C$(C@*)]", "C1CCCC1CC", "C1CCCC1OCC")]
    [InlineData("c1ccc1", "c1ccc2c(c1)c1ccccc12", "c1ccccc1-c1ccccc1")]
    public async Task Rings_and_neighbours_of_a_pattern_leave_only_its_hits_as_candidates(string smarts, string hit, string miss)
    {
        using var collection = await CollectionAsync([hit, .. Enumerable.Repeat(miss, 50)], withEnvironments: true);

        var summary = (await collection.SearchAsync(Pattern(smarts))).Summary;

        Assert.Equal((Copies, Copies), (summary.Count, summary.Counters.Candidates));
    }

    [Fact]
    public async Task A_batch_of_patterns_builds_no_index_of_environments_for_plain_graphs()
    {
        var random = new Random(3);
        using var collection = new StandaloneCollection(SubgraphFamily.Instance);
        collection.Put(Enumerable.Range(0, 400).Select(_ => random.NextGraph(8, 0.2)).AsRecords());
        V1.Query[] queries = [.. Enumerable.Range(0, 10).Select(_ => random.Loosened(RandomGraphs.Path(3), 1).AsQuery())];

        var responses = await collection.Pipeline
            .BatchAsync(collection.Family, queries, new() { Collection = collection.Name }, null, default).ToListAsync();
        collection.Maintain();

        Assert.All(responses, response => Assert.Null(response.Error));
        Assert.Equal(400, collection.Snapshot.RecordsWithout([EnvironmentIndex.Kind]));
    }

    private static V1.Query Pattern(string smarts) => new() { Text = smarts, Format = V1.Format.Smarts };

    /// <summary>Each molecule is stored many times, since a screen is only used where it saves enough verification.</summary>
    private static async Task<StandaloneCollection> CollectionAsync(string[] molecules, bool withEnvironments)
    {
        var collection = new StandaloneCollection(SubgraphFamily.Instance);
        collection.Put(molecules.SelectMany(smiles => Enumerable.Repeat(RecordReader.ReadOne(smiles, new()).Record, Copies))
            .Select((record, index) => record with { Id = $"{index}" }));
        if (withEnvironments)
            await collection.SearchAsync(Pattern("[R]"));
        collection.Maintain();
        return collection;
    }
}
