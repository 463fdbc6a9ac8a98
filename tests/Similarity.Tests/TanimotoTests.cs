using System.Globalization;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Testing;
using GraphSieve.V1;

namespace GraphSieve.Similarity.Tests;

/// <summary>Tanimoto searches against scoring every record, in exact fractions.</summary>
public sealed class TanimotoTests
{
    private static readonly string[] Engines = ["auto", "scan", "fingerprint"];

    [Theory]
    [InlineData(1, 700, 2, 2048)]
    [InlineData(2, 17_000, 2, 2048)]
    [InlineData(3, 900, 0, 64)]
    [InlineData(4, 900, 3, 100)]
    public async Task Every_engine_gives_the_hits_of_brute_force_with_ties_and_scores_on_the_threshold(
        int seed, int count, int radius, int length)
    {
        var random = new Random(seed);
        var graphs = Families(random, count);
        var settings = new Dictionary<string, double> { ["fingerprint.radius"] = radius, ["fingerprint.bits"] = length };
        using var collection = Samples.Collection(graphs, new IndexSettings(settings));
        await collection.SearchAsync(graphs[0].AsQuery(), "fingerprint", Top(1));
        var prints = Fingerprints(graphs, new MorganOptions(radius, length));
        for (int trial = 0; trial < 12; trial++)
        {
            var query = random.Edited(graphs[random.Next(count)], random.Next(3));
            var (alpha, beta) = trial % 3 == 0 ? (random.Next(21), random.Next(21)) : (10, 10);
            var all = Ranked(Fingerprints([query], new MorganOptions(radius, length))[0], prints, alpha, beta);
            var (top, edge) = (1 + random.Next(40), all[random.Next(60)]);
            var near = all.TakeWhile(hit => hit.Similarity >= edge.Similarity).ToList();
            (SimilarityParameters Parameters, IEnumerable<Scored> Hits)[] cases =
            [
                (new() { Top = top }, all.Take(top)),
                (new() { MinSimilarity = edge.Similarity }, near),
                (new() { Within = edge.Distance }, near),
                (new() { MinSimilarity = edge.Similarity, Top = top }, near.Take(top)),
                (new() { MinSimilarity = Math.Min(1, Math.BitIncrement(edge.Similarity)) },
                    near.Where(hit => hit.Similarity > edge.Similarity || hit.Similarity == 1)),
            ];
            foreach (var (parameters, hits) in cases)
            {
                parameters.Measure = SimilarityMeasure.Tanimoto;
                parameters.Tversky = trial % 3 == 0 ? new() { Alpha = alpha / 10.0, Beta = beta / 10.0 } : null;
                foreach (string engine in Engines.Where(engine => engine != "scan" || count < 1000))
                    Assert.Equal(hits, Scores(await collection.SearchAsync(query.AsQuery(), engine, parameters)));
            }
        }
    }

    [Fact]
    public async Task Searches_follow_writes_over_segments_with_an_index_and_without()
    {
        var random = new Random(5);
        var graphs = Families(random, 1200);
        using var collection = Samples.Collection(graphs[..1100]);
        await collection.SearchAsync(graphs[0].AsQuery(), "fingerprint", Top(1));
        collection.Put(graphs[1100..].AsRecords(firstId: 1100));
        string[] deleted = [.. Enumerable.Range(0, 400).Select(index => $"{3 * index}")];
        collection.Delete(deleted);
        var prints = Fingerprints(graphs, MorganOptions.Default);
        for (int trial = 0; trial < 20; trial++)
        {
            if (trial == 10)
                collection.Maintain();
            int query = random.Next(graphs.Length);
            var expected = Ranked(prints[query], prints).Where(hit => !deleted.Contains(hit.Id)).Take(15);
            Assert.Equal(expected, Scores(await collection.SearchAsync(graphs[query].AsQuery(), "auto", Top(15))));
        }
    }

