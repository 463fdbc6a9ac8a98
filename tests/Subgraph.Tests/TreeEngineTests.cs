using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Testing;

namespace GraphSieve.Subgraph.Tests;

public sealed class TreeEngineTests
{
    private static readonly V1.SubgraphParameters Induced = new() { Matching = V1.Matching.Induced };

    [Fact]
    public async Task The_tree_visits_few_nodes_and_its_candidates_are_those_that_pass_the_pseudo_test()
    {
        var random = new Random(1);
        List<LabelledGraph> graphs = [.. Enumerable.Range(0, 1500).Select(_ => random.NextGraph(12, 0, connected: true))];
        using var collection = Filled(graphs, ("ctree.min_children", 4));

        var summary = (await collection.SearchAsync(random.PartOf(graphs[0], 6).AsQuery(), "ctree")).Summary;

        Assert.Equal("ctree", summary.Engine);
        Assert.InRange(summary.Counters.NodesVisited, 1, 1500 / 7);
        Assert.InRange(summary.Counters.Candidates, summary.Count, summary.Count + 2);
        Assert.InRange(summary.Counters.Details["graphs_reached"], summary.Counters.Candidates + 1, 300);
    }

    [Fact]
    public async Task Gdindex_refuses_a_query_that_is_neither_induced_nor_complete()
    {
        using var collection = Filled([RandomGraphs.Complete(4), RandomGraphs.Path(4)]);

        var error = await Assert.ThrowsAsync<GraphSieveException>(
            () => collection.SearchAsync(RandomGraphs.Path(3).AsQuery(), "gdindex"));

        Assert.Equal((Fault.UnsupportedQuery, "options.engine"), (error.Fault, error.Field));
        Assert.Contains("induced", error.Message, StringComparison.Ordinal);
        Assert.Equal(["0"], (await collection.SearchAsync(RandomGraphs.Complete(3).AsQuery(), "gdindex")).Ids());
        Assert.Equal(["1"], (await collection.SearchAsync(RandomGraphs.Path(3).AsQuery(), "gdindex", Induced)).Ids());
    }

    [Theory]
    [InlineData("gdindex.max_vertices", 16, 4)]
    [InlineData("gdindex.max_vertices", 5, 2)]
    [InlineData("gdindex.max_megabytes", 0, 0)]
    public async Task Graphs_beyond_the_budget_are_verified_and_the_reply_counts_those_covered(
        string setting, double value, int covered)
    {
        using var collection = Filled([.. new[] { 9, 2, 5, 7, 300 }.Select(size => RandomGraphs.Path(size))], (setting, value));

        var result = await collection.SearchAsync(RandomGraphs.Path(4).AsQuery(), "gdindex", Induced);

        var details = result.Summary.Counters.Details;
        Assert.Equal(["0", "2", "3", "4"], result.Ids());
        Assert.Equal((covered, 5 - covered), (details["graphs_covered"], details["graphs_not_covered"]));
    }

    [Fact]
    public async Task Gdindex_counts_the_graphs_that_it_hands_to_the_screen_of_auto()
    {
        var random = new Random(4);
        List<LabelledGraph> graphs =
            [.. Enumerable.Range(0, 200).Select(index => random.NextGraph(index % 4 == 0 ? 20 : 6, 0.02, 6, connected: true))];
        using var collection = Filled(graphs);

        var summary = (await collection.SearchAsync(random.PartOf(graphs[0], 5).AsQuery(), "gdindex", Induced)).Summary;

        Assert.Equal((50, 50), (summary.Counters.Details["graphs_not_covered"], summary.Counters.Details["handed_to_auto"]));
        Assert.InRange(summary.Counters.Details["pruned_by_auto"], 1, 49);
    }

