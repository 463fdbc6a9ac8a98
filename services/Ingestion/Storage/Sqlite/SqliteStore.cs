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

    // The second statement reads the file, so that a failure to open it shows at once.
    private const string ReaderSettings = "PRAGMA query_only = ON; PRAGMA schema_version;";

    private readonly string path;
    private readonly FileStream? ownership;
    private readonly SemaphoreSlim writerTurn = new(1);
    private readonly Stack<SqliteConnection> idleReaders = [];
    private SqliteConnection? writer;
    private bool disposed;

    private SqliteStore(string folder, FileStream? ownership)
        : base(isReadOnly: ownership is null) =>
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

    /// <summary>
    /// The same for a server, which refuses a folder whose store has been lost. To start a new one there would discard the cache
    /// and the write-ahead log, and every search would find nothing.
    /// </summary>
    public static SqliteStore Serve(string folder)
    {
        FileInfo file = new(Path.Combine(folder, FileName)), log = new($"{file.FullName}-wal");
        var cache = new DirectoryInfo(Path.Combine(folder, "cache"));
        string? remains = file is { Exists: true, Length: > 0 } ? null
            : log is { Exists: true, Length: > 0 } ? log.FullName
            : cache.Exists && cache.EnumerateFiles("*", SearchOption.AllDirectories).Any() ? cache.FullName
            : null;
        return remains is null ? Own(folder) : throw new GraphSieveException(
            Fault.UnreadableStore,
            $"{file.FullName} is {(file.Exists ? "empty" : "missing")}, but {remains} shows that it held collections: "
                + $"restore a backup with `graphsieve restore`, or delete {remains} to start with an empty store");
    }

    /// <summary>Opens an existing store only to read it, whether or not a server is using it.</summary>
    public static SqliteStore Visit(string folder) => File.Exists(Path.Combine(folder, FileName))
        ? new SqliteStore(folder, null)
        : throw new GraphSieveException(Fault.InvalidArgument, $"there is no store in {folder}: it has no {FileName}");

    /// <summary>Moves all commits into the main file. Closing does so too, but says nothing if it fails.</summary>
    public async Task CheckpointAsync(CancellationToken token)
    {
        await using var session = new SqliteSession(this, await TakeWriterAsync(token), null, token);
        await session.ExecuteAsync("PRAGMA wal_checkpoint(TRUNCATE)");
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

    protected override async ValueTask CloseAsync()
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

    protected override Task<Session> BeginReadAsync(CancellationToken token) =>
        BeginAsync(new SqliteSession(this, TakeReader(), null, token), "BEGIN");

    protected override async Task<Session> BeginWriteAsync(string? collection, CancellationToken token) =>
        await BeginAsync(new SqliteSession(this, await TakeWriterAsync(token), collection, token), "BEGIN IMMEDIATE");

    private static async Task<Session> BeginAsync(SqliteSession session, string sql)
    {
        try
        {
            await session.ExecuteAsync(sql);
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
            return writer ??= Connect(path, WriterSettings);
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

        try
        {
            return Connect(path, ReaderSettings);
        }
        catch (GraphSieveException error) when (IsReadOnly && !File.Exists($"{path}-wal") && error.InnerException
            is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_CANTOPEN or SQLitePCL.raw.SQLITE_READONLY })
        {
            // Even a reader makes files beside the store, which a read-only folder forbids. With no log, no server is using it.
            var parts = Path.GetFullPath(path).Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString);
            return Connect($"file:{string.Join('/', parts)}?immutable=1", ReaderSettings);
        }
    }

    private SqliteConnection Connect(string source, string settings)
    {
        if (disposed)
            throw new GraphSieveException(Fault.Unavailable, "the store has been closed");
        var connection =
            new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = source, Pooling = false }.ToString());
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
