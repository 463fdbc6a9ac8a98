namespace GraphSieve.Segments;

/// <summary>
/// Gives memory and disk space back to the system after a bulk load or a drop. Building segments leaves large dead arrays, and a
/// deleted file takes space until its mapping is collected, yet the collector has no reason to run in a process that only
/// searches. Compacting pauses searches, so it is done only when the change is large beside the segments that are on the heap.
/// The upkeep thread owns it.
/// </summary>
internal sealed class MemoryTrim
{
    /// <summary>How long upkeep must have had nothing to do.</summary>
    public static readonly TimeSpan IdleTime = TimeSpan.FromSeconds(1);

    private const long LeastBytes = 8 << 20;

    private Dictionary<Guid, long> trimmed = [];

    public bool IsDue(IEnumerable<CollectionCopy> collections)
    {
        var now = Sizes(collections);
        long changed = now.Where(segment => !trimmed.ContainsKey(segment.Key)).Sum(segment => segment.Value)
            + trimmed.Where(segment => !now.ContainsKey(segment.Key)).Sum(segment => segment.Value);
        long onHeap = collections.SelectMany(collection => collection.Current.Segments)
            .Where(part => !part.Segment.IsMapped).Sum(part => part.Segment.Bytes);
        return changed > Math.Max(LeastBytes, onHeap / 2);
    }

    public void Run(IEnumerable<CollectionCopy> collections)
    {
        trimmed = Sizes(collections);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    private static Dictionary<Guid, long> Sizes(IEnumerable<CollectionCopy> collections) =>
        collections.SelectMany(collection => collection.Current.Segments)
            .ToDictionary(part => part.Segment.Uid, part => part.Segment.Bytes);
}
