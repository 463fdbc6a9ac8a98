using GraphSieve.Cluster.V1;
using Step = GraphSieve.Cluster.V1.FollowResponse.StepOneofCase;

namespace GraphSieve.Ingestion.Tests;

/// <summary>When writes are acknowledged in a process that also searches. The test plays the follower, step by step.</summary>
public sealed class LocalFollowerTests : IAsyncLifetime, IDisposable
{
    // Well under the time after which a write gives its follower up.
    private static readonly TimeSpan Soon = TimeSpan.FromSeconds(15);

    private readonly CancellationTokenSource stop = new();
    private Site site = null!;
    private Service service = null!;
    private IAsyncEnumerator<FollowResponse> steps = null!;

    public async Task InitializeAsync()
    {
        service = await (site = new Site(Backend.Sqlite)).StartAsync();
        steps = service.LocalFeed.FollowAsync(new(), stop.Token).GetAsyncEnumerator();
        await TakeAsync(Step.CaughtUp);
    }

    public async Task DisposeAsync() => await site.DisposeAsync();

    public void Dispose() => stop.Dispose();

    [Fact]
    public async Task A_reply_waits_until_the_write_is_applied()
    {
        var creating = service.CreateAsync();
        await TakeAsync(Step.Begin);
        await TakeAsync(Step.Commit);

        Assert.Equal(1, (await service.DescribeAsync()).Revision);
        Assert.False(creating.IsCompleted);
        await FollowUntilAsync(creating);
    }

    [Fact]
    public async Task A_write_to_a_collection_that_never_shows_in_the_feed_is_not_kept_waiting()
    {
        var creating = service.CreateAsync();
        await StoredAsync(collections: 1);
        var dropping = service.DropAsync();
        await StoredAsync(collections: 0);

        Assert.Empty(await FollowUntilAsync(Task.WhenAll(creating, dropping)));
    }

    [Fact]
    public async Task A_drop_waits_for_a_first_round_that_is_under_way()
    {
        var creating = service.CreateAsync();
        await TakeAsync(Step.Begin);
        var dropping = service.DropAsync();
        await StoredAsync(collections: 0);

        Assert.False(dropping.IsCompleted);
        Assert.Equal([Step.Commit, Step.DroppedUid], await FollowUntilAsync(Task.WhenAll(creating, dropping)));
    }

    private async Task TakeAsync(Step expected)
    {
        Assert.True(await steps.MoveNextAsync().AsTask().WaitAsync(Soon));
        Assert.Equal(expected, steps.Current.StepCase);
    }

    private async Task StoredAsync(int collections)
    {
        using var patience = new CancellationTokenSource(Soon);
        while ((await service.Client.ListCollectionsAsync(new())).Collections.Count != collections)
            await Task.Delay(10, patience.Token);
    }

    private async Task<List<Step>> FollowUntilAsync(Task replies)
    {
        List<Step> taken = [];
        var following = Task.Run(async () =>
        {
            while (await steps.MoveNextAsync())
                taken.Add(steps.Current.StepCase);
        });
        await replies.WaitAsync(Soon);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => following);
        return taken;
    }
}
