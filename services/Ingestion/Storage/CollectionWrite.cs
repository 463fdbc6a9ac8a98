using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>
/// One revision in the making. It holds its collection's lock from before it takes a sequence until it has committed, so
/// revisions have no gaps and commit in order: no change can turn up later behind a follower's back.
/// </summary>
internal sealed class CollectionWrite : IAsyncDisposable
{
    private CollectionWrite(Session session, CollectionRow row) => (Session, Row) = (session, row);

    public Session Session { get; }

    /// <summary>
    /// The collection with the changes so far. Its revision rises at the commit, and is 0 while it is being created.
    /// </summary>
    public CollectionRow Row { get; set; }

    /// <exception cref="GraphSieveException">If there is no such collection, and it is not to be created.</exception>
    public static async Task<CollectionWrite> BeginAsync(Store store, string name, bool create, CancellationToken token)
    {
        var session = await store.WriteAsync(name, token);
        try
        {
            var row = await session.LockCollectionAsync(name);
            if (row is null && create)
            {
                await session.LockCatalogAsync();
                row = await session.LockCollectionAsync(name) ?? await session.NewCollectionAsync(name);
            }

            return new CollectionWrite(session, row ?? throw CollectionTable.NotFound(name));
        }
        catch
        {
            await session.DisposeAsync();
            throw;
        }
    }

    /// <summary>Settles the collection's kind, or checks it.</summary>
    public void Admit(RecordKind kind) =>
        Row = Row.Kind is { } holds && holds != kind
            ? throw CollectionRow.Mismatch(Row.Name, holds, kind)
            : Row with { Kind = kind };

    /// <summary>The origin of each of these records that exists.</summary>
    public async Task<Dictionary<string, long>> FindAsync(IReadOnlyList<string> ids) =>
        Row.RecordCount == 0 ? [] : await Session.FindOriginsAsync(Row.Number, ids);

    /// <summary>Adds changes to the log. Of two with one id, the later wins. Returns how many met a record.</summary>
    /// <param name="existing">What <see cref="FindAsync"/> said of their ids.</param>
    public async Task<int> AppendAsync(IReadOnlyList<RecordRow> changes, Dictionary<string, long> existing)
    {
        var last = new Dictionary<string, int>(changes.Count);
        for (int index = 0; index < changes.Count; index++)
            last[changes[index].Id] = index;

        var rows = new List<RecordRow>(last.Count);
        int met = 0, puts = 0;
        for (int index = 0; index < changes.Count; index++)
        {
            var change = changes[index];
            if (last.Count < changes.Count && last[change.Id] != index)
                continue;
            rows.Add(change with { Sequence = Row.Sequence + rows.Count + 1 });
            met += existing.ContainsKey(change.Id) ? 1 : 0;
            puts += change.Body is null ? 0 : 1;
        }

        await Session.ReplaceAsync(Row.Number, rows);
        Row = Row with { Sequence = Row.Sequence + rows.Count, RecordCount = Row.RecordCount + puts - met };
        return met + changes.Count - rows.Count;
    }

    public async Task<Receipt?> FindReceiptAsync(string requestId) =>
        requestId.Length == 0 ? null : await Session.FindReceiptAsync(Row.Number, requestId);

    public async Task CommitAsync(Receipt? receipt = null)
    {
        Row = Row with { Revision = Row.Revision + 1, Stamp = Random.Shared.NextInt64() };
        await Session.SaveCollectionAsync(Row);
        await Session.AddRevisionAsync(Row, receipt);
        await Session.CommitAsync();
    }

    public ValueTask DisposeAsync() => Session.DisposeAsync();
}
