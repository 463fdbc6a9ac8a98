using Google.Protobuf;
using GraphSieve.Cluster.V1;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

/// <summary>Filters, <c>without</c>, sorting and columns in every family, on one process and on three shards.</summary>
public sealed class SortingTests(MergeTests.ThreeShards cluster) : IClassFixture<MergeTests.ThreeShards>
{
    /// <summary>Each search's parameters, and those that give all its hits if the first ask only for the nearest.</summary>
    private static readonly Dictionary<string, (SearchMethods Family, IMessage? Parameters, IMessage? ForAll, int Top)> Searches =
        new()
        {
            ["records"] = (SearchMethods.Records, null, null, int.MaxValue),
            ["subgraph"] = (SearchMethods.Subgraph, null, null, int.MaxValue),
            ["supergraph"] = (SearchMethods.Supergraph, null, null, int.MaxValue),
            ["within"] = (SearchMethods.Similarity, new SimilarityParameters { Within = 6 }, null, int.MaxValue),
            ["top"] = (SearchMethods.Similarity, new SimilarityParameters { Top = 23 },
                new SimilarityParameters { Within = 99 }, 23),
            ["tanimoto"] = (SearchMethods.Similarity, new SimilarityParameters { Measure = SimilarityMeasure.Tanimoto },
                new SimilarityParameters { MinSimilarity = 0 }, 10),
            ["superimposed"] = (SearchMethods.Superimposed, new SuperimposedParameters { Top = 17 },
                new SuperimposedParameters { Within = 99 }, 17),
        };

    public static TheoryData<string> Kinds => [.. Searches.Keys];

    private CallInvoker[] Deployments => [cluster.Alone.Calls, cluster.Gateway.Calls];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Pages_streams_and_counts_follow_the_definitions(string kind)
    {
        var (random, (family, parameters, forAll, top)) = (new Random(kind.Length), Searches[kind]);
        var records = Records(200).Select(record => random.WithProperties(new GraphRecord(record.Id, record.Graph.ToGraph())))
            .ToDictionary(record => record.Id);
        await cluster.Gateway.Calls.FillAsync(records.Values.Select(record => record.ToMessage()), kind);
        var query = new Query { Graph = random.NextGraph(kind == "supergraph" ? 14 : 2, 0.5, connected: true).ToMessage() };
        var all = (await cluster.Alone.Calls.StreamAsync(family.Stream, RequestFor(new(), forAll ?? parameters)))[0].Result.Hits;
        int hits = 0;
        foreach (string name in RandomProperties.Names)
        {
            var (filter, descending) = (random.NextFilter(), random.Next(2) == 0);
            var stored = records.Values.Where(record => record.Graph.VertexCount == 2).ElementAt(random.Next(10));
            var drawn = random.NextGraph(3, 0, connected: true);
            var options = new SearchOptions
            {
                Filter = new() { Expression = filter.Text },
                Without = { new Query { RecordId = stored.Id }, new Query { Graph = drawn.ToMessage() } },
                Sort = new() { Property = name, Descending = descending },
                Columns = { "mixed", "graph.edges" },
            };
            var expected = all.Select(hit => records[hit.Id]).Where(filter.Passes)
                .Where(record => !BruteForce.Contains(record.Graph, stored.Graph) && !BruteForce.Contains(record.Graph, drawn))
                .Take(top).SortedBy(name, descending)
                .Select(record => (record.Id, record.ValueOf(name)?.ToMessage(), record.ValueOf("graph.edges")?.ToMessage()))
                .ToList();
            hits += expected.Count;
            foreach (var calls in Deployments)
            {
                var request = RequestFor(options, parameters);
                Assert.Equal(expected, (await calls.StreamAsync(family.Stream, request))[0].Result.Hits.Select(Row));
                Assert.Equal(expected, (await PagesAsync(calls, family, request.Clone())).Select(Row));
                request.Options.CountOnly = true;
                Assert.Equal(expected.Count, (await calls.PageAsync(request, family)).Summary.Count);
            }
        }

        Assert.True(hits > 20, $"only {hits} hits");

        AnySearchRequest RequestFor(SearchOptions options, IMessage? chosen)
        {
            var request = Request(query, new(options) { Collection = kind }, chosen);
            if (!family.HasQueries)
                request.Queries.Clear();
            return request;
        }

        static (string, Value?, Value?) Row(Hit hit) => (hit.Id, hit.SortValue, hit.Record.Properties["graph.edges"]);
    }

