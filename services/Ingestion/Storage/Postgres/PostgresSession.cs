using System.Data;
using System.Data.Common;
using GraphSieve.Graphs;
using Npgsql;

namespace GraphSieve.Ingestion;

/// <summary>A transaction on PostgreSQL. The two bulk calls send arrays, so each is one statement.</summary>
internal sealed class PostgresSession(PostgresStore store, NpgsqlConnection connection, string? name, CancellationToken token)
    : Session(store, name, token)
{
    // Every query is meant to walk an index, and statistics lag far behind an import.
    private const string ReadSettings = "SET LOCAL enable_seqscan = off; SET LOCAL enable_bitmapscan = off; SET LOCAL jit = off;";

    // A frozen replica must not keep a collection locked, and a server's default must not make commits less than durable.
    private const string WriteSettings = $"""
        {ReadSettings} SET LOCAL idle_in_transaction_session_timeout = '30s';
        SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off';
        """;

    // Any number does, if every replica uses it: this is "GSieve" in ASCII.
    private const long CatalogLock = 0x47_53_69_65_76_65;

    private static readonly Dialect Postgres = new(
        "BIGINT", "TEXT COLLATE \"C\"", "BYTEA", "FOR UPDATE",
        "SELECT 1 FROM pg_class WHERE relname = $1 AND pg_table_is_visible(oid)", DropsDefaults: true);

    private NpgsqlTransaction? transaction;

    public override Dialect Dialect => Postgres;

    /// <summary>Is called once, when the session has ended.</summary>
    public Action? OnEnd { get; set; }

    public Task ConnectAsync() => GuardAsync(async () =>
    {
        await connection.OpenAsync(Token);
        return true;
    });

    /// <summary>A writer reads what was last committed, since it must see the work of the writer that it waited for.</summary>
    public async Task BeginAsync(bool write)
    {
        var isolation = write ? IsolationLevel.ReadCommitted : IsolationLevel.RepeatableRead;
        transaction = await GuardAsync(() => connection.BeginTransactionAsync(isolation, Token).AsTask());
        await ExecuteAsync(write ? WriteSettings : ReadSettings);
        if (write)
        {
            // The notification is sent at the commit, and not at all without one.
            await ExecuteAsync(
                "SELECT set_config('lock_timeout', $1, true), pg_notify($2, $3)",
                $"{(long)(store.LockTimeout?.TotalMilliseconds ?? 0)}", PostgresWatch.Channel, Collection ?? "");
        }
    }

    public override Task LockCatalogAsync() => ExecuteAsync("SELECT pg_advisory_xact_lock($1)", CatalogLock);

    public override async Task<Dictionary<string, long>> FindOriginsAsync(long collection, IReadOnlyList<string> ids) =>
        new(await QueryAsync(
            row => KeyValuePair.Create(row.GetString(0), row.GetInt64(1)),
            """
            SELECT wanted.id, found.origin FROM (SELECT DISTINCT unnest($2) AS id) AS wanted, LATERAL (
                SELECT origin FROM records WHERE collection = $1 AND id = wanted.id AND body IS NOT NULL LIMIT 1) AS found
            """,
            collection, ids.ToArray()));

    public override Task ReplaceAsync(long collection, IReadOnlyList<RecordRow> rows) => ExecuteAsync(
        """
        INSERT INTO records SELECT place, $1, id, origin, body, checksum
        FROM unnest($2, $3, $4, $5, $6) AS given (place, id, origin, body, checksum)
        ON CONFLICT (collection, id) DO UPDATE
        SET place = excluded.place, origin = excluded.origin, body = excluded.body, checksum = excluded.checksum
        """,
        collection,
        rows.Select(row => Place.Of(collection, row.Sequence)).ToArray(),
        rows.Select(row => row.Id).ToArray(),
        rows.Select(row => row.Origin).ToArray(),
        rows.Select(row => row.Body).ToArray(),
        rows.Select(row => row.Checksum(collection)).ToArray());

    // Closing a connection rolls back what it has not committed.
    public override async ValueTask DisposeAsync()
    {
        try
        {
            await connection.DisposeAsync();
        }
        catch (Exception error) when (Explain(error) is not null)
        {
            // A server that has died has rolled back too, and this error must not hide the one that ended the session.
        }
        finally
        {
            OnEnd?.Invoke();
            OnEnd = null;
        }
    }

    protected override DbCommand Command(string sql, object?[] values)
    {
        var command = new NpgsqlCommand(sql, connection);
        foreach (object? value in values)
            command.Parameters.Add(new NpgsqlParameter { Value = value ?? DBNull.Value });
        return command;
    }

    protected override Task CommitCoreAsync() => transaction!.CommitAsync(CancellationToken.None);

    protected override GraphSieveException? Explain(Exception error) =>
        error is PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable }
            ? store.LockTimedOut(Collection)
            : PostgresStore.Explain(error);
}
