using System.Collections.Concurrent;
using System.Collections.Immutable;

namespace GraphSieve.Segments;

/// <summary>
/// A process's copy of every collection. One thread applies the feed's rounds, another merges, indexes and caches, and
/// searches take snapshots without waiting for either.
/// </summary>
public sealed class Replica : IDisposable
{
    private readonly ReplicaOptions options;
    private readonly ConcurrentQueue<CollectionCopy> dropped = new();
    private readonly SemaphoreSlim wake = new(0);
    private readonly Thread? upkeep;
    private readonly CacheWatch? watch;
    private volatile ImmutableDictionary<string, CollectionCopy> byName = ImmutableDictionary<string, CollectionCopy>.Empty;
    private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile CancellationTokenSource lost = new();
    private volatile bool stopping;

    public Replica(ReplicaOptions options)
    {
        this.options = options;
        if (!options.Background)
            return;
        watch = options.CacheFolder is { } root ? new CacheWatch(root, OnDamage, options.Warn) : null;
        upkeep = new Thread(KeepUp) { Name = "Upkeep", IsBackground = true };
        upkeep.Start();
    }

    public IEnumerable<CollectionCopy> Collections => byName.Values;

    /// <summary>Completes at the next round or drop. Take it before looking at the state that it guards.</summary>
    public Task NextChange => Volatile.Read(ref changed).Task;

    /// <summary>
    /// Is cancelled when a collection next loses its records. The feed must then be followed anew, from the positions that the
    /// collections have by then.
    /// </summary>
    public CancellationToken NextLoss => lost.Token;

    public CollectionCopy? Find(string name) => byName.GetValueOrDefault(name);

    /// <summary>Takes in the collections of the disk cache. Call it once, before the first round.</summary>
    public void LoadCache()
    {
        string[] folders = [];
        try
        {
            folders = Directory.Exists(options.CacheFolder) ? Directory.GetDirectories(options.CacheFolder) : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            options.Warn($"the cache in {options.CacheFolder} cannot be listed, and is not used: {error.Message}");
        }

        if (folders.Length > 0)
            watch?.Start(isNewFolder: false);
        foreach (string folder in folders)
        {
            var cache = CacheIn(folder);
            if (cache.ReadSnapshot() is { } snapshot && !byName.ContainsKey(snapshot.State.Name))
                Add(new CollectionCopy(snapshot, options, cache, fromCache: true));
            else
                cache.Delete();
        }
    }

    /// <summary>Starts a round, which the caller fills and applies, and disposes of whether it got that far or not.</summary>
    /// <param name="fromScratch">The changes replace the collection's records, and do not add to them.</param>
    public Round Begin(CollectionState state, bool fromScratch) => new(
        state, fromScratch,
        Find(state.Name) is { } known && known.Current.State.Uid == state.Uid ? known.Cache
        : options.CacheFolder is { } root ? CacheIn(Path.Combine(root, $"{Guid.NewGuid():N}")) : null);

    /// <summary>Makes a round visible, all at once.</summary>
    /// <param name="position">The place in the feed that the round leads to.</param>
    public void Apply(Round round, string position)
    {
        var collection = Find(round.State.Name);
        if (collection?.Current.State.Uid == round.State.Uid)
        {
            collection.Apply(round, position);
        }
        else
        {
            Add(new CollectionCopy(round.ApplyTo(null, position), options, round.Cache, fromCache: false));
            Retire(collection);
        }

        Announce();
    }

    public void Drop(string uid)
    {
        if (Collections.FirstOrDefault(collection => collection.Current.State.Uid == uid) is not { } gone)
            return;
        byName = byName.Remove(gone.Current.State.Name);
        Retire(gone);
        Announce();
    }

    /// <summary>Does all pending upkeep on the calling thread, for a replica with no background thread.</summary>
    public void Maintain()
    {
        while (MaintainOnce(waitForQuiet: false, out _))
        {
        }
    }

    /// <summary>Stops upkeep and saves the cache.</summary>
    public void Dispose()
    {
        if (stopping)
            return;
        stopping = true;
        foreach (var collection in Collections)
            collection.Dispose();
        Wake();
        upkeep?.Join();
        watch?.Dispose();
        DeleteDropped();
        foreach (var collection in Collections)
            collection.Save();
    }

    private SegmentCache CacheIn(string folder) => new(folder, options, watch);

    private void OnDamage(string file)
    {
        if (Collections.FirstOrDefault(copy => copy.Cache?.Distrust(file) == true) is not { } collection)
            return;
        collection.Lose();
        options.Warn($"The cache file {file} has been damaged, so {collection.Current.State.Name} is loaded again");
        Interlocked.Exchange(ref lost, new()).Cancel();
    }

    private void Add(CollectionCopy collection)
    {
        collection.Changed += Wake;
        byName = byName.SetItem(collection.Current.State.Name, collection);
        Wake();
    }

    private void Retire(CollectionCopy? collection)
    {
        if (collection is null)
            return;
        collection.Dispose();
        dropped.Enqueue(collection);
        Wake();
    }

    private void Announce() =>
        Interlocked.Exchange(ref changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

    private void Wake()
    {
        if (wake.CurrentCount == 0)
            wake.Release();
    }

    private void KeepUp()
    {
        var trim = new MemoryTrim();
        while (!stopping)
        {
            try
            {
                if (MaintainOnce(waitForQuiet: true, out var delay))
                    continue;
                if (delay < MemoryTrim.IdleTime || !trim.IsDue(Collections))
                    wake.Wait(delay);
                else if (!wake.Wait(MemoryTrim.IdleTime))
                    trim.Run(Collections);
            }
            catch (OperationCanceledException)
            {
                // The collection was dropped, or the process is stopping.
            }
            catch (Exception error)
            {
                options.Warn($"Upkeep failed, and will be tried again: {error}");
                wake.Wait(TimeSpan.FromSeconds(10));
            }
        }
    }

    /// <summary>Gives each collection one step, so that a large one does not starve the others.</summary>
    private bool MaintainOnce(bool waitForQuiet, out TimeSpan delay)
    {
        DeleteDropped();
        delay = TimeSpan.FromHours(1);
        bool worked = false;
        foreach (var collection in Collections)
        {
            var wait = waitForQuiet ? collection.UpkeepDelay : TimeSpan.Zero;
            worked |= collection.Maintain(onlySettled: wait > TimeSpan.Zero);
            if (wait > TimeSpan.Zero && wait < delay)
                delay = wait;
        }

        return worked;
    }

    private void DeleteDropped()
    {
        while (dropped.TryDequeue(out var collection))
            collection.Cache?.Delete();
    }
}
