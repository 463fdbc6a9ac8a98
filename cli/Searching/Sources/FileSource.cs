using System.Text;
using GraphSieve.Cluster.V1;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Cli;

/// <summary>
/// A file that is searched in this process, one chunk in memory at a time. It is read once, since it may be a pipe, and not
/// until the first queries are there, so that a bad flag is told first. If it is to be searched again, its records are spooled.
/// </summary>
/// <param name="isOnlySource">If so, a file of one chunk stays in memory with its indexes.</param>
internal sealed class FileSource(SearchFamily family, FileRecords file, int chunkRecords, bool isOnlySource) : ISource
{
    private const long CollectedBytes = 8 << 20;

    private readonly string collection = Path.GetFileName(Path.TrimEndingDirectorySeparator(file.Name)) is [_, ..] name
        ? name
        : "file";

    private readonly HashSet<string> propertyNames = [];

    // Two entries for each record: its id, and the rest.
    private readonly Spool kept = new();

    // The new ids of those records that had been searched under their positions by the time that others claimed them.
    private readonly Dictionary<string, string> displaced = [];
    private long lastDisplaceable, sequence;
    private IEnumerator<GraphRecord>? records;
    private bool hasMore, isReplay, isSplit, hasWeights;
    private OpenChunk? current;

    public string Name => file.Name;

    public bool HasOnePart => !isReplay && Current is not null && !isSplit;

    public bool LacksRecords => file.Refused > 0;

    private OpenChunk Current => current ??= ReadChunk();

    public IEnumerable<SourcePart> Parts(bool again) =>
        Chunks(again).Select(_ => new SourcePart(collection, IsLast: !hasMore, SearchAsync));

    public Task<V1.Query?> FindAsync(string id, CancellationToken token)
    {
        // A record that claims an id comes after the one that it displaces, and the new id of that one shows only in a replay.
        var found = Find();
        found ??= displaced.ContainsValue(id) ? Find() : null;
        return Task.FromResult(found is null ? null : RecordAsQuery.Of(found));

        GraphRecord? Find() => Chunks(again: true).Select(_ => Current.Records.Find(id)).LastOrDefault(each => each is not null);
    }

    public Task<IEnumerable<string>> PropertyNamesAsync(CancellationToken token) =>
        Task.FromResult<IEnumerable<string>>(propertyNames);

    public void SettleId(V1.Hit hit)
    {
        if (hit.Sequence > lastDisplaceable || !displaced.TryGetValue(hit.Id, out string? id))
            return;
        hit.Id = id;
        hit.Record?.Id = id;
    }

    public void Dispose()
    {
        records?.Dispose();
        current?.Chunk.Dispose();
        kept.Dispose();
    }

    /// <summary>Makes each chunk the current one, and gives its number. Only this class holds a chunk.</summary>
    private IEnumerable<int> Chunks(bool again)
    {
        if (isOnlySource && HasOnePart)
        {
            yield return 0;
            yield break;
        }

        for (int number = 0; number == 0 || hasMore; number++)
        {
            Load();
            yield return number;
            if (again && !isReplay)
                Keep();

            // The runtime would let several dead chunks pile up. Next to nothing is alive now, so collecting is quick.
            if (Drop() >= CollectedBytes && hasMore)
                GC.Collect();
        }

        records!.Dispose();
        (records, isReplay, sequence) = (null, true, 0);
    }

    private void Load() => current ??= ReadChunk();

    /// <summary>Lets go of the current chunk, and returns about how many bytes it had.</summary>
    private long Drop()
    {
        using var chunk = current!.Chunk;
        current = null;
        return chunk.Bytes;
    }

    private IAsyncEnumerable<AnySearchResponse> SearchAsync(PartRequest request, CancellationToken token) =>
        Current.Pipeline.BatchAsync(family, request.Queries, request.Options, request.Parameters, token);

    private OpenChunk ReadChunk()
    {
        if (records is null)
        {
            records = (isReplay ? Replay() : file.Read()).GetEnumerator();
            hasMore = records.MoveNext();
        }

        long before = sequence;
        var chunk = new Chunk(collection, hasMore ? records.Current.Kind : throw file.Empty());
        for (; hasMore && chunk.Count < chunkRecords && !chunk.IsLarge; hasMore = records.MoveNext())
            chunk.Put(++sequence, records.Current);
        if (!hasMore && !isReplay)
            AddClaimants(chunk, before);
        isSplit |= hasMore;

        // A search refuses to compare weights that no record has. The last chunk can speak for the file in that.
        var sealedRecords = chunk.Seal();
        foreach (var (segment, _) in sealedRecords.Segments)
            hasWeights |= segment.Graphs.HasVertexWeights || segment.Graphs.HasEdgeWeights;
        if (isSplit || !isOnlySource)
            propertyNames.UnionWith(sealedRecords.ListProperties().Properties.Select(property => property.Name));
        bool isShard = isSplit && (hasMore || hasWeights);
        return new OpenChunk(chunk, sealedRecords, ChunkSearch.Open(chunk, family, isShard));
    }

    /// <summary>Adds the records whose ids earlier ones had as their positions, and gives those earlier ones new ids.</summary>
    private void AddClaimants(Chunk chunk, long sequenceBefore)
    {
        if (file.Claimants.Count == 0)
            return;
        var held = chunk.Seal();
        lastDisplaceable = sequenceBefore;
        foreach (var claimant in file.Claimants)
        {
            string id = file.Displace(claimant.Id);
            if (held.Find(claimant.Id) is { } record)
                chunk.Put(++sequence, record with { Id = id });
            else
                displaced[claimant.Id] = id;
        }

        foreach (var claimant in file.Claimants)
            chunk.Put(++sequence, claimant);
    }

    private void Keep()
    {
        foreach (var (segment, live) in Current.Records.Segments)
        {
            foreach (int ordinal in live)
            {
                kept.Add(segment.IdBytes(ordinal));
                kept.Add(RecordCodec.Encode(segment.Record(ordinal)));
            }
        }
    }

    private IEnumerable<GraphRecord> Replay()
    {
        using var entries = kept.Read(0, kept.End).GetEnumerator();
        for (long place = 1; entries.MoveNext(); place++)
        {
            string id = Encoding.UTF8.GetString(entries.Current.Span);
            entries.MoveNext();
            yield return RecordCodec.Decode(
                place <= lastDisplaceable ? displaced.GetValueOrDefault(id, id) : id, entries.Current.Span);
        }
    }

    private sealed record OpenChunk(Chunk Chunk, Snapshot Records, SearchPipeline Pipeline);
}
