using System.Collections.Immutable;
using System.Diagnostics;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>One collection in a search process: its latest snapshot, and the upkeep that keeps that fast to search.</summary>
public sealed class CollectionCopy : IDisposable
{
    /// <summary>Under this size, <c>auto</c> scans a segment and no index is built for it unasked.</summary>
    public const int ScannedSegment = 64;

    /// <summary>Writes that never pause wait no longer than this, or for this many segments, to be merged and indexed.</summary>
    private const int MostWaitingSeconds = 10, MostWaitingSegments = 64;

    /// <summary>How long writes must pause before they are merged and indexed, so that a bulk import is done once.</summary>
    private static readonly TimeSpan QuietTime = TimeSpan.FromMilliseconds(300);

    private readonly ReplicaOptions options;
    private readonly SegmentCache? cache;
    private readonly CancellationTokenSource retired = new();
    private readonly Deadline lifetime;
    private readonly Lock gate = new();

    // Held through a merge, which a waiting search may do in upkeep's place.
    private readonly Lock merging = new();

    // Kinds that a search has asked for, or that the cache had. Later segments get them too.
    private ImmutableHashSet<IndexKind> named = [];
    private volatile Snapshot current;
    private volatile bool unsaved, needsUpkeep = true;
    private volatile string? failure;
    private long lastWrite, firstWaitingWrite;
    private int waitingRounds;

    internal CollectionCopy(Snapshot snapshot, ReplicaOptions options, SegmentCache? cache, bool fromCache)
    {
        (this.options, this.cache, unsaved) = (options, cache, !fromCache);
        cache?.HasCollection = true;
        current = snapshot with { IsShard = options.IsShard };
        lifetime = new Deadline(null, retired.Token);
        if (!fromCache)
        {
            NoteWrite();
            return;
        }

        // A process that is ready must be as fast as it was before it stopped.
        var kinds = options.Indexes.Select(index => index.Kind).Distinct();
        var cached = snapshot.Segments.SelectMany(_ => kinds, (part, kind) => (part.Segment, Kind: kind))
            .Where(index => cache!.Has(index.Segment, index.Kind)).ToList();
        named = [.. cached.Select(index => index.Kind)];
        Parallel.ForEach(cached, index => Obtain(index.Segment, index.Kind));
    }

    public Snapshot Current => current;

    /// <summary>False once the collection has been dropped, or the process is stopping.</summary>
    public bool IsCurrent => !retired.IsCancellationRequested;

    /// <summary>Why the copy cannot be kept current, if it cannot. It must then not be searched.</summary>
    public string? Failure { get => failure; internal set => failure = value; }

    /// <summary>Is raised when there may be upkeep to do.</summary>
    internal event Action? Changed;

    internal SegmentCache? Cache => cache;

    /// <summary>False if nothing has changed since upkeep last came. Its own merges and builds count as changes.</summary>
    internal bool NeedsUpkeep => needsUpkeep;

    /// <summary>How long upkeep should still wait for writes to pause.</summary>
    internal TimeSpan UpkeepDelay
    {
        get
        {
            lock (gate)
            {
                bool due = waitingRounds is 0 or >= MostWaitingSegments
                    || Stopwatch.GetElapsedTime(firstWaitingWrite).TotalSeconds > MostWaitingSeconds;
                return due ? TimeSpan.Zero : QuietTime - Stopwatch.GetElapsedTime(lastWrite);
            }
        }
    }

    /// <summary>
    /// Completes once every segment of the snapshot has the indexes. The builds go on if the caller stops waiting.
    /// </summary>
    public Task IndexAsync(Snapshot snapshot, IReadOnlyList<IndexKind> kinds) =>
        snapshot.RecordsWithout(kinds) == 0 ? Task.CompletedTask : OnOwnThread(() => ObtainAll(snapshot, kinds));

    /// <summary>Does the merges that are due and then builds the indexes, without waiting for upkeep to come to them.</summary>
    public Task HurryAsync(IReadOnlyList<IndexKind> kinds) => OnOwnThread(() =>
    {
        int most = current.Segments.Count;
        while (most-- > 0 && MergeNext(onlySettled: false))
        {
        }

        return ObtainAll(current, kinds);
    });

    /// <summary>Whether the index is, or will be, built for this collection without a search having to wait for it.</summary>
    public bool Wants(IndexKind kind) => Wanted(current.State).Contains(kind);

    /// <summary>The first of the indexes that the snapshot lacks and that would be built only because it is asked for.</summary>
    public IndexKind? FirstUnwanted(Snapshot snapshot, IReadOnlyList<IndexKind> kinds) =>
        kinds.FirstOrDefault(kind => !Wants(kind) && snapshot.RecordsWithout([kind]) > 0);

    /// <summary>Has upkeep build the indexes from now on, without waiting for them.</summary>
    public void Want(IReadOnlyList<IndexKind> kinds)
    {
        if (ImmutableInterlocked.Update(ref named, (known, added) => known.Union(added), kinds))
            CallUpkeep();
    }

    /// <exception cref="GraphSieveException">If the copy cannot be kept current. Another replica may do better.</exception>
    public void ThrowIfFailed()
    {
        if (Failure is { } cause)
            throw new GraphSieveException(Fault.Unavailable, cause);
    }

    /// <summary>Stops the builds that are under way. Searches that hold a snapshot go on.</summary>
    public void Dispose() => retired.Cancel();

