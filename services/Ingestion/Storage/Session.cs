using System.Data.Common;
using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>
/// One transaction, used by one caller at a time. SQL names its parameters <c>$1</c>, <c>$2</c> and so on, and a failure
/// of the database comes out as a <see cref="GraphSieveException"/>.
/// </summary>
/// <param name="collection">The name of the one collection that it changes, if there is one.</param>
internal abstract class Session(Store store, string? collection, CancellationToken token) : IAsyncDisposable
{
    public abstract Dialect Dialect { get; }

    /// <summary>The format that rows are read in. It is older only in a store that is read as found, or being upgraded.</summary>
    public long FormatVersion { get; set; } = Schema.Version;

    public bool HasChecksums => FormatVersion >= 2;

    protected string? Collection => collection;

    protected CancellationToken Token => token;

    public Task ExecuteAsync(string sql, params object?[] values) => GuardAsync(async () =>
    {
        await using var command = Command(sql, values);
        return await command.ExecuteNonQueryAsync(token);
    });

    public async Task<List<T>> QueryAsync<T>(Func<DbDataReader, T> read, string sql, params object?[] values)
    {
        List<T> rows = [];
        await ScanAsync(
            row =>
            {
                rows.Add(read(row));
                return true;
            },
            sql,
            values);
        return rows;
    }

    /// <summary>The first row, or the default if there is none.</summary>
    public async Task<T?> FirstAsync<T>(Func<DbDataReader, T> read, string sql, params object?[] values) =>
        (await QueryAsync(read, sql, values)).FirstOrDefault();

    public Task<bool> AnyAsync(string sql, params object?[] values) => FirstAsync(_ => true, sql, values);

    /// <summary>Shows each row to <paramref name="visit"/> until it returns false. True if no row was left.</summary>
    public Task<bool> ScanAsync(Func<DbDataReader, bool> visit, string sql, params object?[] values) => GuardAsync(async () =>
    {
        await using var command = Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync(token);
        while (await reader.ReadAsync(token))
        {
            if (!visit(reader))
                return false;
        }

        return true;
    });

    /// <summary>
    /// Returns once the changes are durable. Once begun it is not cancelled, so that followers always hear of it.
    /// </summary>
    public async Task CommitAsync()
    {
        token.ThrowIfCancellationRequested();
        await GuardAsync(async () =>
        {
            await CommitCoreAsync();
            return true;
        });
        store.Changes.Announce(collection);
    }

    /// <summary>Keeps other sessions from creating tables or collections until this one ends.</summary>
    public abstract Task LockCatalogAsync();

    /// <summary>The origin of each of these records that exists.</summary>
    public abstract Task<Dictionary<string, long>> FindOriginsAsync(long collection, IReadOnlyList<string> ids);

    /// <summary>Stores rows with distinct ids, each in place of any row that has its id.</summary>
    public abstract Task ReplaceAsync(long collection, IReadOnlyList<RecordRow> rows);

    /// <summary>What the database finds wrong with its own pages and indexes, if it has a way to look.</summary>
    public virtual Task<List<string>> CheckIntegrityAsync() => Task.FromResult<List<string>>([]);

    public abstract ValueTask DisposeAsync();

    protected abstract DbCommand Command(string sql, object?[] values);

    protected abstract Task CommitCoreAsync();

    /// <summary>What to tell the caller about a failure of the database, or null if the error is something else.</summary>
    protected abstract GraphSieveException? Explain(Exception error);

    protected async Task<T> GuardAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception error) when (Explain(error) is { } explained)
        {
            throw explained;
        }
    }
}
