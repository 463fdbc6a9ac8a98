using Npgsql;

namespace GraphSieve.Ingestion;

/// <summary>Announces the writes that other processes make to a PostgreSQL store.</summary>
internal sealed class PostgresWatch(NpgsqlDataSource source, ChangeNotices changes)
{
    /// <summary>The channel on which every commit is announced, with its collection's name if it has one.</summary>
    public const string Channel = "graphsieve";

    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1), PooledInterval = TimeSpan.FromMilliseconds(100);

    public Task RunAsync(CancellationToken token) => Task.WhenAll(WatchAsync(token), PollAsync(token));

    /// <summary>
    /// A pooler tells its client a process id of its own invention. Behind one, <c>LISTEN</c> would stay with a server connection
    /// that other clients go on to use.
    /// </summary>
    private static async Task<bool> IsPooledAsync(NpgsqlConnection connection, CancellationToken token)
    {
        await using var command = new NpgsqlCommand("SELECT pg_backend_pid()", connection);
        return !connection.ProcessID.Equals(await command.ExecuteScalarAsync(token));
    }

    private async Task WatchAsync(CancellationToken token)
    {
        while (true)
        {
            try
            {
                await using var connection = await source.OpenConnectionAsync(token);
                await (await IsPooledAsync(connection, token) ? CompareAsync(connection, token) : ListenAsync(connection, token));
            }
            catch (Exception error) when (PostgresStore.Explain(error) is not null)
            {
                await Task.Delay(PollInterval, token);
            }
        }
    }

    private async Task ListenAsync(NpgsqlConnection connection, CancellationToken token)
    {
        connection.Notification += (_, notice) => changes.Announce(notice.Payload.Length > 0 ? notice.Payload : null);
        await using var listen = new NpgsqlCommand($"LISTEN {Channel}", connection);
        while (true)
        {
            // Saying it again is harmless, and finds out a connection that has died in silence.
            await listen.ExecuteNonQueryAsync(token);
            await connection.WaitAsync(10 * PollInterval, token);
        }
    }

    /// <summary>Every commit draws a new stamp, so any write changes their sum.</summary>
    private async Task CompareAsync(NpgsqlConnection connection, CancellationToken token)
    {
        await using var sum = new NpgsqlCommand("SELECT sum(stamp) FROM collections", connection);
        for (object? before = null; ; await Task.Delay(PooledInterval, token))
        {
            object? now = await sum.ExecuteScalarAsync(token);
            if (!Equals(now, before))
                changes.Announce(collection: null);
            before = now;
        }
    }

    // A notification can be missed, as during a reconnection.
    private async Task PollAsync(CancellationToken token)
    {
        using var timer = new PeriodicTimer(PollInterval);
        while (await timer.WaitForNextTickAsync(token))
            changes.Announce(collection: null);
    }
}