    [Theory]
    [InlineData("scan")]
    [InlineData("fingerprint")]
    public async Task Pages_counts_filters_and_far_neighbours_agree_with_brute_force(string engine)
    {
        var graphs = Families(new Random(6), 800);
        using var collection = new StandaloneCollection(SimilarityFamily.Instance);
        collection.Put(graphs.AsRecords().Select(
            (record, index) => record with { Properties = [new("class", PropertyValue.Of(index % 4))] }));
        var prints = Fingerprints(graphs, MorganOptions.Default);
        var passing = Ranked(prints[0], prints).FindAll(hit => int.Parse(hit.Id, CultureInfo.InvariantCulture) % 4 == 1);
        var near = passing.FindAll(hit => hit.Similarity >= 0.1);
        var (query, parameters) = (graphs[0].AsQuery(), new SimilarityParameters { MinSimilarity = 0.1 });
        var options = new SearchOptions { Filter = new() { Expression = "class = 1" } };

        var beyond = new SimilarityParameters { Measure = SimilarityMeasure.Tanimoto, Beyond = 0.9 };
        var far = await collection.SearchAsync(query, engine, beyond, options);
        Assert.Equal(passing.Except(near).Select(hit => hit.Id).Order(), far.Ids().Order());
        var counted = await collection.SearchAsync(query, engine, parameters, new(options) { CountOnly = true });
        Assert.Equal(near.Count, counted.Summary.Count);

        List<Scored> paged = [];
        options.Limit = 3;
        do
        {
            var page = await collection.SearchAsync(query, engine, parameters, options);
            paged.AddRange(Scores(page));
            options.PageToken = page.Summary.NextPageToken;
        }
        while (options.PageToken.Length > 0);
        Assert.InRange(near.Count, 10, passing.Count - 10);
        Assert.Equal(near, paged);
    }

    [Fact]
    public async Task The_index_is_built_only_on_use_and_spares_most_records_a_score()
    {
        var graphs = Families(new Random(7), 3000);
        using var collection = Samples.Collection(graphs);
        IndexKind[] index = [FingerprintIndexKind.Instance];
        Assert.Equal(graphs.Length, collection.Snapshot.RecordsWithout(index));

        var result =
            await collection.SearchAsync(graphs[0].AsQuery(), "fingerprint", new SimilarityParameters { MinSimilarity = 0.7 });

        Assert.Equal(0, collection.Snapshot.RecordsWithout(index));
        Assert.InRange(result.Summary.Counters.Candidates, 1, graphs.Length / 20);
    }

    [Fact]
    public async Task An_index_from_the_cache_gives_the_same_hits()
    {
        var graphs = Families(new Random(8), 500);
        var folder = Directory.CreateTempSubdirectory("graphsieve-");
        SearchResult before;
        using (var first = new StandaloneCollection(SimilarityFamily.Instance, cacheFolder: folder.FullName))
        {
            first.Put(graphs.AsRecords());
            before = await first.SearchAsync(graphs[0].AsQuery(), "fingerprint", Top(50));
            first.Maintain();
        }

        using (var second = new StandaloneCollection(SimilarityFamily.Instance, cacheFolder: folder.FullName))
        {
            Assert.Equal(0, second.Snapshot.RecordsWithout([FingerprintIndexKind.Instance]));
            Assert.Equal(before.Hits, (await second.SearchAsync(graphs[0].AsQuery(), "auto", Top(50))).Hits);
        }

        folder.Delete(recursive: true);
    }

    private static SimilarityParameters Top(int count) => new() { Measure = SimilarityMeasure.Tanimoto, Top = count };

    /// <summary>Variants of a few graphs of very different sizes, so that there are near records, and equal ones.</summary>
    private static LabelledGraph[] Families(Random random, int count)
    {
        LabelledGraph[] parents =
            [.. Enumerable.Range(0, count / 25).Select(_ => random.NextGraph(1 + random.Next(30), 0.02, 5, 2, connected: true))];
        return [.. Enumerable.Range(0, count).Select(_ => random.Edited(parents[random.Next(parents.Length)], random.Next(4)))];
    }

    private static HashSet<ushort>[] Fingerprints(LabelledGraph[] graphs, MorganOptions options)
    {
        var store = GraphStore.Of(graphs);
        var fingerprinter = new MorganFingerprinter(store, options, Deadline.Never);
        return [.. Enumerable.Range(0, store.Count).Select(ordinal => fingerprinter.Bits(store[ordinal]).ToArray().ToHashSet())];
    }

    /// <summary>All records, best first. The weights are in tenths.</summary>
    private static List<Scored> Ranked(HashSet<ushort> query, HashSet<ushort>[] records, int alpha = 10, int beta = 10) =>
    [
        .. records.Select((record, id) =>
        {
            int shared = record.Count(query.Contains);
            int others = (alpha * (query.Count - shared)) + (beta * (record.Count - shared));
            double whole = (10 * shared) + others;
            return shared == 0 ? new Scored($"{id}", 0, 1) : new Scored($"{id}", 10 * shared / whole, others / whole);
        }).OrderBy(hit => hit.Distance).ThenBy(hit => hit.Id, StringComparer.Ordinal),
    ];

    private static IEnumerable<Scored> Scores(SearchResult result) =>
        result.Hits.Select(hit => new Scored(hit.Id, hit.Similarity, hit.Distance));

    private sealed record Scored(string Id, double Similarity, double Distance);
}
