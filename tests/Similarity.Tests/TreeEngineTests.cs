using GraphSieve.Segments;
using GraphSieve.Testing;
using GraphSieve.V1;
using static GraphSieve.V1.SimilarityMeasure;

namespace GraphSieve.Similarity.Tests;

public sealed class TreeEngineTests(EngineTests.Data data) : IClassFixture<EngineTests.Data>
{
    [Theory]
    [InlineData(Edit)]
    [InlineData(Overlap)]
    public async Task Nbm_says_that_it_is_approximate_and_gives_the_costs_of_real_mappings_in_order(SimilarityMeasure measure)
    {
        int good = 0;
        foreach (var query in data.Queries)
        {
            var ranked = data.Ranked(measure, query);
            var all = await data.Collection.SearchAsync(
                query.AsQuery(), "nbm", new SimilarityParameters { Measure = measure, Within = 100 });
            var top = await data.Collection.SearchAsync(
                query.AsQuery(), "nbm", new SimilarityParameters { Measure = measure, Top = 10 },
                    new() { IncludeMappings = true });

            Assert.True(top.Summary.Approximate);
            Assert.Equal(ranked.Count, all.Hits.Count);
            Assert.Equal(all.Ids().Take(10), top.Ids());
            Assert.All(top.Hits, hit => Assert.Equal(
                hit.Distance, Definitions.Cost(measure, query, data.Graphs[hit.Id], Samples.Images(hit.Mapping, query))));
            good += top.Hits.Count(hit => hit.Distance <= ranked[9].Distance);
        }

        Assert.InRange(good, 7 * data.Queries.Length, 10 * data.Queries.Length);
    }

    [Fact]
    public async Task A_small_range_leaves_most_of_the_tree_unopened()
    {
        var random = new Random(1);
        var graphs = Enumerable.Range(0, 1000).Select(_ => random.NextGraph(random.Next(3, 20), 0.1, vertexLabels: 5)).ToList();
        using var collection =
            Samples.Collection(graphs, new IndexSettings(new Dictionary<string, double> { ["ctree.min_children"] = 4 }));

        var summary =
            (await collection.SearchAsync(graphs[0].AsQuery(), "ctree", new SimilarityParameters { Within = 1 })).Summary;

        Assert.False(summary.Approximate);
        Assert.InRange(summary.Counters.NodesVisited, 1, 100);
        Assert.InRange(summary.Counters.Candidates, 1, 20);
    }

    [Fact]
    public async Task Gdindex_merges_the_graphs_that_it_covers_with_those_that_it_verifies()
    {
        using var collection = new Search.StandaloneCollection(
            SimilarityFamily.Instance,
                settings: new IndexSettings(new Dictionary<string, double> { ["gdindex.max_vertices"] = 5 }));
        collection.Put(data.Graphs.Select(record => new Graphs.GraphRecord(record.Key, record.Value)));
        foreach (var query in data.Queries)
        {
            var ranked = data.Ranked(Mismatch, query);
            var top = await collection.SearchAsync(
                query.AsQuery(), "gdindex", new SimilarityParameters { Measure = Mismatch, Top = 30 });
            var far = await collection.SearchAsync(
                query.AsQuery(), "gdindex", new SimilarityParameters { Measure = Mismatch, Beyond = 2 });

            Assert.Equal(ranked.Take(30), top.Hits.Select(hit => (hit.Id, hit.Distance)));
            Assert.Equal(data.Graphs.Keys.Except(ranked.Where(hit => hit.Distance <= 2).Select(hit => hit.Id)), far.Ids());
            Assert.Equal(
                data.Graphs.Values.Count(graph => graph.VertexCount <= 5), top.Summary.Counters.Details["graphs_covered"]);
        }
    }

    [Fact]
    public async Task Gdindex_counts_the_graphs_that_it_hands_to_the_count_index_of_auto()
    {
        var random = new Random(3);
        var graphs = Enumerable.Range(0, 200).Select(index => random.NextGraph(index % 4 == 0 ? 14 : 5, 0.1, 8)).ToList();
        using var collection = Samples.Collection(graphs);

        var result = await collection.SearchAsync(
            graphs[0].AsQuery(), "gdindex", new SimilarityParameters { Measure = Mismatch, Within = 2 });

        Assert.Equal(50, result.Summary.Counters.Details["handed_to_auto"]);
        Assert.InRange(result.Summary.Counters.Details["pruned_by_auto"], 1, 49);
    }

    [Fact]
    public async Task Auto_uses_gdindex_for_near_neighbours_of_a_small_query_once_it_is_built()
    {
        var random = new Random(2);
        using var collection =
            Samples.Collection(Enumerable.Range(0, 300).Select(index => random.NextGraph(index % 10 == 0 ? 14 : 6, 0.4)));
        var (query, near) =
            (Samples.Graph("ABC", "01 12").AsQuery(), new SimilarityParameters { Measure = Mismatch, Within = 1 });

        var before = await collection.SearchAsync(query, parameters: near);
        await collection.SearchAsync(query, "gdindex", near);
        var after = await collection.SearchAsync(query, parameters: near);

        Assert.Equal(before.Hits, after.Hits);
        Assert.False(before.Summary.Counters.Details.ContainsKey("graphs_covered"));
        Assert.Equal(
            (270, 1), (after.Summary.Counters.Details["graphs_covered"], after.Summary.Counters.Details["near_searches"]));
    }
}
