using GraphSieve.Search;
using GraphSieve.Segments;
using Grpc.Core.Interceptors;
using Microsoft.Extensions.DependencyInjection;
using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

/// <summary>The operator's limits on what one caller can make a server do.</summary>
public sealed class GreedyCallerTests : Deployment
{
    private const string Greedy = "k-greedy", Modest = "k-modest", Writer = "k-writer";

    private static readonly string[] Keys = ["--read-keys", $"{Greedy},{Modest}", "--write-keys", Writer];
    private static readonly string[] Secret = ["--cluster-secret", "k-secret"];

    [Fact]
    public async Task No_call_outlasts_the_ceiling_whatever_timeout_it_asks_for()
    {
        await StartIngestionAsync();

        // It has cliques of 15 vertices without number, and none of 16.
        await Ingestion.Calls.FillAsync([new() { Id = "hard", Graph = GraphOf(90, (one, other) => one % 15 != other % 15) }]);
        var search = await StartSearchAsync(0, 1, null, "--max-search-seconds", "1", "--warm-up-seconds", "0");
        var gateway = await StartGatewayAsync([search], "--max-search-seconds", "1");
        var random = new Random(1);
        var comparison = new CompareGraphsRequest { Query = Tangle(), Target = Tangle(), TimeoutSeconds = 1e9 };
        var listing = new ListDuplicatesRequest { Collections = { Name }, MinRevisions = { [Name] = 1000 } };

        var failures = await Task.WhenAll(
            FailureAsync(() => gateway.Calls.PageAsync(
                Request(new() { Graph = GraphOf(16, (_, _) => true) }, new() { TimeoutSeconds = 1e9 }))),
            FailureAsync(() => ListAsync(search.Calls, listing)),
            FailureAsync(() => ListAsync(gateway.Calls, listing)),
            FailureAsync(() => new SimilarityService.SimilarityServiceClient(gateway.Calls)
                .CompareGraphsAsync(comparison, deadline: Eventually.Deadline).ResponseAsync));

        Assert.All(failures, failure => Assert.Equal("DEADLINE_EXCEEDED", failure.Problem?.Reason));
        Assert.All(failures[..3], failure => Assert.EndsWith("1 s, this server's limit", failure.Problem?.Message));

        Query Tangle() => new() { Graph = GraphOf(40, (_, _) => random.Next(4) == 0) };
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public async Task A_key_that_holds_its_share_of_the_slots_leaves_the_rest_to_others(int shardsBehindGateway)
    {
        string[] limits = ["--max-searches", "4", "--max-searches-per-key", "1", "--warm-up-seconds", "0"];
        var (door, searchers) = await StartGuardedAsync(shardsBehindGateway, limits);
        var waiting = As(Greedy, door).PageAsync(Request(options: new() { MinRevision = await FillAsync() + 1 }));
        await Eventually.HoldsAsync(() => searchers.All(node => Busy(node) == 1));

        // A caller cannot pass for another by naming it.
        var disguised = As(Greedy, door).Intercept(headers => [.. headers, new Metadata.Entry(Caller.Header, "write-keys/1")]);
        var search = await FailureAsync(() => disguised.PageAsync(Request()));
        var listing = await FailureAsync(() => ListAsync(As(Greedy, door), new() { Collections = { Name } }));

        Assert.All([search, listing], failure => Assert.Contains("this key has its share", failure.Problem?.Message));
        Assert.Equal(StatusCode.ResourceExhausted, search.Code);
        Assert.Equal(10, await As(Modest, door).CountAsync());
        await Eventually.HoldsAsync(() => searchers.All(node => Busy(node) == 1));
        await ListAsync(As(Modest, door), new() { Collections = { Name, "others" } });
        await Ingestion.Calls.Store().DeleteRecordsAsync(new() { Collection = Name, Ids = { "r0" } });
        Assert.Equal(9, (await waiting).Hits.Count);
        await Eventually.HoldsAsync(() => searchers.All(node => Busy(node) == 0));
        Assert.Equal(9, await As(Greedy, door).CountAsync());

        static int Busy(Node node) => node.App.Services.GetRequiredService<SearchScheduler>().Calls;
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_read_key_starts_no_build_and_uses_the_indexes_that_the_settings_list(int shardsBehindGateway)
    {
        var (door, _) = await StartGuardedAsync(shardsBehindGateway, "--read-keys-start-builds", "false");
        long revision = await FillAsync();
        var reader = As(Modest, door);

        var (code, problem) = await FailureAsync(() => SearchAsync(reader, "pis", revision));
        var scanned = await SearchAsync(reader, "auto", revision);
        var listing = await FailureAsync(() => ListAsync(reader, new() { Collections = { Name } }));

        Assert.Equal((StatusCode.PermissionDenied, StatusCode.PermissionDenied), (code, listing.Code));
        Assert.Contains("list the engine pis", problem?.Message);
        Assert.All(await IndexesAsync(reader), index => Assert.Equal(IndexState.NotBuilt, index.State));
        Assert.NotEmpty(scanned.Hits);
        Assert.Equal(scanned.Hits, (await SearchAsync(As(Writer, door), "topoprune", revision)).Hits);
        var updated = await Ingestion.Calls.Store()
            .UpdateCollectionAsync(new() { Collection = Name, Settings = new() { Engines = { "pis" } } });
        Assert.Equal(scanned.Hits, (await SearchAsync(reader, "pis", updated.Collection.Revision)).Hits);
    }

    [Fact]
    public async Task A_build_past_its_memory_budget_fails_alone_and_is_not_tried_again()
    {
        await StartIngestionAsync();
        await Ingestion.Calls.FillAsync([new() { Id = "large", Graph = LargeGraph() }]);
        await Ingestion.Calls.FillAsync(Records(10), "small");
        var search = await StartSearchAsync(0, 1, null, "--max-build-megabytes", "16", "--warm-up-seconds", "0");

        var first = await FailureAsync(() => SearchAsync(search.Calls, "pis"));
        var second = await FailureAsync(() => SearchAsync(search.Calls, "pis"));

        Assert.Equal(first, second);
        Assert.Contains("building the pis index takes more than the 16 MB", first.Problem?.Message);
        Assert.Equal(first.Problem?.Message, (await IndexesAsync(search.Calls)).Single(index => index.Name == "pis").Failure);
        Assert.Single(search.Log.Lines, line => line.Contains("cannot be built", StringComparison.Ordinal));
        Assert.Single((await SearchAsync(search.Calls, "auto")).Hits);
        Assert.NotEmpty((await SearchAsync(search.Calls, "pis", collection: "small")).Hits);
    }

    [Fact]
    public async Task A_merged_segment_inherits_a_failure_over_budget_until_the_large_record_is_deleted()
    {
        await StartIngestionAsync();
        await Ingestion.Calls.FillAsync([new() { Id = "large", Graph = LargeGraph() }, .. Records(3)]);
        var search = await StartSearchAsync(0, 1, null, "--max-build-megabytes", "16", "--warm-up-seconds", "0");
        var collection = search.App.Services.GetRequiredService<Replica>().Find(Name)!;
        await FailureAsync(() => SearchAsync(search.Calls, "pis"));
        var failure = FailureOfBuild();

        var store = Ingestion.Calls.Store();
        long revision = (await store.PutRecordsAsync(new() { Collection = Name, Records = { Records(6)[3..] } })).Revision;
        await Eventually.HoldsAsync(() => collection.Current is { Segments.Count: 1 } now && now.State.Revision == revision);
        Assert.Same(Assert.IsAssignableFrom<Exception>(failure), FailureOfBuild());

        await store.DeleteRecordsAsync(new() { Collection = Name, Ids = { "large", "r0", "r3", "r4", "r5" } });
        await Eventually.HoldsAsync(() => collection.Current.Segments is [{ Segment.Count: 2 }]);
        Assert.True((await SearchAsync(search.Calls, "pis")).Summary.Complete);

        Exception? FailureOfBuild()
        {
            var kind = search.App.Services.GetServices<SearchFamily>().SelectMany(family => family.Indexes)
                .First(index => index.Kind.Name == "pis").Kind;
            var snapshot = collection.Current;
            return snapshot.Segments[0].Segment.Indexes.Progress(kind, snapshot.State.Settings)?.Exception?.InnerException;
        }
    }

    /// <summary>A graph with millions of different fragments.</summary>
    private static Graph LargeGraph()
    {
        var random = new Random(1);
        var graph = GraphOf(2000, (_, _) => random.Next(250) == 0);
        foreach (var vertex in graph.Vertices)
            vertex.Label = $"{random.Next(200)}";
        return graph;
    }

    private static CallInvoker As(string key, Node node) =>
        node.Calls.Intercept(headers => [.. headers, new Metadata.Entry("x-api-key", key)]);

    private static Graph GraphOf(int vertices, Func<int, int, bool> joins) => new()
    {
        Vertices = { Enumerable.Range(0, vertices).Select(_ => new Vertex { Label = "A" }) },
        Edges =
        {
            from target in Enumerable.Range(0, vertices)
            from source in Enumerable.Range(0, target)
            where joins(source, target)
            select new Edge { Source = source, Target = target, Label = "1" },
        },
    };

    private static Task<SearchResult> SearchAsync(CallInvoker calls, string engine, long revision = 0, string collection = Name)
    {
        var options = new SearchOptions { Collection = collection, Engine = engine, MinRevision = revision, TimeoutSeconds = 80 };
        var request = Request(new() { Graph = GraphOf(2, (_, _) => true) }, options, new SuperimposedParameters { Within = 3 });
        return calls.PageAsync(request, SearchMethods.Superimposed);
    }

    private static async Task<IEnumerable<IndexStatus>> IndexesAsync(CallInvoker calls) =>
        (await new IndexService.IndexServiceClient(calls).ListIndexesAsync(new() { Collection = Name }))
            .Indexes.Where(index => index.Family == "superimposed");

    private static async Task ListAsync(CallInvoker calls, ListDuplicatesRequest request)
    {
        var client = new DuplicateService.DuplicateServiceClient(calls);
        using var call = client.ListDuplicates(request, deadline: Eventually.Deadline);
        Assert.NotNull((await call.ResponseStream.ReadAllAsync().LastAsync()).Summary);
    }

    private async Task<long> FillAsync()
    {
        await Ingestion.Calls.FillAsync(Records(5), "others");
        return await Ingestion.Calls.FillAsync(Records(10));
    }

    /// <summary>Returns the node that has the keys: a gateway, or with no shards a search process by itself.</summary>
    private async Task<(Node Door, Node[] Searchers)> StartGuardedAsync(int shards, params string[] limits)
    {
        await StartIngestionAsync();
        var searchers = await Task.WhenAll(Enumerable.Range(0, Math.Max(shards, 1))
            .Select(shard => StartSearchAsync(shard, Math.Max(shards, 1), null, [.. limits, .. shards == 0 ? Keys : Secret])));
        return (shards == 0 ? searchers[0] : await StartGatewayAsync(searchers, [.. Keys, .. Secret]), searchers);
    }
}
