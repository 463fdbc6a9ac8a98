using System.Diagnostics;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;
using Grpc.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Step = GraphSieve.Cluster.V1.FollowResponse.StepOneofCase;

namespace GraphSieve.Search;

/// <summary>
/// Keeps a replica in step with the change feed. An outage leaves every collection as it was, and the feed is called again. Any
/// other error in a round would come back each time, so it fails that one collection, and the feed goes on without it.
/// </summary>
internal sealed partial class FeedFollower(
    Replica replica, IChangeFeed feed, Shard shard, IConfiguration settings, ILogger<FeedFollower> log)
    : BackgroundService, IReadiness
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);

    private readonly int maxLagSeconds = settings.Number("max-lag-seconds", 30, least: 1);
    private readonly TaskCompletionSource loaded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly FailedCollections failed = new();
    private readonly FeedLag lag = new();
    private volatile string? trouble;

    // Whether the latest call of the feed has sent its whole backlog.
    private bool caughtUp;

    // The collection whose round is under way, and the round, which is null if it could not even begin.
    private CollectionState? receiving;
    private Round? round;
    private long roundStart;

    /// <summary>
    /// Completes when the replica has first caught up. It then stays fit to search, even while the feed is away.
    /// </summary>
    public Task Loaded => loaded.Task;

    /// <summary>How long the replica may have lacked a write.</summary>
    public TimeSpan Lag => lag.Elapsed;

    public IEnumerable<string> CollectionFaults => replica.Collections
        .Select(copy => copy.Failure ?? copy.Current.Damage.ToError(copy.Current.State.Name)?.Message).OfType<string>();

    public ValueTask<string?> WhyNotReadyAsync(CancellationToken token) =>
        new(Loaded.IsCompleted ? null : trouble is null ? "loading the collections" : $"waiting for the change feed: {trouble}");

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        replica.LagNote = () => Lag.TotalSeconds > maxLagSeconds
            ? $"recent writes may be missing: a search replica has been behind the store for over {maxLagSeconds} s"
            : null;
        await Task.Run(replica.LoadCache, CancellationToken.None);
        foreach (string fault in CollectionFaults)
            LogDamage(fault);
        while (!stoppingToken.IsCancellationRequested)
        {
            using var ended = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, replica.NextLoss);
            try
            {
                await FollowAsync(ended);
            }
            catch (Exception error)
            {
                // The round goes first, since it may hold the memory that is needed to report its failure.
                var state = receiving;
                EndRound();
                if (!ended.IsCancellationRequested)
                    Report(error, state);
            }

            EndRound();
            lag.FallBehind();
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
            if (change is { Damaged: false, Body.IsEmpty: true })
                round.Delete(change.Sequence, change.Id);
            else if (!change.Damaged && RecordCodec.TryDecode(change.Id, change.Body.Span) is { } record)
                round.Put(change.Sequence, record);
            else
                round.SetAside(change.Sequence, change.Id);
        }
    }

    /// <summary>Whether the store or the way to it failed, as against something in the round.</summary>
    private static bool IsOutage(Exception error) => error.GetBaseException() is not OutOfMemoryException && error switch
    {
        GraphSieveException known => known.Fault != Fault.UnreadableStore,
        RpcException call => call.Status.DebugException is not null
            || call.StatusCode is not (StatusCode.DataLoss or StatusCode.ResourceExhausted or StatusCode.Internal),
        _ => error is IOException or HttpRequestException or OperationCanceledException,
    };

    /// <param name="ended">Is cancelled from here too, when it is time to try a failed collection again.</param>
    private async Task FollowAsync(CancellationTokenSource ended)
    {
        // The other collections catch up between any two attempts, however long those take.
        var paused = failed.PausedUids(mayRetry: caughtUp);
        caughtUp = false;
        var request = new FollowRequest { Shard = shard.Index, ShardCount = shard.Count, Version = IChangeFeed.Version };
        request.Cursors.AddRange(replica.Collections.Select(collection => collection.Current).Select(snapshot => new Cursor
        {
            CollectionUid = snapshot.State.Uid,
            Position = snapshot.Position,
            Paused = paused.Contains(snapshot.State.Uid),
        }));
        bool hasHeartbeats = false;
        await foreach (var step in feed.FollowAsync(request, ended.Token))
        {
            ended.CancelAfter(Timeout.InfiniteTimeSpan);
            Take(step, paused);
            caughtUp |= step.StepCase == Step.CaughtUp;
            hasHeartbeats |= step.StepCase == Step.Heartbeat;
            if (caughtUp && round is null)
            {
                lag.CatchUp(hasHeartbeats);
                ended.CancelAfter(failed.NextRetry);
            }
            else
            {
                lag.FallBehind();
            }
        }
    }

    /// <param name="paused">The feed of an older release sends their rounds all the same, and they are passed over.</param>
    private void Take(FollowResponse step, HashSet<string> paused)
    {
        switch (step.StepCase)
        {
            case Step.Begin:
                EndRound();
                roundStart = Stopwatch.GetTimestamp();
                if (!paused.Contains(step.Begin.Collection.Uid))
                    round = replica.Begin(receiving = StateOf(step.Begin.Collection), step.Begin.FromScratch);
                break;
            case Step.Changes when round is not null:
                Add(round, step.Changes);
                break;
            case Step.Commit when round is not null:
                Commit(round, step.Commit);
                EndRound();
                break;
            case Step.DroppedUid:
                replica.Drop(step.DroppedUid);
                failed.Remove(step.DroppedUid);
                break;
            case Step.CaughtUp:
                // A collection that was tried again and got no round is current, as after a restore.
                foreach (var state in failed.Except(paused).Where(state => failed.Remove(state.Uid)))
                    replica.SetFailure(state, cause: null);
                trouble = null;
                loaded.TrySetResult();
                break;
        }
    }

    private void Commit(Round whole, Commit commit)
    {
        string name = whole.State.Name;
        long damagedBefore = replica.Find(name)?.Current.Damage.Count ?? 0;
        whole.MissingRecords = commit.MissingRecords;
        replica.Apply(whole, commit.Position);
        if (failed.Remove(whole.State.Uid))
            LogRecovery(name);
        if (replica.Find(name)!.Current.Damage is var damage && damage.Count > damagedBefore)
            LogDamage(damage.ToError(name)!.Message);
    }

    private void EndRound()
    {
        round?.Dispose();
        (round, receiving) = (null, null);
    }

    /// <param name="state">The collection whose round was under way, if one was.</param>
    private void Report(Exception error, CollectionState? state)
    {
        bool isOutOfMemory = error.GetBaseException() is OutOfMemoryException;
        string reason = isOutOfMemory ? "the search service ran out of memory" : Peer.Explain(error);
        if (state is null || IsOutage(error))
        {
            if (trouble is null)
                LogBroken(reason);
            trouble = reason;
            return;
        }

        string failure = $"'{state.Name}' cannot be searched, since it cannot be kept current: {reason}";
        replica.SetFailure(state, failure);
        bool isExplained = isOutOfMemory || error is GraphSieveException or RpcException;
        var pause = failed.Add(state, Stopwatch.GetElapsedTime(roundStart));
        LogFailure(isExplained ? null : error, failure, pause.TotalSeconds);
    }

    [LoggerMessage(LogLevel.Warning, "The change feed is away, and will be called again: {Reason}")]
    private partial void LogBroken(string reason);

    [LoggerMessage(LogLevel.Warning, "The collection {Failure}. It is tried again in {Seconds} s")]
    private partial void LogFailure(Exception? error, string failure, double seconds);

    [LoggerMessage(LogLevel.Information, "The collection '{Name}' is current again")]
    private partial void LogRecovery(string name);

    [LoggerMessage(LogLevel.Warning, "The collection {Damage}")]
    private partial void LogDamage(string damage);
}
