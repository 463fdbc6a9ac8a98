using GraphSieve.Graphs;
using Microsoft.Extensions.Configuration;

namespace GraphSieve.Hosting;

/// <summary>The operator's limits on the work that callers can cause, whatever their requests ask for.</summary>
/// <param name="MaxTime">Null if there is no ceiling on a search's time.</param>
public sealed record SearchLimits(int MaxSearches, int MaxSearchesPerKey, TimeSpan? MaxTime, bool ReadKeysStartBuilds)
{
    public static SearchLimits None { get; } = new(int.MaxValue, int.MaxValue, MaxTime: null, ReadKeysStartBuilds: true);

    /// <summary>Whether the current call may have an index built that its collection would not get otherwise.</summary>
    public bool CallerStartsBuilds => ReadKeysStartBuilds || Caller.Current is not { OnlyReads: true };

    public static SearchLimits Of(IConfiguration settings) => new(
        settings.Number("max-searches", 256, least: 1),
        settings.Number("max-searches-per-key", 0) is > 0 and int share ? share : int.MaxValue,
        settings.Number("max-search-seconds", 0, most: 1_000_000) is > 0 and int seconds ? TimeSpan.FromSeconds(seconds) : null,
        settings.Choice("read-keys-start-builds", "true", "false") == "true");

    /// <summary>The error for a caller who needs an index and may not start its build.</summary>
    public static GraphSieveException BuildRefusal(string collection, string index, string engine, string field) => new(
        Fault.PermissionDenied,
        $"'{collection}' has no {index} index, and on this server a read key cannot start a build: "
            + $"use a write key to list the engine {engine} in the collection's settings",
        field);

    public TimeSpan Cap(TimeSpan timeout) => MaxTime < timeout ? MaxTime.Value : timeout;

    /// <summary>Runs work that has no timeout of its own, and cancels it at the ceiling.</summary>
    public async Task RunCappedAsync(Func<CancellationToken, Task> work, CancellationToken token)
    {
        using var capped = CancellationTokenSource.CreateLinkedTokenSource(token);
        capped.CancelAfter(MaxTime ?? Timeout.InfiniteTimeSpan);
        try
        {
            await work(capped.Token);
        }
        catch (Exception) when (capped.IsCancellationRequested && !token.IsCancellationRequested)
        {
            throw new GraphSieveException(
                Fault.DeadlineExceeded, $"the call did not finish within {MaxTime?.TotalSeconds} s, this server's limit");
        }
    }
}
