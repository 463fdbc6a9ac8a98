using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// Changes that become visible together, by rising sequence. A later change to an id replaces an earlier one. Each segment goes
/// to disk as soon as it is full, so a round of any size is held one segment at a time.
/// </summary>
public sealed class Round : IDisposable
{
    private readonly List<Segment> added = [];
    private readonly ByteRows.Builder deletedIds = new();
    private readonly List<long> deletedSequences = [];
    private readonly List<string> damagedIds = [];
    private SegmentBuilder builder = new();

    internal Round(CollectionState state, bool fromScratch, SegmentCache? cache) =>
        (State, IsFromScratch, Cache, DamagesAtStart) = (state, fromScratch, cache, cache?.Damages ?? 0);

    /// <summary>Is raised once the round's files are no longer kept for it, so that upkeep can remove unused ones.</summary>
    internal event Action? Released;

    public CollectionState State { get; }

    /// <summary>In a round from scratch, the number of records that the store has lost without a trace of their ids.</summary>
    public long MissingRecords { get; set; }

    /// <summary>Whether the changes replace the collection's records, and do not add to them.</summary>
    internal bool IsFromScratch { get; }

    internal SegmentCache? Cache { get; }

    /// <summary>The cache's <see cref="SegmentCache.Damages"/> when the round began.</summary>
    internal int DamagesAtStart { get; }

    public void Put(long sequence, GraphRecord record)
    {
        if (builder.Count > 0 && !builder.HasRoomFor(record))
            Seal();
        builder.Add(sequence, record);
    }

    public void Delete(long sequence, string id)
    {
        Encoding.UTF8.GetBytes(id, deletedIds.Writer);
        deletedIds.EndRow();
        deletedSequences.Add(sequence);
    }

    /// <summary>Leaves out a record that is damaged, and remembers so until a later round puts or deletes it.</summary>
    public void SetAside(long sequence, string id)
    {
        Delete(sequence, id);
        damagedIds.Add(id);
    }

    /// <summary>Lets the cache remove those of the round's files that no snapshot has taken in.</summary>
    public void Dispose()
    {
        added.ForEach(segment => Cache?.Release(segment));
        if (Cache is { HasCollection: false })
            Cache.Delete();
        else if (added.Count > 0)
            Released?.Invoke();
    }

    /// <summary>Finishes the segment being filled. It is the slow part of <see cref="ApplyTo"/>, and needs no lock.</summary>
    internal void Seal()
    {
        if (builder.Count == 0)
            return;
        var segment = builder.Build();
        builder = new SegmentBuilder();
        added.Add(Cache?.MoveToDisk(segment) ?? segment);
    }

    internal Snapshot ApplyTo(Snapshot? before, string position)
    {
        Seal();
        List<Survivors> parts = [.. (IsFromScratch ? [] : before?.Segments ?? []).Select(part => new Survivors(part))];
        foreach (var segment in added)
        {
            Supersede(parts, segment.Ids.Rows, sequences: null);
            parts.Add(new Survivors(new LiveSegment(segment, LastOfEachId(segment))));
        }

        var deleted = deletedIds.Build();
        Supersede(parts, deleted, deletedSequences);
        return new Snapshot(State, [.. parts.Select(part => part.Result).Where(part => part.LiveCount > 0)], position)
        {
            Damage = DamageAfter(IsFromScratch ? Damage.None : before?.Damage ?? Damage.None, deleted),
        };
    }

    private static Bitmap LastOfEachId(Segment segment)
    {
        var live = new Bitmap(segment.Count);
        for (int ordinal = 0; ordinal < segment.Count; ordinal++)
            live.Set(segment.Find(segment.IdBytes(ordinal)));
        return live;
    }

    /// <summary>Clears the records that have one of the ids.</summary>
    /// <param name="sequences">If given, only a record that was written before its id's sequence is cleared.</param>
    private static void Supersede(List<Survivors> parts, ByteRows ids, List<long>? sequences)
    {
        var hashes = new ulong[parts.Count == 0 ? 0 : ids.Count];
        for (int index = 0; index < hashes.Length; index++)
            hashes[index] = IdTable.HashOf(ids[index]);
        List<int> possible = [];
        foreach (var part in parts)
        {
            possible.Clear();
            part.Segment.Ids.ListPossible(hashes, possible);
            foreach (int index in possible)
            {
                if (part.Segment.Ids.Find(hashes[index], ids[index]) is >= 0 and int ordinal
                    && (sequences is null || part.Segment.Sequence(ordinal) < sequences[index]))
                    part.Clear(ordinal);
            }
        }
    }

    private Damage DamageAfter(Damage before, ByteRows deleted)
    {
        var ids = before.Ids;
        for (int index = 0; index < deleted.Count && !ids.IsEmpty; index++)
            ids = ids.Remove(Encoding.UTF8.GetString(deleted[index]));
        ids = ids.Except(ids.Where(id => added.Exists(segment => segment.Find(Encoding.UTF8.GetBytes(id)) >= 0)));
        return new Damage(ids.Union(damagedIds), before.MissingRecords + MissingRecords);
    }

    /// <summary>A segment's live records, which are copied when the first is cleared, since snapshots share them.</summary>
    private sealed class Survivors(LiveSegment before)
    {
        private Bitmap? changed;

        public Segment Segment => before.Segment;

        public LiveSegment Result => changed is null ? before : new LiveSegment(Segment, changed);

        public void Clear(int ordinal)
        {
            if (before.Live[ordinal])
                (changed ??= before.Live.Clone()).Clear(ordinal);
        }
    }
}
