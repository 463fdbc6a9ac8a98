using System.Net.Sockets;
using System.Text;
using GraphSieve.Graphs;
using Npgsql;

namespace GraphSieve.Ingestion;

/// <summary>The store as a PostgreSQL database, which any number of processes may share.</summary>
internal sealed class PostgresStore : Store
{
    private readonly NpgsqlDataSource source;
    private readonly WriterQueue writers;

    public PostgresStore(string connectionString, bool isReadOnly = false)
        : base(isReadOnly)
    {
        source = PostgresAddress.Open(connectionString);
        var settings = new NpgsqlConnectionStringBuilder(source.ConnectionString);
        writers = new WriterQueue(Math.Max(settings.MaxPoolSize / 2, 1));
        LockTimeout = settings.CommandTimeout > 0 ? TimeSpan.FromSeconds(settings.CommandTimeout * 0.75) : null;
    }

    /// <summary>
    /// How long a writer waits for its turn in this process, and then for a lock. It is less than the timeout of a command, which
    /// would look like a server that is away.
    /// </summary>
    public TimeSpan? LockTimeout { get; }

    public override string ScratchFolder => Path.GetTempPath();

    /// <summary>Npgsql's messages name the host and the user at most, and never the password.</summary>
    public static GraphSieveException? Explain(Exception error) => error switch
    {
        PostgresException { SqlState: PostgresErrorCodes.DataCorrupted or PostgresErrorCodes.IndexCorrupted } refusal =>
            new(Fault.UnreadableStore, $"the PostgreSQL store is damaged: {refusal.MessageText}"),
        DecoderFallbackException or PostgresException { SqlState: PostgresErrorCodes.CharacterNotInRepertoire } =>
            new(Fault.UnreadableStore, "the PostgreSQL store is damaged: it holds text that is not UTF-8"),
        PostgresException refusal => new(Fault.Unavailable, $"the PostgreSQL store cannot be used: {refusal.MessageText}"),
        NpgsqlException or SocketException or IOException or TimeoutException =>
            new(Fault.Unavailable, $"the PostgreSQL store cannot be reached: {error.Message}"),
        _ => null,
    };

    public override Task WatchAsync(CancellationToken token) => new PostgresWatch(source, Changes).RunAsync(token);

    public GraphSieveException LockTimedOut(string? collection) => new(
        Fault.LockTimeout,
        $"nothing was written, since {(collection is null ? "the store" : $"'{collection}'")} was still locked by other writes "
            + $"after {LockTimeout?.TotalSeconds:0.#} s: try again when they have finished");

    protected override ValueTask CloseAsync() => source.DisposeAsync();

    protected override async Task<Session> BeginReadAsync(CancellationToken token) => await BeginAsync(write: false, null, token);

    protected override async Task<Session> BeginWriteAsync(string? collection, CancellationToken token)
    {
        string queue = collection ?? "";
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(token);
        patience.CancelAfter(LockTimeout ?? Timeout.InfiniteTimeSpan);
        try
        {
            await writers.EnterAsync(queue, patience.Token);
        }
        catch (OperationCanceledException) when (!token.IsCancellationRequested)
        {
            throw LockTimedOut(collection);
        }

        try
        {
            var session = await BeginAsync(write: true, collection, token);
            session.OnEnd = () => writers.Leave(queue);
            return session;
        }
        catch
        {
            writers.Leave(queue);
            throw;
        }
    }

    private async Task<PostgresSession> BeginAsync(bool write, string? collection, CancellationToken token)
    {
        for (bool retried = false; ; retried = true)
        {
            var session = new PostgresSession(this, source.CreateConnection(), collection, token);
            bool connected = false;
            try
            {
                await session.ConnectAsync();
                connected = true;
                await session.BeginAsync(write);
                return session;
            }
            catch (Exception error)
            {
                await session.DisposeAsync();
                if (retried || !connected || error is not GraphSieveException)
                    throw;

                // The pool's connections date from before the server restarted.
                source.Clear();
            }
        }
    }
}
