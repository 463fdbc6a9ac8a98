using Google.Protobuf;
using GraphSieve.Cluster.V1;
using GraphSieve.Formats;
using GraphSieve.Search;
using Microsoft.Extensions.DependencyInjection;
using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

/// <summary>A gateway over three shards gives what one process gives, page tokens and errors included.</summary>
public sealed class MergeTests(MergeTests.ThreeShards cluster) : IClassFixture<MergeTests.ThreeShards>
{
    private static readonly Record[] Things = Records(300);

    private static readonly Dictionary<string, (SearchMethods Family, IMessage Parameters)> Searches = new()
    {
        ["subgraph"] = (SearchMethods.Subgraph, new SubgraphParameters()),
        ["induced"] = (SearchMethods.Subgraph, new SubgraphParameters { Matching = Matching.Induced }),
        ["supergraph"] = (SearchMethods.Supergraph, new SupergraphParameters()),
        ["within"] = (SearchMethods.Similarity, new SimilarityParameters { Within = 4 }),
        ["top"] = (SearchMethods.Similarity, new SimilarityParameters { Top = 23 }),
        ["top-within"] = (SearchMethods.Similarity, new SimilarityParameters { Top = 14, Within = 3 }),
        ["unbounded"] = (SearchMethods.Similarity, new SimilarityParameters()),
        ["overlap"] = (SearchMethods.Similarity, new SimilarityParameters { Measure = SimilarityMeasure.Overlap, Top = 15 }),
        ["ratio"] = (SearchMethods.Similarity, new SimilarityParameters { Measure = SimilarityMeasure.Mccs, WithinRatio = 0.5 }),
        ["tanimoto"] = (SearchMethods.Similarity, new SimilarityParameters { Measure = SimilarityMeasure.Tanimoto }),
        ["min-similarity"] = (SearchMethods.Similarity, new SimilarityParameters { MinSimilarity = 0.05 }),
        ["superimposed"] = (SearchMethods.Superimposed, new SuperimposedParameters { Within = 2 }),
        ["superimposed-unbounded"] = (SearchMethods.Superimposed, new SuperimposedParameters()),
        ["beyond"] = (SearchMethods.Similarity, new SimilarityParameters { Beyond = 9 }),
    };

    public static TheoryData<string> Kinds => [.. Searches.Keys];

    private CallInvoker Gateway => cluster.Gateway.Calls;

