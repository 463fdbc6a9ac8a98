using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Testing;
using static GraphSieve.V1.SimilarityMeasure;

namespace GraphSieve.Similarity.Tests;

/// <summary>The filters of <c>auto</c> lose no hit, and do prune.</summary>
public sealed class FilterTests
{
    [Theory]
    [MemberData(nameof(VerifierTests.Measures), MemberType = typeof(VerifierTests))]
    public void No_bound_from_counts_passes_the_distance_and_many_reach_it(V1.SimilarityMeasure measure)
    {
        var random = new Random(21);
        LabelledGraph[] graphs =
            [.. Enumerable.Range(0, 64).Select(index => index % 4 == 0 ? ManyLabels(random) : random.Small(7, 21))];
        var store = GraphStore.Of(graphs);
        var index = CountIndex.Build(store, Deadline.Never);
        var (profile, bounds, reached) = (new int[CountProfile.Length], new byte[graphs.Length], 0);
        for (int trial = 0; trial < 12; trial++)
        {
            var query = trial % 4 == 0 ? random.PartOf(graphs[trial], 4) : random.Small();
            CountProfile.Fill(store.Encode(query), profile);
            index.Bound(profile, measure.AsMapping(), 0, bounds);
            foreach (var (graph, bound) in graphs.Zip(bounds))
            {
                int distance = Definitions.Distance(measure, query, graph) ?? byte.MaxValue;
                Assert.InRange(bound, 0, distance);
                reached += bound == distance && bound > 0 ? 1 : 0;
            }
        }

        Assert.True(reached > 50, $"only {reached} bounds were tight");
    }

    [Fact]
    public async Task Counts_past_a_byte_lose_no_hit()
    {
        int[] sizes = [250, 255, 256, 257, 300, 302, 520, 560];
        using var collection = Samples.Collection(sizes.Select(size => RandomGraphs.Path(size)));
        foreach (int size in new[] { 254, 256, 301, 521 })
        {
            var parameters = new V1.SimilarityParameters { Within = 4 };
            var result = await collection.SearchAsync(RandomGraphs.Path(size).AsQuery(), parameters: parameters);
            Assert.Equal(
                sizes.Select(other => 2.0 * Math.Abs(other - size)).Where(distance => distance <= 4).Order(),
                result.Hits.Select(hit => hit.Distance));
        }
    }

    [Theory]
    [InlineData(2, 0.03)]
    [InlineData(4, 0.08)]
    [InlineData(1, 0.02)]
    public void The_subset_screen_keeps_every_graph_that_holds_the_subset(int labels, double density)
    {
        var random = new Random(22);
        LabelledGraph[] graphs =
            [.. Enumerable.Range(0, 300).Select(_ => random.NextGraph(16, density, labels, 2, connected: true))];
        using var collection = Samples.Collection(graphs);
        var segment = collection.Snapshot.Segments.Single().Segment;
        var (kept, asked) = (0, 0);
        foreach (var query in graphs.Take(6).Select(graph => random.PartOf(graph, 11)))
        {
            var screen = new SubsetScreen(segment.Indexes.Find(Screen.Kind, collection.Snapshot.State.Settings)!, query);
            var records = Bitmap.Full(graphs.Length);
            records.AndNot(screen.Unscreened);
            for (var relaxations = new Relaxations(query, segment.Graphs); relaxations.Missing < 4;)
            {
                Assert.True(relaxations.TryAdvance(int.MaxValue, Deadline.Never));
                foreach (ulong subset in relaxations.Level.Take(25))
                {
                    List<int> candidates = [];
                    screen.Narrow(relaxations.AllEdges & ~subset, records, candidates);
                    var matcher = new Matcher(MatchPlan.Compile(relaxations.ToQuery(subset), segment.Graphs), Deadline.Never);
                    Assert.Empty(records.ToArray().Where(ordinal => matcher.Matches(segment.Graphs[ordinal])).Except(candidates));
                    (kept, asked) = (kept + candidates.Count, asked + records.Count());
                }
            }
        }

        Assert.InRange(kept, 1, asked * (labels == 1 ? 0.9 : 0.2));
    }

    /// <summary>The verifier is held to brute force on small graphs, and stands in for it here.</summary>
    [Theory]
    [InlineData(Edit, 4, 14, 0.02)]
    [InlineData(Overlap, 2, 10, 0.02)]
    [InlineData(Mismatch, 2, 8, 0.02)]
    [InlineData(Mccs, 3, 12, 0.02)]
    [InlineData(Mccs, 6, 10, 0.05)]
    [InlineData(Mccs, 2, 70, 0.001)]
    public async Task Auto_verifies_few_records_and_agrees_with_a_scan(
        V1.SimilarityMeasure measure, int within, int size, double density)
    {
        var random = new Random(23);
        var seeds = Enumerable.Range(0, 20).Select(_ => random.NextGraph(size + 2, density, 4, 3, connected: true)).ToList();
        var dense = Enumerable.Range(0, 10).Select(_ => random.NextGraph(9, 0.9, 4, 3));
        using var collection = Samples.Collection(
            [.. Enumerable.Range(0, 400).Select(index => random.Edited(seeds[index % 20], random.Next(6))), .. dense]);
        foreach (var query in seeds.Take(4).Select(seed => (measure == Edit ? seed : random.PartOf(seed, size)).AsQuery()))
        {
            V1.SimilarityParameters[] asked = [new() { Within = within }, new() { Top = 3, Within = within }];
            foreach (var parameters in asked)
            {
                parameters.Measure = measure;
                var auto = await collection.SearchAsync(query, SearchFamily.Auto, parameters);
                Assert.NotEmpty(auto.Hits);
                Assert.Equal((await collection.SearchAsync(query, SearchFamily.Scan, parameters)).Hits, auto.Hits);
                if (measure == Edit || (measure, within) == (Mccs, 3))
                    Assert.InRange(auto.Summary.Counters.Candidates, 1, 150);
            }
        }
    }

    [Fact]
    public async Task Indexes_that_are_read_from_the_cache_give_the_same_answers()
    {
        var random = new Random(24);
        var folder = Directory.CreateTempSubdirectory("graphsieve-");
        var query = random.NextGraph(6, 0.1, connected: true).AsQuery();
        List<V1.SearchResult> answers = [];
        for (int run = 0; run < 2; run++)
        {
            using var collection = new StandaloneCollection(SimilarityFamily.Instance, cacheFolder: folder.FullName);
            if (run == 0)
                collection.Put(Enumerable.Range(0, 2000).Select(_ => random.NextGraph(7, 0.1, connected: true)).AsRecords());
            collection.Maintain();
            answers.Add(await collection.SearchAsync(query, "auto", new V1.SimilarityParameters { Within = 6 }));
            answers.Add(await collection.SearchAsync(query, "grafd", new V1.SimilarityParameters { Measure = Mccs, Within = 2 }));
            collection.Maintain();
        }

        folder.Delete(recursive: true);
        Assert.All(answers, answer => Assert.NotEmpty(answer.Hits));
        Assert.Equal(answers[..2].Select(Outcome), answers[2..].Select(Outcome));

        static string Outcome(V1.SearchResult result) => $"{result.Hits} {result.Summary.Counters.Candidates}";
    }

    private static LabelledGraph ManyLabels(Random random) => random.NextGraph(6, 0.6, vertexLabels: 60, edgeLabels: 30);
}
