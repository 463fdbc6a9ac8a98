using System.Diagnostics;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GraphSieve.Search;

/// <summary>Keeps a replica in step with the change feed, and calls the feed again whenever it breaks.</summary>
internal sealed partial class FeedFollower(Replica replica, IChangeFeed feed, Shard shard, ILogger<FeedFollower> log)
    : BackgroundService, IReadiness
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);

    private readonly TaskCompletionSource loaded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile string? trouble;
    private Round? round;

    // Zero while the feed is open and has nothing more to send.
    private long behindSince = Stopwatch.GetTimestamp();

    /// <summary>
    /// Completes when the replica has first caught up. It then stays fit to search, even while the feed is away.
    /// </summary>
    public Task Loaded => loaded.Task;

    /// <summary>How long the replica may have lacked a write: since the feed broke, or since the round under way began.</summary>
    public TimeSpan Lag =>
        Volatile.Read(ref behindSince) is not 0 and var since ? Stopwatch.GetElapsedTime(since) : TimeSpan.Zero;

    public ValueTask<string?> WhyNotReadyAsync(CancellationToken token) =>
        new(Loaded.IsCompleted ? null : trouble is null ? "loading the collections" : $"waiting for the change feed: {trouble}");

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await Task.Run(replica.LoadCache, CancellationToken.None);
        while (!stoppingToken.IsCancellationRequested)
        {
            using var ended = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, replica.NextLoss);
            try
            {
                await FollowAsync(ended.Token);
            }
            catch (Exception error) when (!ended.IsCancellationRequested)
            {
                string reason = Peer.Explain(error);
                if (trouble is null)
                    LogBroken(reason);
                trouble = reason;
            }
            catch (Exception) when (ended.IsCancellationRequested)
            {
                // The process is stopping, or a collection must be fetched again from the start.
            }
            finally
            {
                EndRound();
            }

            FallBehind();
            await Task.Delay(RetryDelay, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static CollectionState StateOf(V1.Collection collection) => new(
        collection.Uid, collection.Name, collection.Kind == V1.CollectionKind.Unspecified ? null : (RecordKind)collection.Kind,
        collection.Revision, [.. collection.Settings?.Engines ?? []],
        new IndexSettings(new Dictionary<string, double>(collection.Settings?.IndexSettings ?? [])));

    private static void Add(Round round, Changes changes)
    {
        foreach (var change in changes.Changes_)
        {
            if (change.Body.IsEmpty)
                round.Delete(change.Sequence, change.Id);
            else
                round.Put(change.Sequence, RecordCodec.Decode(change.Id, change.Body.Span));
        }
    }

    private async Task FollowAsync(CancellationToken token)
    {
        var request = new FollowRequest { Shard = shard.Index, ShardCount = shard.Count };
        request.Cursors.AddRange(replica.Collections.Select(collection => collection.Current)
            .Select(snapshot => new Cursor { CollectionUid = snapshot.State.Uid, Position = snapshot.Position }));
        bool caughtUp = false;
        await foreach (var step in feed.FollowAsync(request, token))
        {
            switch (step.StepCase)
            {
                case FollowResponse.StepOneofCase.Begin:
                    round = replica.Begin(StateOf(step.Begin.Collection), step.Begin.FromScratch);
                    break;
                case FollowResponse.StepOneofCase.Changes:
                    Add(round!, step.Changes);
                    break;
                case FollowResponse.StepOneofCase.Commit:
                    replica.Apply(round!, step.Commit.Position);
                    EndRound();
                    break;
                case FollowResponse.StepOneofCase.DroppedUid:
                    replica.Drop(step.DroppedUid);
                    break;
                case FollowResponse.StepOneofCase.CaughtUp:
                    (trouble, caughtUp) = (null, true);
                    loaded.TrySetResult();
                    break;
            }

            if (caughtUp && round is null)
                Volatile.Write(ref behindSince, 0);
            else
                FallBehind();
        }
    }

    private void EndRound()
    {
        round?.Dispose();
        round = null;
    }

    private void FallBehind() => Interlocked.CompareExchange(ref behindSince, Stopwatch.GetTimestamp(), 0);

    [LoggerMessage(LogLevel.Warning, "The change feed is away, and will be called again: {Reason}")]
    private partial void LogBroken(string reason);
}