    private CallInvoker Alone => cluster.Alone.Calls;

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Pages_and_their_tokens_are_the_same(string kind)
    {
        var (family, parameters) = Searches[kind];
        int pages = 0;
        foreach (var query in Queries())
            pages = Math.Max(pages, await ComparePagesAsync(family, Request(query, new() { Limit = 7 }, parameters)));
        Assert.True(pages > 1);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Streams_batches_and_counts_are_the_same(string kind)
    {
        var (family, parameters) = Searches[kind];
        SearchOptions[] choices =
            [new(), new() { Limit = 5 }, new() { CountOnly = true, Limit = 1 }, new() { AllowPartial = true }];
        foreach (var options in choices)
        {
            var request = Request(Queries()[0], options, parameters);
            await CompareStreamsAsync(family.Stream, request);
            request.Queries.AddRange([new Query(), .. Queries(), new Query { RecordId = "nobody" }, Queries()[1]]);
            var answers = await CompareStreamsAsync(family.Batch, request);
            Assert.Equal(Enumerable.Range(0, request.Queries.Count), answers.Select(answer => answer.QueryIndex));
            Assert.Equal("RECORD_NOT_FOUND", answers[^2].Error.Reason);
        }
    }

    [Fact]
    public async Task Pages_that_end_by_size_lose_no_hit()
    {
        await Gateway.FillAsync(Records(90, padding: 100_000), "large");
        var request = Request(options: new() { Collection = "large", IncludeProperties = true });
        Assert.InRange(await ComparePagesAsync(SearchMethods.Subgraph, request), 9, 90);
        Assert.Equal(90, (await CompareStreamsAsync(SearchMethods.Subgraph.Stream, request))[0].Result.Hits.Count);
    }

    [Theory]
    [InlineData("molecules", Format.Smiles, "C[N+](C)(C)C", "CN(C)C", "[13CH3]N", "c1ccccc1N", "[2H]CN", "[H]NC", "CN",
        "C[N+](C)(C)CC", "*CN", "C[C@H](N)O")]
    [InlineData("patterns", Format.Smarts, "[#6]~[#7]", "[C;R]", "c:c")]
    public async Task A_record_is_the_same_query_on_every_shard(string collection, Format format, params string[] texts)
    {
        await Gateway.FillAsync(texts.Select(text => new Record { Id = text, Text = text, Format = format }), collection);
        var request = Request(options: new() { Collection = collection, IncludeGraphs = true });
        request.Queries.AddRange(texts.Select(text => new Query { RecordId = text }));
        await CompareStreamsAsync(SearchMethods.Supergraph.Batch, request);
        if (format == Format.Smiles)
        {
            Assert.All((await CompareStreamsAsync(SearchMethods.Subgraph.Batch, request))[1..],
                answer => Assert.NotEmpty(answer.Result.Hits));
        }
    }

    [Fact]
    public async Task Errors_keep_their_status_reason_and_field()
    {
        AnySearchRequest[] requests =
        [
            Request(options: new() { Collection = "absent" }), Request(options: new() { Engine = "steam" }),
            Request(options: new() { PageToken = "torn" }), Request(options: new() { Limit = -1 }), Request(new Query()), new(),
            Request(new Query { RecordId = "nobody" }), Request(options: new() { MinRevision = 99, TimeoutSeconds = 0.01 }),
        ];
        foreach (var request in requests)
        {
            var expected = await FailureAsync(() => Alone.PageAsync(request));
            Assert.NotNull(expected.Problem);
            Assert.Equal(expected, await FailureAsync(() => Gateway.PageAsync(request)));
            Assert.Equal(expected, await FailureAsync(() => Gateway.StreamAsync(SearchMethods.Subgraph.Stream, request)));
        }

        Assert.Empty(await Gateway.StreamAsync(SearchMethods.Subgraph.Batch, new() { Options = Request().Options }));
        Assert.Equal(StatusCode.InvalidArgument,
            (await FailureAsync(() => Gateway.StreamAsync(SearchMethods.Subgraph.Batch, new()))).Code);
    }

    [Fact]
    public async Task A_property_is_called_unknown_only_if_no_shard_has_it()
    {
        var records = Records(30);
        records[0].Properties["rare"] = new() { Number = 1 };
        await Gateway.FillAsync(records, "notes");
        foreach (var (name, notes) in new[] { ("rare", 0), ("absent", 1) })
        {
            var request = Request(options: new() { Collection = "notes", Filter = new() { Expression = $"{name} = 1" } });
            Assert.Equal(
                notes, (await CompareStreamsAsync(SearchMethods.Subgraph.Stream, request))[0].Result.Summary.Notes.Count);
        }
    }

    [Fact]
    public async Task The_nearest_under_costs_are_those_of_one_server()
    {
        var records = Records(30);
        await Gateway.FillAsync(records, "costs");
        var costs = new EditCosts { Vertices = new() { Insertion = new() { DefaultCost = 0.3 } } };
        var request = Request(
            new Query { Graph = records[0].Graph }, new() { Collection = "costs" }, new SimilarityParameters { Costs = costs });
        var hits = (await CompareStreamsAsync(SearchMethods.Similarity.Stream, request))[0].Result.Hits;

        Assert.Contains(hits, hit => !double.IsInteger(hit.Distance));
    }

    [Fact]
    public async Task Weights_and_labels_that_only_one_shard_has_are_enough()
    {
        var records = Records(30);
        records[0].Graph = new() { Vertices = { new Vertex { Label = "rare", Weight = 1 } } };
        await Gateway.FillAsync(records, "weights");
        var costs = new CostMatrix { Entries = { new LabelCost { QueryLabel = "rare", RecordLabel = "rarer", Cost = 2 } } };
        SuperimposedParameters[] choices = [new() { Linear = new() }, new() { Mutation = new() { VertexCosts = costs } }];
        foreach (var parameters in choices)
        {
            foreach (string engine in new[] { "auto", "scan", "pis", "topoprune" })
            {
                var options = new SearchOptions { Collection = "weights", Engine = engine };
                var request = Request(new Query { Graph = records[0].Graph }, options, parameters);
                var result = (await CompareStreamsAsync(SearchMethods.Superimposed.Stream, request))[0].Result;
                Assert.Equal(records[0].Id, result.Hits[0].Id);
                Assert.Empty(result.Summary.Notes);
            }
        }
    }

    [Fact]
    public async Task Weights_that_no_shard_has_get_a_note()
    {
        var query = new Query { Graph = new() { Vertices = { new Vertex { Weight = 1 } } } };
        var request = Request(query, parameters: new SuperimposedParameters { Linear = new() });

        var result = await Gateway.PageAsync(request, SearchMethods.Superimposed);

        Assert.Empty(result.Hits);
        Assert.Contains("vertex weights", Assert.Single(result.Summary.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Processes_with_no_family_know_the_engines_of_all() => Assert.Equal(
        cluster.Alone.App.Services.GetServices<SearchFamily>().SelectMany(family => family.Engines).Distinct().Order(),
        EngineNames.All);

    [Fact]
    public async Task Index_reports_and_counters_are_summed()
    {
        var (merged, single) = (await ReportAsync(Gateway), await ReportAsync(Alone));
        Assert.Equal(single.Revision, merged.Revision);
        Assert.Equal(
            single.Indexes.Select(index => (index.Family, index.Name, index.State)),
            merged.Indexes.Select(index => (index.Family, index.Name, index.State)));
        Assert.Contains(merged.Indexes, index => index.Records == Things.Length && index.Bytes > 0);
        var scan = await Gateway.PageAsync(Request(options: new() { Engine = "scan", CountOnly = true }));
        Assert.Equal(Things.Length, scan.Summary.Counters.Candidates);

        static Task<ListIndexesResponse> ReportAsync(CallInvoker calls) => Eventually.HoldsAsync(
            () => new IndexService.IndexServiceClient(calls).ListIndexesAsync(new() { Collection = Name, MinRevision = 1 })
                .ResponseAsync,
            report => report.Indexes.All(index => index.State != IndexState.Building));
    }

    private static Query[] Queries() =>
    [
        new() { Graph = new Random(1).PartOf(Things[4].Graph.ToGraph(), 2).ToMessage() },
        new() { Graph = new Random(2).NextGraph(12, 0.3).ToMessage() },
        .. Things[..3].Select(record => new Query { RecordId = record.Id }),
    ];

    private async Task<int> ComparePagesAsync(SearchMethods family, AnySearchRequest request)
    {
        for (int pages = 1; ; pages++)
        {
            var expected = await Alone.PageAsync(request, family);
            Assert.Equal(expected.Bare(), (await Gateway.PageAsync(request, family)).Bare());
            if ((request.Options.PageToken = expected.Summary.NextPageToken).Length == 0)
                return pages;
            request.Options.Limit *= 2;
        }
    }

    private async Task<List<AnySearchResponse>> CompareStreamsAsync(
        Method<AnySearchRequest, AnySearchResponse> method, AnySearchRequest request)
    {
        var (expected, merged) = (await Alone.StreamAsync(method, request), await Gateway.StreamAsync(method, request));
        Assert.Equal(expected.Count, merged.Count);
        foreach (var (one, many) in expected.Zip(merged))
            Assert.Equal((one.QueryIndex, one.Error, one.Result.Bare()), (many.QueryIndex, many.Error, many.Result.Bare()));
        return merged;
    }

    public sealed class ThreeShards : Deployment
    {
        public Node Gateway { get; private set; } = null!;

        public Node Alone { get; private set; } = null!;

        public override async Task InitializeAsync()
        {
            Alone = await Add(() => [new Ingestion.IngestionPart(), .. AllFamilies()]).StartAsync();
            Ingestion = Alone;
            Gateway = await StartGatewayAsync(await StartShardsAsync(3));
            await Gateway.Calls.FillAsync(Things);
        }
    }
}
