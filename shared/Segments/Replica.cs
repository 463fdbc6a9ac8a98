using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Diagnostics;

namespace GraphSieve.Segments;

/// <summary>
/// A process's copy of every collection. One thread applies the feed's rounds, another merges, indexes and caches, and
/// searches take snapshots without waiting for either.
/// </summary>
public sealed class Replica : IDisposable
{
    /// <summary>How long a collection is left alone after its upkeep has failed.</summary>
    private static readonly TimeSpan UpkeepPause = TimeSpan.FromSeconds(30);

    private readonly ReplicaOptions options;
    private readonly ConcurrentQueue<CollectionCopy> dropped = new();
    private readonly Dictionary<CollectionCopy, long> upkeepFailedAt = [];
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

    /// <summary>Gives the note that every answer must carry while the replica is far behind the store, or else null.</summary>
    public Func<string?> LagNote { get; set; } = () => null;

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
            if (!TryLoad(cache))
                cache.Delete();
        }
    }

    /// <summary>Starts a round, which the caller fills and applies, and disposes of whether it got that far or not.</summary>
    /// <param name="fromScratch">The changes replace the collection's records, and do not add to them.</param>
    public Round Begin(CollectionState state, bool fromScratch)
    {
        var round = new Round(state, fromScratch, Find(state) is { } known ? known.Cache : NewCache());
        round.Released += () => Find(state)?.MarkChanged();
        return round;
    }

    /// <summary>Makes a round visible, all at once.</summary>
    /// <param name="position">The place in the feed that the round leads to.</param>
    public void Apply(Round round, string position)
    {
        if (Find(round.State) is { } collection)
            collection.Apply(round, position);
        else
            Add(new CollectionCopy(round.ApplyTo(null, position), options, round.Cache, fromCache: false));
        Announce();
    }

    /// <summary>Makes a collection's searches fail with the cause, until its next round is applied.</summary>
    /// <param name="cause">Null lets them go on, since the collection has turned out to be current.</param>
    public void SetFailure(CollectionState state, string? cause)
    {
        if (Find(state) is { } collection)
        {
            collection.Failure = cause;
        }
        else if (cause is not null)
        {
            var nothing = new Snapshot(state with { Revision = 0 }, [], "") { IsLost = true };
            Add(new CollectionCopy(nothing, options, NewCache(), fromCache: false) { Failure = cause });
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

    private CollectionCopy? Find(CollectionState state) =>
        Find(state.Name) is { } known && known.Current.State.Uid == state.Uid ? known : null;

    private SegmentCache CacheIn(string folder) => new(folder, options, watch);

    private SegmentCache? NewCache() =>
        options.CacheFolder is { } root ? CacheIn(Path.Combine(root, $"{Guid.NewGuid():N}")) : null;

    private bool TryLoad(SegmentCache cache)
    {
        try
        {
            if (cache.ReadSnapshot() is not { } snapshot || byName.ContainsKey(snapshot.State.Name))
                return false;
            Add(new CollectionCopy(snapshot, options, cache, fromCache: true));
            return true;
        }
        catch (Exception error)
        {
            options.Warn($"A collection cannot be loaded from the cache, and will be fetched from the store: {error}");
            return false;
        }
    }

    private void OnDamage(string file)
    {
        if (Collections.FirstOrDefault(copy => copy.Cache?.Distrust(file) == true) is not { } collection)
            return;
        collection.Lose();
        options.Warn($"The cache file {file} has been damaged, so {collection.Current.State.Name} is loaded again");
        Interlocked.Exchange(ref lost, new()).Cancel();
    }

    /// <summary>Takes the place of any collection of the same name.</summary>
    private void Add(CollectionCopy collection)
    {
        var earlier = Find(collection.Current.State.Name);
        collection.Changed += Wake;
        byName = byName.SetItem(collection.Current.State.Name, collection);
        Retire(earlier);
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
        foreach (var collection in Collections.Where(collection => collection.NeedsUpkeep))
        {
            var wait = TimeSpan.Zero;
            worked |= waitForQuiet ? TryMaintain(collection, out wait) : collection.Maintain(onlySettled: false);
            if (wait > TimeSpan.Zero && wait < delay)
                delay = wait;
        }

        return worked;
    }

    /// <summary>A failure, such as a merge that runs out of memory, spoils no answer and holds up no other collection.</summary>
    /// <param name="wait">How long until the collection has more to do, if that is known.</param>
    private bool TryMaintain(CollectionCopy collection, out TimeSpan wait)
    {
        if (upkeepFailedAt.TryGetValue(collection, out long failed)
            && (wait = UpkeepPause - Stopwatch.GetElapsedTime(failed)) > TimeSpan.Zero)
            return false;
        wait = collection.UpkeepDelay;
        try
        {
            return collection.Maintain(onlySettled: wait > TimeSpan.Zero);
        }
        catch (OperationCanceledException)
        {
            // The collection was dropped, or the process is stopping.
        }
        catch (Exception error)
        {
            upkeepFailedAt[collection] = Stopwatch.GetTimestamp();
            collection.MarkChanged();
            options.Warn($"The upkeep of {collection.Current.State.Name} failed, and will be tried again: {error}");
        }

        return false;
    }

    private void DeleteDropped()
    {
        while (dropped.TryDequeue(out var collection))
        {
            upkeepFailedAt.Remove(collection);
            collection.Cache?.Delete();
        }
    }
}
