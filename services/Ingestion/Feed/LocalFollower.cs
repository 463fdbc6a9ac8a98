using System.Collections.Concurrent;

namespace GraphSieve.Ingestion;

/// <summary>
/// Holds back a write's reply until searches in this process see it, or what has become of it since. Their follower applies
/// each step of the feed before it takes the next, so that is true at the end of any pass that began after the write.
/// </summary>
internal sealed class LocalFollower(Store store)
{
    // The write is durable by now, so a follower in trouble must not make it look as if it had failed.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly ConcurrentQueue<TaskCompletionSource> writes = [];
    private volatile bool hasBegun;

    public async Task CatchUpAsync(string collection, CancellationToken token)
    {
        // Either the process has no searches, or they are waiting for a first pass that will have the write.
        if (!hasBegun)
            return;
        var seen = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        writes.Enqueue(seen);
        store.Changes.Announce(collection);
        await seen.Task.WaitAsync(Patience, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Returns how many of the waiting writes the pass will cover. If it fails, they wait for the next.</summary>
    public int BeginPass()
    {
        hasBegun = true;
        return writes.Count;
    }

    public void EndPass(int covered)
    {
        for (; covered > 0 && writes.TryDequeue(out var seen); covered--)
            seen.SetResult();
    }
}
