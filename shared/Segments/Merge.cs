using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// Rewrites neighbouring segments as one, without their dead records. Only neighbours merge, so a snapshot's records
/// stay in the order of writing.
/// </summary>
internal sealed class Merge
{
    /// <summary>Segments under this size cost a query more in planning than in searching, so they always merge.</summary>
    private const int TinySegment = 256;

    private readonly IReadOnlyList<LiveSegment> sources;

    // For each source, each record's ordinal in the result, or -1.
    private readonly int[][] newOrdinals;

    public Merge(IReadOnlyList<LiveSegment> sources, SegmentCache? cache, Deadline deadline)
    {
        this.sources = sources;
        int largest = sources.Index().MaxBy(source => source.Item.LiveCount).Index;
        bool carriesOver =
            2 * sources[largest].LiveCount >= Math.Max(sources.Sum(source => source.LiveCount), sources[largest].Segment.Count);
        var builder = new SegmentBuilder(carriesOver ? sources[largest].Segment.Graphs : null);
        newOrdinals = [.. sources.Select(source => Enumerable.Repeat(-1, source.Segment.Count).ToArray())];
        foreach (var (index, (segment, live)) in sources.Index())
        {
            foreach (int ordinal in live)
            {
                deadline.Check();
                newOrdinals[index][ordinal] = builder.Count;
                builder.Add(segment, ordinal);
            }
        }

        var merged = builder.Build();
        Result = cache?.MoveToDisk(merged) ?? merged;
        Earlier = carriesOver ? (sources[largest].Segment, newOrdinals[largest]) : null;
    }

    public Segment Result { get; }

    /// <summary>The source whose indexes are worth updating, if there is one, with its records' new ordinals.</summary>
    public (Segment Segment, int[] NewOrdinals)? Earlier { get; }

    /// <summary>
    /// The segments to merge next, or null. A segment takes in those after it once they hold an eighth as much, which
    /// keeps the number of segments, and of times that a record is rewritten, logarithmic. One that is a quarter dead
    /// is rewritten alone.
    /// </summary>
    public static List<LiveSegment>? Choose(IReadOnlyList<LiveSegment> segments)
    {
        for (int first = 0; first < segments.Count; first++)
        {
            List<LiveSegment> run = [segments[first]];
            var room = Room.Whole.Less(segments[first]);
            for (int next = first + 1; next < segments.Count && (room = room.Less(segments[next])).IsEnough; next++)
                run.Add(segments[next]);

            int own = run[0].LiveCount, others = run.Sum(part => part.LiveCount) - own;
            if (others > 0 && (8 * others >= own || own < TinySegment))
                return run;
            if (4 * own <= 3 * run[0].Segment.Count)
                return [run[0]];
        }

        return null;
    }

    /// <summary>
    /// The number of segments before the newest ones that fit together in one. While a bulk load goes on, only these are worth
    /// merging and indexing, since the others would soon be merged again.
    /// </summary>
    public static int CountSettled(IReadOnlyList<LiveSegment> segments)
    {
        int count = segments.Count;
        for (var room = Room.Whole; count > 0 && (room = room.Less(segments[count - 1])).IsEnough;)
            count--;
        return count;
    }

    /// <summary>
    /// The snapshot with the result in place of the sources, less the records that have died since the merge began.
    /// </summary>
    public Snapshot ApplyTo(Snapshot current)
    {
        var live = new Bitmap(Result.Count);
        List<LiveSegment> segments = [];
        int place = -1;
        foreach (var part in current.Segments)
        {
            int index = sources.Select(source => source.Segment).ToList().IndexOf(part.Segment);
            if (index < 0)
            {
                segments.Add(part);
                continue;
            }

            place = segments.Count;
            foreach (int ordinal in part.Live)
                live.Set(newOrdinals[index][ordinal]);
        }

        if (place >= 0)
            segments.Insert(place, new LiveSegment(Result, live));
        return current with { Segments = segments };
    }

    /// <summary>What a merged segment has left of each of its limits, in the worst case that no label is shared.</summary>
    private readonly record struct Room(int Records, long Bytes, int VertexLabels, int EdgeLabels)
    {
        public static Room Whole { get; } = new(
            SegmentBuilder.MostRecords, SegmentBuilder.MostBytes,
            GraphStoreBuilder.MostVertexLabels, GraphStoreBuilder.MostEdgeLabels);

        public bool IsEnough => Records >= 0 && Bytes >= 0 && VertexLabels >= 0 && EdgeLabels >= 0;

        public Room Less(LiveSegment part)
        {
            var graphs = part.Segment.Graphs;
            return new Room(
                Records - part.LiveCount, Bytes - part.Segment.Bytes,
                VertexLabels - Math.Max(graphs.VertexLabels.Count, graphs.AtomTypes.Length),
                EdgeLabels - graphs.EdgeLabels.Count);
        }
    }
}
