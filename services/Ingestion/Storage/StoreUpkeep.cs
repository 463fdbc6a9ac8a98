using GraphSieve.Graphs;
using GraphSieve.Hosting;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GraphSieve.Ingestion;

/// <summary>Opens the store with the process, says whether it can be reached, and compacts its log.</summary>
/// <param name="history">How long tombstones and request ids are kept.</param>
internal sealed partial class StoreUpkeep(Store store, TimeSpan history, ILogger<StoreUpkeep> log) : BackgroundService, IReadiness
{
    private static readonly TimeSpan CompactionInterval = TimeSpan.FromMinutes(10), MaxStartWait = TimeSpan.FromSeconds(10);

    private volatile string? outage;

    /// <summary>Moves every collection's horizon up to the revision that it had at <paramref name="time"/>.</summary>
    public static async Task CompactAsync(Store store, DateTimeOffset time, CancellationToken token)
    {
        List<(CollectionRow Row, (long, long) Horizon)> due = [];
        await using (var session = await store.ReadAsync(token))
        {
            foreach (var row in await session.ListCollectionsAsync())
            {
                if (await session.FindHorizonAsync(row.Number, time) is { } horizon)
                    due.Add((row, horizon));
            }
        }

        foreach (var (row, horizon) in due)
        {
            await using var session = await store.WriteAsync(row.Name, token);
            if ((await session.LockCollectionAsync(row.Name))?.Uid != row.Uid)
                continue;
            await session.MoveHorizonAsync(row.Number, horizon);
            await session.CommitAsync();
        }
    }

    /// <summary>
    /// A store that cannot be read stops the process. With PostgreSQL, the process starts without waiting long for a server that
    /// is away or for an upgrade, or a probe would take it for dead and undo the upgrade each time.
    /// </summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        store.Upgrading += () => LogUpgrade(Schema.Version);
        try
        {
            await store.PrepareAsync(cancellationToken)
                .WaitAsync(store is PostgresStore ? MaxStartWait : Timeout.InfiniteTimeSpan, cancellationToken);
        }
        catch (TimeoutException)
        {
            Note("it is slow to open, or is being upgraded");
        }
        catch (GraphSieveException error) when (error.Fault is Fault.Unavailable or Fault.LockTimeout && store is PostgresStore)
        {
            Note(error.Message);
        }

        await base.StartAsync(cancellationToken);
    }

    public async ValueTask<string?> WhyNotReadyAsync(CancellationToken token)
    {
        try
        {
            await using var session = await store.ReadAsync(token);
            return Note(null);
        }
        catch (GraphSieveException error)
        {
            return Note(error.Message);
        }
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(store.WatchAsync(stoppingToken), KeepCompactAsync(stoppingToken));

    private async Task KeepCompactAsync(CancellationToken token)
    {
        // The first pass is early, or a server that is never up for long would never have one.
        for (var wait = TimeSpan.FromSeconds(30); ; wait = CompactionInterval)
        {
            await Task.Delay(wait, token);
            try
            {
                await CompactAsync(store, DateTimeOffset.UtcNow - history, token);
            }
            catch (Exception error) when (error is GraphSieveException or OutOfMemoryException)
            {
                LogNotCompacted(error.Message);
            }
        }
    }

    /// <summary>Logs the start and the end of an outage once each.</summary>
    private string? Note(string? reason)
    {
        string? before = Interlocked.Exchange(ref outage, reason);
        if (reason is not null && reason != before)
            LogOutage(reason);
        else if (reason is null && before is not null)
            LogRecovery();
        return reason;
    }

    [LoggerMessage(LogLevel.Warning, "Waiting for the store: {Reason}")]
    private partial void LogOutage(string reason);

    [LoggerMessage(LogLevel.Warning, "Old tombstones are kept until the next attempt: {Reason}")]
    private partial void LogNotCompacted(string reason);

    [LoggerMessage(LogLevel.Information, "Upgrading the store to format version {Version}, which rewrites every record once")]
    private partial void LogUpgrade(int version);

    [LoggerMessage(LogLevel.Information, "The store is back")]
    private partial void LogRecovery();
}
