using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Testing;
using GraphSieve.V1;
using static GraphSieve.V1.SimilarityMeasure;

namespace GraphSieve.Similarity.Tests;

/// <summary>Edit distance and overlap under a request's costs.</summary>
public sealed class CostTests
{
    private static readonly LabelledGraph Chain = Samples.Graph("ABC", "01 12");

    public static TheoryData<SimilarityMeasure, int> Palettes => new()
    {
        { Edit, 0 }, { Edit, 1 }, { Edit, 2 }, { Edit, 3 }, { Edit, 4 },
        { Overlap, 0 }, { Overlap, 1 }, { Overlap, 2 }, { Overlap, 3 }, { Overlap, 4 },
    };

    [Theory]
    [MemberData(nameof(Palettes))]
    public void A_comparison_gives_the_least_cost_and_edits_that_add_up_to_it(SimilarityMeasure measure, int palette)
    {
        var random = new Random(20 + palette);
        for (int trial = 0; trial < 200; trial++)
        {
            var costs = new RandomCosts(random, RandomCosts.Palettes[palette], measure);
            LabelledGraph query = random.Small(6, 15), graph = random.Small(6, 15);
            var response = Compare(query, graph, measure, costs.Message);

            Assert.True(response.Complete);
            Assert.Equal(costs.Distance(query, graph), response.Distance);
            Assert.Equal(response.Distance, costs.Cost(query, graph, Samples.Images(response.Mapping, query)));
            Assert.Equal(response.Distance, response.Differences.Sum(step => step.Cost), 1e-9 * response.Distance);
        }
    }

    [Theory]
    [MemberData(nameof(Palettes))]
    public async Task Ranges_the_nearest_and_far_neighbours_are_those_of_brute_force(SimilarityMeasure measure, int palette)
    {
        var random = new Random(30 + palette);
        List<LabelledGraph> graphs = [.. Enumerable.Range(0, 90).Select(_ => random.Small(5))];
        using var collection = Samples.Collection(graphs);
        for (int trial = 0; trial < 4; trial++)
        {
            var costs = new RandomCosts(random, RandomCosts.Palettes[palette], measure);
            var query = random.Small(5);
            var ranked = graphs.AsRecords().Select(record => (record.Id, Distance: costs.Distance(query, record.Graph)))
                .OrderBy(hit => hit.Distance).ThenBy(hit => hit.Id, StringComparer.Ordinal).ToList();
            double within = ranked[random.Next(30)].Distance;
            var near = ranked.FindAll(hit => hit.Distance <= within);
            foreach (string engine in new[] { "auto", "scan" })
            {
                var nearest = await SearchAsync(new(), new() { IncludeMappings = true });
                Assert.Equal(ranked.Take(10), nearest.Hits.Select(hit => (hit.Id, hit.Distance)));
                Assert.All(nearest.Hits, hit => Assert.False(hit.HasLowerBound));
                Assert.All(
                    nearest.Hits, hit => Assert.Equal(hit.Distance, hit.Differences.Sum(step => step.Cost), 1e-9 * hit.Distance));
                var range = await SearchAsync(new() { Within = within }, new());
                Assert.Equal(near, range.Hits.Select(hit => (hit.Id, hit.Distance)));
                var counted = await SearchAsync(new() { Within = within }, new() { CountOnly = true });
                Assert.Equal(near.Count, counted.Summary.Count);
                var far = await SearchAsync(new() { Beyond = within }, new());
                Assert.Equal(ranked.Skip(near.Count).Select(hit => hit.Id).Order(), far.Ids().Order());

                Task<SearchResult> SearchAsync(SimilarityParameters parameters, SearchOptions options)
                {
                    (parameters.Measure, parameters.Costs) = (measure, costs.Message);
                    return collection.SearchAsync(query.AsQuery(), engine, parameters, options);
                }
            }
        }
    }

    [Fact]
    public void An_edge_is_deleted_and_inserted_where_relabelling_it_costs_more()
    {
        var costs = V1.EditCosts.Parser.ParseJson(
            """{ "edges": { "relabelling": { "defaultCost": 9 }, "deletion": { "defaultCost": 0.25 } } }""");
        var response = Compare(Samples.Graph("AB", "01"), new LabelledGraph(["A", "B"], [new(0, 1, "2")]), Edit, costs);

        Assert.Equal(
            [(DifferenceKind.Deleted, 0.25), (DifferenceKind.Inserted, 1)],
            response.Differences.Select(step => (step.Kind, step.Cost)));
    }

    [Fact]
    public void The_similarity_of_an_overlap_is_the_cost_of_what_it_keeps()
    {
        var costs = V1.EditCosts.Parser.ParseJson("""{ "vertices": { "deletion": { "byLabel": { "A": 0.1, "C": 0.2 } } } }""");
        var response = Compare(Chain, Samples.Graph("AB", "01"), Overlap, costs);

        Assert.Equal((1.2, 2.1), (response.Distance, response.Similarity));
    }

    [Theory]
    [InlineData("""{ "measure": 3, "costs": {} }""", "parameters.costs")]
    [InlineData("""{ "minSimilarity": 0.5, "costs": {} }""", "parameters.costs")]
    [InlineData("""{ "noSharedLabels": true, "costs": {} }""", "parameters.no_shared_labels")]
    [InlineData(
        """{ "costs": { "edges": { "deletion": { "defaultCost": -1 } } } }""", "parameters.costs.edges.deletion.default_cost")]
    [InlineData(
        """{ "costs": { "edges": { "insertion": { "byLabel": { "1": "NaN" } } } } }""",
        "parameters.costs.edges.insertion.by_label")]
    [InlineData("""{ "costs": { "edges": { "insertion": { "defaultCost": 1e30 } } } }""", "parameters.costs")]
    public async Task Costs_that_make_no_sense_are_refused_by_name(string json, string field)
    {
        using var collection = Samples.Collection([Chain]);
        var error = await Assert.ThrowsAsync<GraphSieveException>(
            () => collection.SearchAsync(Chain.AsQuery(), parameters: SimilarityParameters.Parser.ParseJson(json)));

        Assert.Equal((Fault.InvalidArgument, field), (error.Fault, error.Field));
    }

    [Theory]
    [InlineData("ctree")]
    [InlineData("nbm")]
    public async Task An_engine_that_takes_no_costs_says_why_and_names_those_that_do(string engine)
    {
        using var collection = Samples.Collection([Chain]);
        var error = await Assert.ThrowsAsync<GraphSieveException>(
            () => collection.SearchAsync(Chain.AsQuery(), engine, new SimilarityParameters { Costs = new() }));

        Assert.EndsWith("count every difference as 1: choose auto, scan", error.Message, StringComparison.Ordinal);
    }

    private static CompareGraphsResponse Compare(
        LabelledGraph query, LabelledGraph target, SimilarityMeasure measure, V1.EditCosts costs)
    {
        var request = new CompareGraphsRequest
        {
            Query = new() { Graph = query.ToMessage() },
            Target = new() { Graph = target.ToMessage() },
            Measure = measure,
            Costs = costs,
        };
        return Comparison.Run(request, Deadline.Never);
    }
}
