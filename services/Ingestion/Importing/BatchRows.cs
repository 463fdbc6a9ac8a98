namespace GraphSieve.Ingestion;

/// <summary>The rows that one batch of an import is about to write, laid over those that the store has.</summary>
internal sealed class BatchRows
{
    // Stored rows are read so many at a time, since each may be large.
    private const int RowsReadAhead = 64;

    private readonly CollectionWrite write;
    private readonly Dictionary<string, long> origins;
    private readonly Queue<string> unread;
    private readonly List<RecordRow> rows = [];
    private readonly Dictionary<string, RecordRow> added = [], stored = [];

    private BatchRows(CollectionWrite write, List<string> ids, Dictionary<string, long> origins) =>
        (this.write, this.origins, unread) = (write, origins, new(ids.Where(origins.ContainsKey)));

    /// <param name="ids">The ids that the batch asks for, in its order.</param>
    public static async Task<BatchRows> BeginAsync(CollectionWrite write, List<string> ids) =>
        new(write, ids, await write.FindAsync(ids));

    /// <summary>The origin of the row with one of the batch's ids, or null if there is no such row.</summary>
    public long? OriginOf(string id) =>
        added.TryGetValue(id, out var row) ? row.Origin : origins.TryGetValue(id, out long origin) ? origin : null;

    /// <summary>The row with one of the batch's ids. It is fastest if they are asked for in order.</summary>
    public async ValueTask<RecordRow?> FindAsync(string id)
    {
        if (added.TryGetValue(id, out var row) || stored.TryGetValue(id, out row) || !origins.ContainsKey(id))
            return row;
        while (unread.TryDequeue(out string? passed) && passed != id)
            continue;
        List<string> wanted = [id];
        while (wanted.Count < RowsReadAhead && unread.TryDequeue(out string? next))
            wanted.Add(next);
        stored.Clear();
        foreach (var found in await write.Session.FindRecordsAsync(write.Row.Number, wanted))
            stored[found.Id] = found;

        // Only a row whose id is damaged is found by one id and read under another.
        return stored.GetValueOrDefault(id);
    }

    /// <summary>The row with any id, such as one that was made with a suffix.</summary>
    public async Task<RecordRow?> FindAnyAsync(string id)
    {
        if (!added.TryGetValue(id, out var row) && (row = await write.Session.FindRecordAsync(write.Row.Number, id)) is not null)
            origins[id] = row.Origin;
        return row;
    }

    /// <summary>Adds a row whose id is one of the batch's, or was looked up by <see cref="FindAnyAsync"/>.</summary>
    public void Add(string id, byte[]? body, long origin) =>
        rows.Add(added[id] = new RecordRow(id, body, origin, write.Row.Sequence + rows.Count + 1));

    /// <summary>Writes the rows, and returns how many of them replaced another.</summary>
    public Task<int> AppendAsync() => write.AppendAsync(rows, origins);
}
