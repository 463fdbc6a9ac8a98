using GraphSieve.Graphs;
using Microsoft.Data.Sqlite;

namespace GraphSieve.Ingestion;

/// <summary>
/// The store as one file in a data folder. Writers take turns on one connection, and readers never wait for them.
/// </summary>
internal sealed class SqliteStore : Store
{
    public const string FileName = "store.db";

    private const int MostIdleReaders = 8;
    private const int LockedOnLinux = 11, LockedOnMacOs = 35, LockedOnWindows = unchecked((int)0x80070020);

    // A full sync makes a commit durable. Checkpoints come only every 64 MB, so that a small import never waits for one.
    private const string WriterSettings = """
        PRAGMA page_size = 8192; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
        PRAGMA wal_autocheckpoint = 8192; PRAGMA journal_size_limit = 67108864; PRAGMA cache_size = -65536;
        """;

    private readonly string path;
    private readonly FileStream? ownership;
    private readonly SemaphoreSlim writerTurn = new(1);
    private readonly Stack<SqliteConnection> idleReaders = [];
    private SqliteConnection? writer;
    private bool disposed;

    private SqliteStore(string folder, FileStream? ownership) =>
        (ScratchFolder, path, this.ownership) = (folder, Path.Combine(folder, FileName), ownership);

    public override string ScratchFolder { get; }

    /// <summary>Opens or creates the store, and keeps other servers out of its folder while this process lives.</summary>
    public static SqliteStore Own(string folder)
    {
        Directory.CreateDirectory(folder);
        string lockFile = Path.Combine(folder, "store.lock");
        try
        {
            return new SqliteStore(folder, new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None));
        }
        catch (IOException error) when (error.HResult is LockedOnLinux or LockedOnMacOs or LockedOnWindows)
        {
            throw new GraphSieveException(
                Fault.Unavailable,
                $"another GraphSieve server is using the data folder {folder}: stop it, or choose another --data",
                "data",
                error);
        }
    }

    /// <summary>Opens an existing store only to read it, whether or not a server is using it.</summary>
    public static SqliteStore Visit(string folder) => File.Exists(Path.Combine(folder, FileName))
        ? new SqliteStore(folder, null)
        : throw new GraphSieveException(Fault.InvalidArgument, $"there is no store in {folder}: it has no {FileName}");

    /// <summary>Moves all commits into the main file. Closing does so too, but says nothing if it fails.</summary>
    public async Task CheckpointAsync(CancellationToken token)
    {
        await using var session = new SqliteSession(this, await TakeWriterAsync(token), token);
        await session.ExecuteAsync("PRAGMA wal_checkpoint(TRUNCATE)");
    }

    public override async ValueTask DisposeAsync()
    {
        await writerTurn.WaitAsync();
        lock (idleReaders)
        {
            disposed = true;
            while (idleReaders.TryPop(out var reader))
                reader.Dispose();
        }

        writer?.Dispose();
        writer = null;
        ownership?.Dispose();
        writerTurn.Release();
    }

    /// <summary>
    /// Takes back a session's connection. One that may be in a bad state is closed, and a later session opens another.
    /// </summary>
    public void Release(SqliteConnection connection, bool sound)
    {
        if (connection == writer)
        {
            if (!sound)
            {
                writer = null;
                connection.Dispose();
            }

            writerTurn.Release();
            return;
        }

        lock (idleReaders)
        {
            if (sound && !disposed && idleReaders.Count < MostIdleReaders)
            {
                idleReaders.Push(connection);
                return;
            }
        }

        connection.Dispose();
    }

    public GraphSieveException? Explain(Exception error) => error switch
    {
        SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB } =>
            new(Fault.UnreadableStore, $"the store {path} is damaged, so restore a backup: {error.Message}", cause: error),
        SqliteException => new(Fault.Unavailable, $"the store {path} cannot be used: {error.Message}", cause: error),
        _ => null,
    };

    protected override async Task<Session> BeginAsync(bool write, CancellationToken token)
    {
        var session = new SqliteSession(this, write ? await TakeWriterAsync(token) : TakeReader(), token);
        try
        {
            await session.ExecuteAsync(write ? "BEGIN IMMEDIATE" : "BEGIN");
            return session;
        }
        catch
        {
            await session.DisposeAsync();
            throw;
        }
    }

    private async Task<SqliteConnection> TakeWriterAsync(CancellationToken token)
    {
        await writerTurn.WaitAsync(token);
        try
        {
            return writer ??= Connect(WriterSettings);
        }
        catch
        {
            writerTurn.Release();
            throw;
        }
    }

    private SqliteConnection TakeReader()
    {
        lock (idleReaders)
        {
            if (idleReaders.TryPop(out var reader))
                return reader;
        }

        return Connect("PRAGMA query_only = ON");
    }

    private SqliteConnection Connect(string settings)
    {
        if (disposed)
            throw new GraphSieveException(Fault.Unavailable, "the store has been closed");
        var connection =
            new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            connection.Open();
            using var command = new SqliteCommand(settings, connection);
            command.ExecuteNonQuery();
            return connection;
        }
        catch (SqliteException error)
        {
            connection.Dispose();
            throw Explain(error)!;
        }
    }
}
