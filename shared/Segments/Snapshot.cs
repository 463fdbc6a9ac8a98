using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>A segment with the records that are live in one snapshot. The bitmap is never changed.</summary>
public sealed record LiveSegment(Segment Segment, Bitmap Live)
{
    public int LiveCount { get; } = Live.Count();
}

/// <summary>What the store says of a collection at one revision.</summary>
/// <param name="Kind">Null until the first record settles it.</param>
/// <param name="Engines">The engines whose indexes are built unasked.</param>
public sealed record CollectionState(
    string Uid, string Name, RecordKind? Kind, long Revision, IReadOnlyList<string> Engines, IndexSettings Settings);

/// <summary>
/// A collection at one revision. A search holds one from start to end, and nothing that happens later disturbs it.
/// Holding it keeps the files of its segments mapped.
/// </summary>
/// <param name="Segments">In the order of writing.</param>
/// <param name="Position">The place in the change feed that it stands for.</param>
public sealed record Snapshot(CollectionState State, IReadOnlyList<LiveSegment> Segments, string Position)
{
    /// <summary>If so, what none of its records has may still be in the collection.</summary>
    public bool IsShard { get; internal init; }

    /// <summary>
    /// If so, a file that the records were read from was damaged, and they are being fetched again. The snapshot then has no
    /// segments, and must not be searched.
    /// </summary>
    public bool IsLost { get; internal init; }

    /// <summary>The records that belong in the snapshot and could not be read from the store.</summary>
    public Damage Damage { get; internal init; } = Damage.None;

    public long RecordCount => Segments.Sum(part => (long)part.LiveCount);

    /// <summary>The live records of the segments in which one of the indexes is not ready.</summary>
    public long RecordsWithout(IReadOnlyList<IndexKind> kinds)
    {
        long records = 0;
        foreach (var part in Segments)
        {
            bool ready = true;
            foreach (var kind in kinds)
                ready &= part.Segment.Indexes.Progress(kind, State.Settings) is { IsCompletedSuccessfully: true };
            records += ready ? 0 : part.LiveCount;
        }

        return records;
    }

    /// <exception cref="GraphSieveException">If the record is damaged.</exception>
    public GraphRecord? Find(string id)
    {
        if (Damage.Ids.Contains(id))
            throw new Damage([id], 0).ToError(State.Name)!;
        byte[] bytes = Encoding.UTF8.GetBytes(id);
        GraphRecord? found = null;
        foreach (var (segment, live) in Segments)
        {
            if (segment.Find(bytes) is >= 0 and int ordinal && live[ordinal])
                found ??= segment.Record(ordinal);
        }

        GC.KeepAlive(this);
        return found;
    }
}
