using System.Diagnostics;
using System.Runtime.CompilerServices;
using GraphSieve.Cluster.V1;
using GraphSieve.Hosting;

namespace GraphSieve.Ingestion;

/// <summary>
/// The change feed, read from the store. Each pass compares the follower's positions with one snapshot, so a needless wake-up
/// does no harm. A pass looks at the collections that were announced, and at all of them before each heartbeat.
/// </summary>
/// <param name="local">Set for the feed that the searches in this process follow.</param>
internal sealed class StoreFeed(Store store, LocalFollower? local = null) : IChangeFeed
{
    public async IAsyncEnumerable<FollowResponse> FollowAsync(
        FollowRequest request, [EnumeratorCancellation] CancellationToken token)
    {
        var rounds = new FeedRounds(request);
        var unread = store.Changes.Next;
        long lastHeartbeat = 0;
        for (bool first = true; ; first = false)
        {
            // In this order: the writes that the pass covers were announced before the notices are read.
            Task changed = store.Changes.Next;
            int covered = local?.BeginPass() ?? 0;
            var announced = ChangeNotices.Read(ref unread);
            bool isDue = first || Stopwatch.GetElapsedTime(lastHeartbeat) >= IChangeFeed.HeartbeatInterval / 2;
            await using (var session = await store.ReadAsync(token))
            {
                await foreach (var step in rounds.PassAsync(session, isDue ? null : announced))
                    yield return step;
            }

            local?.EndPass(covered);
            if (first)
                yield return new FollowResponse { CaughtUp = new CaughtUp() };
            if (isDue && request.Version >= IChangeFeed.Version)
                yield return new FollowResponse { Heartbeat = new Heartbeat() };
            lastHeartbeat = isDue ? Stopwatch.GetTimestamp() : lastHeartbeat;
            await changed.WaitAsync(IChangeFeed.HeartbeatInterval, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            token.ThrowIfCancellationRequested();
        }
    }
}