    internal void Apply(Round round, string position)
    {
        round.Seal();
        lock (gate)
        {
            // Such a round adds to records that are gone, or has files of its own that may be damaged. Another follows it.
            if ((current.IsLost && !round.IsFromScratch) || round.DamagesAtStart != (cache?.Damages ?? 0))
                return;
            var removed = current.State.Engines.Except(round.State.Engines).ToList();
            var unwanted = options.Indexes.Where(index => removed.Contains(index.Engine)).Select(index => index.Kind);
            ImmutableInterlocked.Update(ref named, known => known.Except(unwanted));
            current = round.ApplyTo(current, position) with { IsShard = options.IsShard };
            Failure = null;
            NoteWrite();
        }

        MarkChanged();
    }

    /// <summary>Does one step of upkeep. False if nothing is left. One thread calls it.</summary>
    /// <param name="onlySettled">Writes are going on, so the newest segments are left until they fill one.</param>
    internal bool Maintain(bool onlySettled)
    {
        needsUpkeep = onlySettled;
        bool worked = MergeAndIndex(onlySettled);

        // When writes have paused, saving comes last, so that it is done once.
        if (!onlySettled)
            return worked || Save();

        // A bulk load is saved as it goes, which also removes the files of the segments that were merged.
        if (worked)
            Save();
        return worked;
    }

    /// <summary>Brings the cache up to date. False if it was.</summary>
    internal bool Save()
    {
        if (!unsaved)
            return false;
        unsaved = false;
        cache?.Save(() => current, Wanted(current.State));
        return true;
    }

    /// <summary>Lets go of every record, since a file that they are read from is damaged.</summary>
    internal void Lose()
    {
        lock (gate)
            current = current with { Segments = [], Position = "", IsLost = true };
        MarkChanged();
    }

    internal void MarkChanged()
    {
        unsaved = true;
        CallUpkeep();
    }

    // A build may take seconds, and the pool's threads serve calls.
    private static Task OnOwnThread(Func<Task> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap();

    private Task<BuiltIndex[]> ObtainAll(Snapshot snapshot, IReadOnlyList<IndexKind> kinds)
    {
        Want(kinds);
        var settings = snapshot.State.Settings;
        return Task.WhenAll(kinds.SelectMany(kind => snapshot.Segments.Select(part => Obtain(part.Segment, kind, settings))));
    }

    /// <summary>Does at most one merge, and builds at most one index. False if neither was due.</summary>
    private bool MergeAndIndex(bool onlySettled)
    {
        if (!onlySettled)
            RestartWait(rounds: 0);
        bool merged = MergeNext(onlySettled);
        if (merged && onlySettled)
            RestartWait(rounds: 1);

        // A segment about to be merged is not worth an index; but writes that never pause must not starve the others.
        var snapshot = current;
        var segments = snapshot.Segments.Take(onlySettled ? Merge.CountSettled(snapshot.Segments) : snapshot.Segments.Count)
            .Except(Merge.Choose(snapshot.Segments) ?? []).Select(part => part.Segment);
        var missing = Wanted(snapshot.State).SelectMany(kind => segments
            .Where(segment => segment.Count >= ScannedSegment && segment.Indexes.Progress(kind, snapshot.State.Settings) is null)
            .Select(segment => (Segment: segment, Kind: kind))).FirstOrDefault();
        if (missing.Segment is not null)
            Obtain(missing.Segment, missing.Kind);
        return merged || missing.Segment is not null;
    }

    private bool MergeNext(bool onlySettled)
    {
        lock (merging)
        {
            var snapshot = current;
            if (Merge.Choose(snapshot.Segments) is not { } sources
                || (onlySettled && !snapshot.Segments.Take(Merge.CountSettled(snapshot.Segments)).Contains(sources[0])))
                return false;
            MergeAndPublish(sources, snapshot.State);
            return true;
        }
    }

    private void MergeAndPublish(List<LiveSegment> sources, CollectionState state)
    {
        var merge = new Merge(sources, cache, lifetime);
        try
        {
            // Searches must not lose an index that they had, so those come before the swap. The rest can follow it.
            var largest = sources.MaxBy(source => source.LiveCount)!.Segment;
            foreach (var kind in Wanted(state).Where(kind => largest.Indexes.Progress(kind, state.Settings) is not null))
                Obtain(merge.Result, kind, state.Settings, merge.Earlier);
            lock (gate)
                current = merge.ApplyTo(current);
        }
        finally
        {
            cache?.Release(merge.Result);
        }

        MarkChanged();
    }

    private Task<BuiltIndex> Obtain(
        Segment segment, IndexKind kind, IndexSettings? settings = null, (Segment, int[])? earlier = null)
    {
        settings ??= current.State.Settings;
        if (segment.Indexes.Progress(kind, settings) is { IsFaulted: true } reported)
            return reported;
        var task = segment.Indexes.Obtain(kind, settings, lifetime, cache, earlier, options.MaxBuildBytes);
        if (task.Exception?.InnerException is { } error)
        {
            string cause = error is GraphSieveException ? error.Message : error.ToString();
            options.Warn($"The {kind.Name} index of {current.State.Name} cannot be built: {cause}");
        }

        MarkChanged();
        return task;
    }

    private List<IndexKind> Wanted(CollectionState state) => [.. options.Indexes
        .Where(index => index.IsBuiltUnasked || state.Engines.Contains(index.Engine) || named.Contains(index.Kind))
        .Select(index => index.Kind).Where(kind => state.Kind is { } records && kind.Suits(records)).Distinct()];

    private void RestartWait(int rounds)
    {
        lock (gate)
            (waitingRounds, firstWaitingWrite) = (rounds, Stopwatch.GetTimestamp());
    }

    private void NoteWrite()
    {
        lastWrite = Stopwatch.GetTimestamp();
        if (waitingRounds++ == 0)
            firstWaitingWrite = lastWrite;
    }

    private void CallUpkeep()
    {
        needsUpkeep = true;
        Changed?.Invoke();
    }
}
