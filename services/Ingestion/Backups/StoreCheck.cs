using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>What a check or a copy of a store found.</summary>
/// <param name="HasChecksums">False for format version 1, in which only a record that cannot be decoded is noticed.</param>
public sealed record StoreReport(IReadOnlyList<V1.Collection> Collections, long Faults, bool HasChecksums);

/// <summary>Verifies a store, which may be in use, without changing it.</summary>
/// <param name="onFault">Is given a sentence for each fault, which names the collection and the record.</param>
public sealed class StoreCheck(Action<string> onFault)
{
    internal long Faults { get; private set; }

    /// <param name="connectionString">Of a PostgreSQL store. If it is empty, the store is in the data folder.</param>
    public async Task<StoreReport> RunAsync(string dataFolder, string? connectionString, CancellationToken token)
    {
        await using var store = StoreBackup.Visit(dataFolder, connectionString);
        List<CollectionRow> collections;
        bool hasChecksums;
        await using (var session = await store.ReadAsync(token))
            (collections, hasChecksums) = (await session.ListCollectionsAsync(), session.HasChecksums);

        // Each part has a session of its own, since a page that cannot be read ends a session.
        foreach (string name in collections.Select(collection => collection.Name))
        {
            await TryAsync(store, name, async session =>
            {
                if (await session.FindCollectionAsync(name) is { } collection)
                    await VerifyAsync(session, collection, decode: session.HasChecksums);
            }, token);
        }

        await TryAsync(store, "the database", async session =>
            (await session.CheckIntegrityAsync()).ForEach(fault => Report($"the database: {fault}")), token);
        return new StoreReport(collections.ConvertAll(collection => collection.ToMessage()), Faults, hasChecksums);
    }

    /// <summary>Reads every row of a collection, and returns the number of its records, damaged ones included.</summary>
    /// <param name="copy">Is given each page of rows.</param>
    internal async Task<long> VerifyAsync(
        Session session, CollectionRow collection, bool decode, Func<List<RecordRow>, Task>? copy = null)
    {
        long records = 0;
        await foreach (var page in session.ReadLogAsync(collection.Number, 0, tombstones: true))
        {
            // A damaged tombstone only makes a follower start from scratch. If it was once a record, the count shows that.
            foreach (var row in page.Where(row => row.Body is not null))
            {
                records++;
                if (row.IsDamaged || (decode && !row.IsReadable()))
                    Report($"{collection.Name}: the record '{row.Id}' is damaged");
            }

            await (copy?.Invoke(page) ?? Task.CompletedTask);
        }

        if (records != collection.RecordCount)
            Report($"{collection.Name}: it should have {collection.RecordCount:N0} records, and has {records:N0}");
        if (collection.HasLostSettings)
            Report($"{collection.Name}: its settings are damaged, so the defaults apply until it is updated");
        return records;
    }

    private async Task TryAsync(Store store, string part, Func<Session, Task> check, CancellationToken token)
    {
        try
        {
            await using var session = await store.ReadAsync(token);
            await check(session);
        }
        catch (GraphSieveException error) when (error.Fault == Fault.UnreadableStore)
        {
            Report($"{part}: {error.Message}");
        }
    }

    private void Report(string fault)
    {
        Faults++;
        onFault(fault);
    }
}