    [Fact]
    public async Task A_sorted_batch_for_the_nearest_is_the_same_on_shards()
    {
        var options = new SearchOptions { Sort = new() { Property = "id" }, Limit = 6 };
        var request = Request(new Query(), options, new SimilarityParameters { Top = 9 });
        request.Queries.AddRange([new() { RecordId = "r0" }, new() { RecordId = "nobody" }, new() { RecordId = "r3" }]);
        var alone = await cluster.Alone.Calls.StreamAsync(SearchMethods.Similarity.Batch, request);
        var merged = await cluster.Gateway.Calls.StreamAsync(SearchMethods.Similarity.Batch, request);

        Assert.Equal([0, 6, 0, 6], merged.Select(answer => answer.Result?.Hits.Count ?? 0));
        Assert.Equal(
            alone.Select(answer => (answer.Error, answer.Result.Bare())),
            merged.Select(answer => (answer.Error, answer.Result.Bare())));
    }

    [Fact]
    public async Task A_property_that_only_one_shard_has_is_listed_and_sorted_by()
    {
        var records = Records(30);
        records[7].Properties["rare"] = new() { Flag = true };
        records[8].Properties["n"] = new() { Text = "eight" };
        await cluster.Gateway.Calls.FillAsync(records, "rare");
        foreach (var calls in Deployments)
        {
            var client = new RecordsService.RecordsServiceClient(calls);
            var options = new SearchOptions { Collection = "rare", Sort = new() { Property = "rare" }, Limit = 2 };
            var page = (await client.SearchRecordsAsync(new() { Options = options })).Result;
            Assert.Equal(["r7", "r0"], page.Hits.Select(hit => hit.Id));
            Assert.Equal(
                ["n Mixed 30", "pad Text 30", "rare Flag 1", "graph.vertices Number 30", "graph.edges Number 30"],
                (await client.ListPropertiesAsync(new() { Collection = "rare" })).Properties
                    .Select(property => $"{property.Name} {property.Type} {property.Count}"));

            options.Sort.Property = "rarer";
            var (code, problem) = await FailureAsync(async () => await client.SearchRecordsAsync(new() { Options = options }));
            Assert.Equal(
                (StatusCode.InvalidArgument, "UNKNOWN_PROPERTY", "no record has a property named 'rarer': did you mean 'rare'?"),
                (code, problem?.Reason, problem?.Message));
        }
    }

    [Fact]
    public async Task Errors_are_the_same_on_shards()
    {
        var sorted = Request(options: new() { Sort = new() { Property = "n" }, Limit = 1 });
        string token = (await cluster.Gateway.Calls.PageAsync(sorted)).Summary.NextPageToken;
        (SearchOptions Options, string Field)[] cases =
        [
            (new() { Without = { new Query { RecordId = "nobody" } } }, "options.without[0].record_id"),
            (new() { Without = { new Query { Text = "[C;R]" } } }, "options.without[0]"),
            (new() { Columns = { "mol.weight" } }, "options.columns[0]"),
            (new() { Sort = new() }, "options.sort.property"),
            (new() { Sort = new() { Property = "n", Descending = true }, PageToken = token }, "options.page_token"),
        ];
        foreach (var (options, field) in cases)
        {
            var expected = await FailureAsync(() => cluster.Alone.Calls.PageAsync(Request(options: options)));
            Assert.Equal(field, expected.Problem?.Field);
            Assert.Equal(expected, await FailureAsync(() => cluster.Gateway.Calls.PageAsync(Request(options: options))));
        }
    }

    private static async Task<List<Hit>> PagesAsync(CallInvoker calls, SearchMethods family, AnySearchRequest request)
    {
        List<Hit> hits = [];
        for (request.Options.Limit = 4; ; request.Options.Limit += 3)
        {
            var page = await calls.PageAsync(request, family);
            hits.AddRange(page.Hits);
            if ((request.Options.PageToken = page.Summary.NextPageToken).Length == 0)
                return hits;
        }
    }
}
