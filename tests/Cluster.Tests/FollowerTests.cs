using System.Runtime.CompilerServices;
using GraphSieve.Cluster.V1;
using GraphSieve.Subgraph;
using Microsoft.Extensions.DependencyInjection;
using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

/// <summary>What a search service says when it cannot keep up with the store.</summary>
public sealed class FollowerTests : Deployment
{
    private volatile Func<FollowResponse, CancellationToken, Task> beforeStep = (_, _) => Task.CompletedTask;

    public override Task InitializeAsync() => StartIngestionAsync();

    [Fact]
    public async Task A_collection_whose_round_fails_is_named_and_answered_by_another_replica_until_it_recovers()
    {
        await Ingestion.Calls.FillAsync(Records(10));
        Node failing = await StartFollowerAsync(), sound = await StartSearchAsync(0, 1);
        var calls = (await StartGatewayAsync([failing, sound])).Calls;
        beforeStep = (step, _) =>
            step.Changes?.Changes_[0].Id == "r3" ? throw new InsufficientMemoryException() : Task.CompletedTask;

        await calls.Store().DeleteRecordsAsync(new() { Collection = Name, Ids = { "r3" } });
        await calls.FillAsync(Records(5), "other");

        var (code, problem) = await FailureAsync(failing.Calls.CountAsync);
        Assert.Equal(StatusCode.Unavailable, code);
        Assert.Matches($"'{Name}' cannot be searched.* out of memory", problem?.Message);
        for (int search = 0; search < 4; search++)
            Assert.Equal(9, await calls.CountAsync());
        Assert.Equal(5, (await failing.Calls.PageAsync(Request(options: new() { Collection = "other" }))).Hits.Count);
        Assert.Equal($"degraded\n{problem!.Message}\n", await ReadinessAsync(failing));
        Assert.Contains("graphsieve_failed_collections 1", await failing.MetricsAsync(), StringComparison.Ordinal);
        Assert.Contains(failing.Log.Lines, line => line.Contains(problem.Message, StringComparison.Ordinal));

        beforeStep = (_, _) => Task.CompletedTask;
        await Eventually.HoldsAsync(() => ReadinessAsync(failing), text => text == "ok\n");
        Assert.Equal(9, await failing.Calls.CountAsync());
    }

    [Fact]
    public async Task An_error_of_any_kind_in_a_first_round_fails_one_collection_which_can_be_dropped()
    {
        await Ingestion.Calls.FillAsync(Records(10));
        beforeStep = (step, _) => step.Changes is null ? Task.CompletedTask : throw new InvalidOperationException("a bug");
        var search = await StartFollowerAsync();
        var calls = (await StartGatewayAsync([search])).Calls;

        Assert.Contains("a bug", (await FailureAsync(calls.CountAsync)).Problem?.Message, StringComparison.Ordinal);
        await calls.Store().DropCollectionAsync(new() { Collection = Name });

        Assert.Equal(StatusCode.NotFound, (await FailureAsync(calls.CountAsync)).Code);
        Assert.Equal("ok\n", await ReadinessAsync(search));
    }

    [Theory]
    [InlineData("broken")]
    [InlineData("silent")]
    public async Task A_replica_that_is_behind_says_so_in_each_reply(string feed)
    {
        await Ingestion.Calls.FillAsync(Records(10));
        var search = await StartFollowerAsync("--max-lag-seconds", "1");
        TaskCompletionSource heard = new(), mended = new();
        beforeStep = (step, token) =>
            !heard.Task.IsCompleted ? Task.FromResult(step.Heartbeat is not null && heard.TrySetResult())
            : feed == "silent" || mended.Task.IsCompleted ? mended.Task.WaitAsync(token)
            : throw new IOException();

        var late = await Eventually.HoldsAsync(() => search.Calls.PageAsync(Request()), result => result.Summary.Notes.Count > 0);
        mended.SetResult();

        Assert.Contains("behind the store for over 1 s", late.Summary.Notes[0], StringComparison.Ordinal);
        Assert.Equal((10, true), (late.Hits.Count, late.Summary.Lagging));
        await Eventually.HoldsAsync(() => search.Calls.PageAsync(Request()), result => result.Summary.Notes.Count == 0);
    }

    [FactWith(Needs.Processes)]
    public async Task A_process_that_really_runs_out_of_memory_fails_one_collection_and_follows_the_others()
    {
        var random = new Random(1);
        var store = Ingestion.Calls.Store();
        await Ingestion.Calls.FillAsync(Records(10));
        await store.CreateCollectionAsync(new() { Collection = "large" });
        foreach (var batch in Records(400).Chunk(20))
        {
            foreach (var record in batch)
                record.Properties["pad"].Text = random.GetHexString(100_000);
            await store.PutRecordsAsync(new() { Collection = "large", Records = { batch } });
        }

        (int port, int httpPort) = (Ports.Next(), Ports.Next());
        using var child = Child.Server(
            "Subgraph",
            ["--port", $"{port}", "--http-port", $"{httpPort}", "--ingestion", Ingestion.Url, "--data", Folder],
            new Dictionary<string, string> { [Child.HeapLimit] = "0x3000000" });
        await child.Start().AnswersAsync($"http://127.0.0.1:{httpPort}/readyz");
        using var channel = Channels.Open(new Uri($"http://127.0.0.1:{port}"));
        var calls = channel.CreateCallInvoker();
        long revision = (await store.DeleteRecordsAsync(new() { Collection = Name, Ids = { "r3" } })).Revision;

        var (_, problem) = await FailureAsync(() => calls.PageAsync(Request(options: new() { Collection = "large" })));
        Assert.Contains("out of memory", problem?.Message, StringComparison.Ordinal);
        Assert.Equal(9, (await calls.PageAsync(Request(options: new() { MinRevision = revision }))).Hits.Count);
    }

    private static async Task<string> ReadinessAsync(Node node)
    {
        using var http = Ports.Client();
        return await http.GetStringAsync(new Uri(node.Http, "/readyz"));
    }

    private async Task<Node> StartFollowerAsync(params string[] args)
    {
        var feed = new Extra(services => services.AddSingleton<IChangeFeed>(
            provider => new WatchedFeed(new PeerChangeFeed(provider.GetRequiredService<PeerDirectory>()), this)));
        var node = await Add(() => [feed, new SubgraphPart()], ["--ingestion", Ingestion.Url, .. args]).StartAsync();
        await node.ReadyAsync();
        return node;
    }

    private sealed class WatchedFeed(IChangeFeed feed, FollowerTests test) : IChangeFeed
    {
        public async IAsyncEnumerable<FollowResponse> FollowAsync(
            FollowRequest request, [EnumeratorCancellation] CancellationToken token)
        {
            await foreach (var step in feed.FollowAsync(request, token))
            {
                await test.beforeStep(step, token);
                yield return step;
            }
        }
    }
}
