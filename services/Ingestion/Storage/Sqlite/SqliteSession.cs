using System.Data.Common;
using GraphSieve.Graphs;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace GraphSieve.Ingestion;

/// <summary>
/// A transaction on SQLite. The two bulk calls bind by position on a prepared statement, since ADO.NET binds by name.
/// </summary>
internal sealed class SqliteSession(SqliteStore store, SqliteConnection connection, string? name, CancellationToken token)
    : Session(store, name, token)
{
    private static readonly Dialect Sqlite =
        new("INTEGER", "TEXT", "BLOB", "", "SELECT 1 FROM sqlite_schema WHERE name = $1", DropsDefaults: false);

    private bool released;

    public override Dialect Dialect => Sqlite;

    // A write session has the whole file to itself.
    public override Task LockCatalogAsync() => Task.CompletedTask;

    public override Task<Dictionary<string, long>> FindOriginsAsync(long collection, IReadOnlyList<string> ids) =>
        GuardAsync(() => Task.FromResult(FindOrigins(collection, ids)));

    public override Task ReplaceAsync(long collection, IReadOnlyList<RecordRow> rows) => GuardAsync(() =>
    {
        Token.ThrowIfCancellationRequested();
        using var insert = Prepare("INSERT OR REPLACE INTO records VALUES (?, ?, ?, ?, ?, ?)");
        Check(raw.sqlite3_bind_int64(insert, 2, collection));
        foreach (var row in rows)
        {
            Check(raw.sqlite3_bind_int64(insert, 1, Place.Of(collection, row.Sequence)));
            Check(raw.sqlite3_bind_text(insert, 3, row.Id));
            Check(raw.sqlite3_bind_int64(insert, 4, row.Origin));
            Check(row.Body is null ? raw.sqlite3_bind_null(insert, 5) : raw.sqlite3_bind_blob(insert, 5, row.Body));
            Check(raw.sqlite3_bind_int64(insert, 6, row.Checksum(collection)));
            Check(raw.sqlite3_step(insert));
            Check(raw.sqlite3_reset(insert));
        }

        return Task.FromResult(true);
    });

    public override async Task<List<string>> CheckIntegrityAsync() =>
        (await QueryAsync(row => row.GetString(0).ReplaceLineEndings(" "), "PRAGMA integrity_check(20)"))
            .FindAll(line => line != "ok");

    public override ValueTask DisposeAsync()
    {
        if (!released)
        {
            released = true;
            var database = connection.Handle;
            bool sound = raw.sqlite3_get_autocommit(database) != 0 || raw.sqlite3_exec(database, "ROLLBACK") == raw.SQLITE_OK;
            store.Release(connection, sound);
        }

        return ValueTask.CompletedTask;
    }

    protected override DbCommand Command(string sql, object?[] values)
    {
        var command = new SqliteCommand(sql, connection);
        for (int index = 0; index < values.Length; index++)
            command.Parameters.AddWithValue($"${index + 1}", values[index] ?? DBNull.Value);
        return command;
    }

    protected override Task CommitCoreAsync()
    {
        Check(raw.sqlite3_exec(connection.Handle, "COMMIT"));
        return Task.CompletedTask;
    }

    protected override GraphSieveException? Explain(Exception error) => store.Explain(error);

    private Dictionary<string, long> FindOrigins(long collection, IReadOnlyList<string> ids)
    {
        using var find = Prepare("SELECT origin FROM records WHERE collection = ? AND id = ? AND body IS NOT NULL");
        Check(raw.sqlite3_bind_int64(find, 1, collection));
        Dictionary<string, long> origins = [];
        foreach (string id in ids)
        {
            Check(raw.sqlite3_bind_text(find, 2, id));
            if (Check(raw.sqlite3_step(find)) == raw.SQLITE_ROW)
                origins[id] = raw.sqlite3_column_int64(find, 0);
            Check(raw.sqlite3_reset(find));
        }

        return origins;
    }

    private sqlite3_stmt Prepare(string sql)
    {
        Check(raw.sqlite3_prepare_v2(connection.Handle, sql, out var statement));
        return statement;
    }

    private int Check(int result)
    {
        SqliteException.ThrowExceptionForRC(result, connection.Handle);
        return result;
    }
}
