using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>One snapshot of a collection with a property filter, for work on all its records that has no query.</summary>
public sealed class FilteredSnapshot
{
    private readonly CollectionCopy collection;
    private readonly PropertyFilter? filter;
    private readonly SearchLimits limits;

    private FilteredSnapshot(CollectionCopy collection, Snapshot snapshot, PropertyFilter? filter, SearchLimits limits) =>
        (this.collection, Snapshot, this.filter, this.limits) = (collection, snapshot, filter, limits);

    public Snapshot Snapshot { get; }

    /// <summary>The filter's properties that no record has.</summary>
    public IEnumerable<string> UnknownProperties =>
        filter?.Names.Distinct().Where(name => !Snapshot.HasProperty(name)) ?? [];

    /// <param name="options">Only the collection, the least revision and the filter count.</param>
    public static async Task<FilteredSnapshot> OpenAsync(
        SearchPipeline pipeline, V1.SearchOptions options, CancellationToken token)
    {
        var filter = options.Filter?.ToFilter("filter");
        var (collection, snapshot) =
            await pipeline.FindAsync(options.Collection, options.MinRevision, pipeline.DefaultTimeout, "", token);
        return snapshot.Damage.ToError(snapshot.State.Name) is { } damage
            ? throw damage
            : new FilteredSnapshot(collection, snapshot, filter, pipeline.SearchLimits);
    }

    /// <summary>The index of each segment, once all are built. The builds go on if the caller stops waiting.</summary>
    /// <remarks>It also waits for the columns of the computed properties that the filter reads.</remarks>
    public async Task<T[]> IndexesAsync<T>(IndexKind<T> kind, CancellationToken token)
        where T : class
    {
        if (!limits.CallerStartsBuilds && collection.FirstUnwanted(Snapshot, [kind]) is not null)
            throw SearchLimits.BuildRefusal(Snapshot.State.Name, kind.Name, SearchFamily.Auto, "collections");
        var columns = (filter?.Names ?? []).Select(name => ComputedColumn.Find(name, Snapshot.State.Kind)).OfType<IndexKind>();
        try
        {
            await collection.IndexAsync(Snapshot, [kind, .. columns.Distinct()]).WaitAsync(token);
        }
        catch (OperationCanceledException) when (!token.IsCancellationRequested)
        {
            throw new GraphSieveException(Fault.Unavailable, "the collection was dropped, or the server is stopping");
        }

        return [.. Snapshot.Segments.Select(part => part.Segment.Indexes.Find(kind, Snapshot.State.Settings)!)];
    }

    /// <summary>For each segment, the live records that pass the filter. The bitmaps must not be changed.</summary>
    public Bitmap[] Passing(Deadline deadline) =>
    [
        .. Snapshot.Segments.Select(part =>
        {
            var records = filter is null ? part.Live : part.Live.Clone();
            filter?.Narrow(name => new PropertyReader(name).ColumnFor(part.Segment, records, deadline), records, deadline);
            return records;
        }),
    ];
}
