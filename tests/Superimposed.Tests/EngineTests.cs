using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Testing;

namespace GraphSieve.Superimposed.Tests;

public class EngineTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(2, 2, 2)]
    [InlineData(3, 4, 3)]
    [InlineData(4, 3, 6)]
    [InlineData(5, 25, 20)]
    public async Task Every_engine_agrees_with_brute_force_under_random_costs_and_weights(
        int seed, int vertexLabels, int edgeLabels)
    {
        var random = new Random(seed);
        var graphs = random.NextCollection(50, vertexLabels, edgeLabels);
        using var collection = Trials.Indexed(graphs);
        for (int trial = 0; trial < 50; trial++)
        {
            var (query, parameters) = (random.NextQuery(graphs, 8), random.NextParameters());
            var expected = new Reference(parameters).Search(graphs, query);
            foreach (string engine in Trials.Engines)
            {
                Assert.Equal(expected, (await collection.SearchAsync(query.AsQuery(), engine, parameters)).Pairs());
                var counted = await collection.SearchAsync(query.AsQuery(), engine, parameters, new() { CountOnly = true });
                Assert.Equal(expected.Count, counted.Summary.Count);
            }
        }
    }

    [Fact]
    public async Task Auto_agrees_with_scan_on_large_queries_in_many_graphs()
    {
        var random = new Random(6);
        var graphs = random.NextCollection(2500, 3, 3);
        using var collection = Trials.Indexed(graphs);
        for (int trial = 0; trial < 60; trial++)
        {
            var (query, parameters) = (random.NextQuery(trial % 10 == 0 ? graphs[3..4] : graphs, 70), random.NextParameters());
            var scanned = await collection.SearchAsync(query.AsQuery(), "scan", parameters);
            Assert.Equal(scanned.Pairs(), (await collection.SearchAsync(query.AsQuery(), "auto", parameters)).Pairs());
        }
    }

    [Fact]
    public async Task Auto_agrees_with_scan_on_graphs_of_every_shape()
    {
        var random = new Random(11);
        LabelledGraph[] graphs =
        [
            .. Enumerable.Range(0, 150).Select(index => index % 2 == 0
                ? random.NextGraph(random.Next(5, 90), 0.003, connected: true)
                : random.NextMolecule(random.Next(18, 30), 3, 2).WithHub(index % 17)).Select(random.Weighted),
        ];
        using var collection = Trials.Indexed(graphs);
        var tape = collection.Snapshot.Segments[0].Segment.Indexes.Find(ArcTapeKind.Instance, IndexSettings.Defaults)!;
        var shapes = tape.Counts.Bytes.Span.ToArray().Chunk(GraphCounts.Block)
            .Where((_, run) => run % GraphCounts.Columns == GraphCounts.ShapeColumn);
        Assert.Equal(Enum.GetValues<Shape>(), shapes.SelectMany(run => run).Distinct().Order().Select(shape => (Shape)shape));

        for (int trial = 0; trial < 80; trial++)
        {
            var (query, parameters) = (random.NextQuery(graphs, 9), random.NextParameters());
            var scanned = await collection.SearchAsync(query.AsQuery(), "scan", parameters);
            Assert.Equal(scanned.Pairs(), (await collection.SearchAsync(query.AsQuery(), "auto", parameters)).Pairs());
        }
    }

    [Fact]
    public void The_search_for_hard_pairs_agrees_with_brute_force()
    {
        var random = new Random(12);
        var graphs = random.NextCollection(30, 3, 2);
        var store = GraphStore.Of(graphs);
        for (int trial = 0; trial < 60; trial++)
        {
            var (graph, parameters) = (random.NextQuery(graphs, 8), random.NextParameters());
            var query = PricedQuery.Of(QueryGraph.Of(graph), ParameterMessages.ToMetric(parameters));
            var search = new BranchAndBound(query, Price.Of(query, store), Deadline.Never) { Patience = trial % 5 };
            double within = ParameterMessages.ToBounds(parameters).Within;
            foreach (var (ordinal, record) in graphs.Index())
            {
                double? distance = (double?)new Reference(parameters).Distance(graph, record);
                Assert.Equal(distance <= within ? distance : double.PositiveInfinity, search.Measure(store[ordinal], within));
            }
        }
    }

    [Fact]
    public async Task A_mapping_costs_its_distance_and_the_differences_add_up_to_it()
    {
        var random = new Random(7);
        var graphs = random.NextCollection(30, 3, 3);
        using var collection = Trials.Indexed(graphs);
        int differences = 0;
        for (int trial = 0; trial < 60; trial++)
        {
            var (query, parameters) = (random.NextQuery(graphs, 7), random.NextParameters());
            var result = await collection.SearchAsync(
                query.AsQuery(), Trials.Engines[trial % 4], parameters, new() { IncludeMappings = true });
            foreach (var hit in result.Hits)
            {
                int[] images = [.. hit.Mapping.Select(pair => (int)pair.Record)];
                var graph = graphs[int.Parse(hit.Id, null)];
                Assert.Equal((decimal)hit.Distance, new Reference(parameters).Cost(query, graph, images));
                Assert.Equal((decimal)hit.Distance, hit.Differences.Sum(difference => (decimal)difference.Cost));
                Assert.All(hit.Differences, difference =>
                    Assert.Equal(difference.QueryVertices.Select(vertex => (long)images[vertex]), difference.RecordVertices));
                differences += hit.Differences.Count;
            }
        }

        Assert.True(differences > 100);
    }

    [Fact]
    public async Task Searches_stay_exact_through_writes_and_deletions_before_any_upkeep()
    {
        var random = new Random(8);
        var graphs = random.NextCollection(400, 3, 2);
        using var collection = Trials.Indexed(graphs[..380]);
        collection.Put(graphs[380..].AsRecords(380));
        collection.Delete("5", "77", "390");
        Assert.Equal(20, collection.Snapshot.Segments.Where(Untaped).Sum(part => part.Segment.Count));
        var query = random.PartOf(graphs[3], 4);
        var parameters = new V1.SuperimposedParameters { Within = 3 };
        var expected = new Reference(parameters).Search(graphs, query).Where(hit => hit.Id is not ("5" or "77" or "390"));

        foreach (string engine in Trials.Engines)
            Assert.Equal(expected, (await collection.SearchAsync(query.AsQuery(), engine, parameters)).Pairs());

        static bool Untaped(LiveSegment part) => part.Segment.Indexes.Find(ArcTapeKind.Instance, IndexSettings.Defaults) is null;
    }

    [Fact]
    public async Task Indexes_read_from_the_cache_answer_the_same()
    {
        var random = new Random(9);
        var graphs = random.NextCollection(300, 3, 2);
        var query = random.NextQuery(graphs[3..4], 6).AsQuery();
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            List<V1.SearchResult> built = await SearchAllAsync(put: true), loaded = await SearchAllAsync(put: false);
            Assert.Equal(built.Select(Trials.Pairs), loaded.Select(Trials.Pairs));
            Assert.Equal(built.Select(result => result.Summary.Counters.Candidates),
                loaded.Select(result => result.Summary.Counters.Candidates));
            Assert.All(built, result => Assert.NotEmpty(result.Hits));
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        async Task<List<V1.SearchResult>> SearchAllAsync(bool put)
        {
            using var collection = new StandaloneCollection(SuperimposedFamily.Instance, cacheFolder: folder.FullName);
            collection.Put(put ? graphs.AsRecords() : []);
            collection.Maintain();
            List<V1.SearchResult> results = [];
            foreach (string engine in Trials.Engines)
            {
                results.Add(await collection.SearchAsync(query, engine, new V1.SuperimposedParameters { Within = 2 }));
                results.Add(
                    await collection.SearchAsync(query, engine, new V1.SuperimposedParameters { Within = 1.5, Linear = new() }));
            }

            collection.Maintain();
            foreach (var (_, kind) in SuperimposedFamily.Instance.Indexes)
                AssertRoundTrip(
                    kind, new IndexInput(collection.Snapshot.Segments[0].Segment, IndexSettings.Defaults, Deadline.Never));
            return results;
        }
    }

    [Fact]
    public async Task Each_engine_leaves_fewer_candidates_than_the_one_before()
    {
        var random = new Random(10);
        LabelledGraph[] graphs = [.. Enumerable.Range(0, 400).Select(_ => random.NextMolecule(random.Next(8, 25), 4, 3))];
        using var collection = Trials.Indexed(graphs);
        var query = random.PartOf(graphs.First(graph => graph.EdgeCount > 25), 12).AsQuery();
        List<long> candidates = [];
        foreach (string engine in new[] { "scan", "topoprune", "pis", "auto" })
            candidates.Add((await collection.SearchAsync(query, engine, new V1.SuperimposedParameters { Within = 3 }))
                .Summary.Counters.Candidates);

        Assert.Equal(candidates.Distinct().OrderDescending(), candidates);
    }

    private static void AssertRoundTrip(IndexKind kind, IndexInput input)
    {
        if (kind is ArcTapeKind tape)
            AssertRoundTrip(tape, input);
        else
            AssertRoundTrip((FragmentIndexKind)kind, input);
    }

    private static void AssertRoundTrip<T>(IndexKind<T> kind, IndexInput input)
        where T : class
    {
        byte[] bytes = BytesOf(kind.Build(input));
        Assert.Equal(bytes, BytesOf(kind.Read(new SectionReader(bytes), input)));

        byte[] BytesOf(T index) => SectionWriter.ToBytes(writer => kind.Write(index, writer));
    }
}