    [Fact]
    public async Task The_tree_answers_from_a_mapped_file_after_a_restart()
    {
        // A small file is read into memory, so the graphs must be many.
        var (random, folder) = (new Random(5), Directory.CreateTempSubdirectory("graphsieve-"));
        List<LabelledGraph> graphs = [.. Enumerable.Range(0, 1000).Select(_ => random.NextGraph(7, 0.2, connected: true))];
        var query = random.PartOf(graphs[0], 4);
        using (var first = new StandaloneCollection(SubgraphFamily.Instance, cacheFolder: folder.FullName))
        {
            first.Put(graphs.AsRecords());
            await first.SearchAsync(query.AsQuery(), "ctree");
            first.Maintain();
        }

        using (var restarted = new StandaloneCollection(SubgraphFamily.Instance, cacheFolder: folder.FullName))
        {
            var result = await restarted.SearchAsync(query.AsQuery(), "ctree");

            var tree = restarted.Snapshot.Segments.Single().Segment.Indexes
                .Find(ClosureTreeIndex.Instance, IndexSettings.Defaults)!;
            Assert.Equal(
                graphs.AsRecords().Where(record => BruteForce.Contains(record.Graph, query)).Select(record => record.Id),
                result.Ids());
            Assert.True(tree.IsMapped);
        }

        folder.Delete(recursive: true);
    }

    [Theory]
    [InlineData("ctree")]
    [InlineData("gdindex")]
    public async Task Charges_and_smarts_tests_hold_though_the_index_knows_only_labels(string engine)
    {
        using var collection = new StandaloneCollection(SubgraphFamily.Instance);
        collection.Put(new[] { "CCO", "CC[O-]", "CCN", "C1CO1" }.Select(smiles =>
            Formats.RecordReader.ReadOne(smiles, new()).Record with { Id = smiles }));

        Assert.Equal(["CC[O-]"], await IdsAsync(new V1.Query { Text = "C[O-]" }));
        Assert.Equal(["CCO", "CC[O-]", "CCN"], await IdsAsync(new V1.Query { Text = "[#6]-!@[!#6]", Format = V1.Format.Smarts }));

        async Task<string[]> IdsAsync(V1.Query query) => (await collection.SearchAsync(query, engine, Induced)).Ids();
    }

    [Theory]
    [InlineData("ctree")]
    [InlineData("gdindex")]
    public async Task An_index_is_read_back_from_the_cache_and_not_built_again(string engine)
    {
        var random = new Random(2);
        var folder = Directory.CreateTempSubdirectory("graphsieve-");
        IndexKind kind = engine == "ctree" ? ClosureTreeIndex.Instance : DecompositionIndex.Instance;
        List<(string Ids, TimeSpan BuildTime)> runs = [];
        for (int run = 0; run < 2; run++)
        {
            using var collection = new StandaloneCollection(SubgraphFamily.Instance, cacheFolder: folder.FullName);
            collection.Put(Enumerable.Range(0, run == 0 ? 400 : 0).Select(_ => random.NextGraph(6, 0.3)).AsRecords());
            var result = await collection.SearchAsync(RandomGraphs.Path(3).AsQuery(), engine, Induced);
            collection.Maintain();
            var built = await collection.Snapshot.Segments.Single().Segment.Indexes.Progress(kind, IndexSettings.Defaults)!;
            runs.Add((string.Join(' ', result.Ids()), built.BuildTime));
        }

        folder.Delete(recursive: true);
        Assert.NotEmpty(runs[0].Ids);
        Assert.Equal(runs[0], runs[1]);
    }

    [Fact]
    public async Task Auto_uses_gdindex_for_induced_queries_once_it_is_built()
    {
        var random = new Random(3);
        List<LabelledGraph> graphs =
            [.. Enumerable.Range(0, 400).Select(index => random.NextGraph(index % 10 == 0 ? 20 : 6, 0.5))];
        using var collection = Filled(graphs);
        var query = random.PartOf(graphs[1], 4).AsQuery();

        var before = await collection.SearchAsync(query, parameters: Induced);
        await collection.SearchAsync(query, "gdindex", Induced);
        var after = await collection.SearchAsync(query, parameters: Induced);

        Assert.Equal(before.Ids(), after.Ids());
        Assert.Equal(0, before.Summary.Counters.NodesVisited);
        Assert.Equal(360, after.Summary.Counters.Details["graphs_covered"]);
    }

    private static StandaloneCollection Filled(List<LabelledGraph> graphs, params (string Name, double Value)[] settings)
    {
        var collection = new StandaloneCollection(SubgraphFamily.Instance, settings: new IndexSettings(settings.ToDictionary()));
        collection.Put(graphs.AsRecords());
        collection.Maintain();
        return collection;
    }
}
