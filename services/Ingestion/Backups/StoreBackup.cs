using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>
/// Backs a store up and restores it, straight from and to its database. A backup is a data folder whatever it was taken
/// from, so restoring one into PostgreSQL is also how a store moves there. Every record is verified as it is read, and again
/// in the copy.
/// </summary>
/// <param name="onFault">Is given a sentence for each fault of the source.</param>
/// <param name="keepDamaged">Copy a damaged source, whose damaged records stay marked, and do not refuse it.</param>
public sealed class StoreBackup(Action<string>? onFault = null, bool keepDamaged = false)
{
    /// <summary>Copies one consistent state of a store, which may be in use.</summary>
    /// <param name="connectionString">Of a PostgreSQL store. If it is empty, the store is in the data folder.</param>
    public async Task<StoreReport> BackUpAsync(
        string backupFolder, string dataFolder, string? connectionString, CancellationToken token)
    {
        string file = Path.Combine(backupFolder, SqliteStore.FileName), unfinished = Path.Combine(backupFolder, "unfinished");
        if (Directory.Exists(backupFolder) && Directory.EnumerateFileSystemEntries(backupFolder).Any())
            throw new GraphSieveException(Fault.InvalidArgument, $"{backupFolder} is not empty: give each backup a new folder");
        await using var source = Visit(dataFolder, connectionString);
        await using var reading = await source.ReadAsync(token);

        // The file gets its name only once it is whole, so a backup that broke off cannot pass for that of an empty store.
        Directory.CreateDirectory(unfinished);
        try
        {
            StoreReport copied;
            await using (var target = SqliteStore.Own(unfinished))
            {
                copied = await CopyAsync(reading, target, token);
                await target.CheckpointAsync(token);
            }

            File.Move(Path.Combine(unfinished, SqliteStore.FileName), file);
            return copied;
        }
        finally
        {
            Directory.Delete(unfinished, recursive: true);
        }
    }

    /// <summary>Copies a backup, or any data folder, into a store that has no collections, in one transaction.</summary>
    /// <param name="connectionString">Of a PostgreSQL store. If it is empty, the store is in the data folder.</param>
    public async Task<StoreReport> RestoreAsync(
        string backupFolder, string dataFolder, string? connectionString, CancellationToken token)
    {
        await using var source = SqliteStore.Visit(backupFolder);
        await using var reading = await source.ReadAsync(token);
        await using Store target =
            string.IsNullOrEmpty(connectionString) ? SqliteStore.Own(dataFolder) : new PostgresStore(connectionString);
        return await CopyAsync(reading, target, token);
    }

    /// <summary>Opens a store without upgrading it, since servers of an older release may be using it.</summary>
    internal static Store Visit(string dataFolder, string? connectionString) => string.IsNullOrEmpty(connectionString)
        ? SqliteStore.Visit(dataFolder)
        : new PostgresStore(connectionString, isReadOnly: true);

    /// <summary>Uids, revisions and stamps are kept, so a follower of the old store goes on from where it was.</summary>
    private static async Task<CollectionRow> CopyAsync(Session from, Session to, CollectionRow collection, StoreCheck check)
    {
        long records = await check.VerifyAsync(from, collection, decode: false, page => to.ReplaceAsync(collection.Number, page));
        if (records == collection.RecordCount)
        {
            await from.CopyRevisionsAsync(to, collection.Number);
        }
        else
        {
            // What is left of a collection that has lost records starts a new history, so that followers load it again.
            collection = collection with { RecordCount = records, Stamp = Random.Shared.NextInt64() };
            await to.AddRevisionAsync(collection, receipt: null);
        }

        await from.CopyPrefixesAsync(to, collection.Number);
        await to.SaveCollectionAsync(collection);
        return collection;
    }

    private async Task<StoreReport> CopyAsync(Session from, Store target, CancellationToken token)
    {
        await using var to = await target.WriteAsync(collection: null, token);
        await to.LockCatalogAsync();
        if (await to.ListCollectionsAsync() is [var present, ..])
        {
            throw new GraphSieveException(
                Fault.CollectionExists,
                $"the store has collections already, such as '{present.Name}': restore into a new folder or an empty database");
        }

        StoreCheck source = new(onFault ?? (_ => { })), copy = new(_ => { });
        List<V1.Collection> copied = [];
        foreach (var collection in await from.ListCollectionsAsync())
            copied.Add((await CopyAsync(from, to, collection, source)).ToMessage());
        if (source.Faults > 0 && !keepDamaged)
        {
            throw new GraphSieveException(
                Fault.UnreadableStore, "nothing was copied, since the source is damaged: repair it, or pass --keep-damaged");
        }

        foreach (var collection in await to.ListCollectionsAsync())
            await copy.VerifyAsync(to, collection, decode: false);
        if (copy.Faults > source.Faults)
            throw new GraphSieveException(Fault.UnreadableStore, "nothing was copied, since the copy read back damaged");
        await to.CommitAsync();
        return new StoreReport(copied, source.Faults, from.HasChecksums);
    }
}
