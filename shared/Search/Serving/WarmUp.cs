using System.Diagnostics;
using System.Runtime;
using Google.Protobuf;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GraphSieve.Search;

/// <summary>
/// Runs searches of its own, so that the first ones of users find optimised code. The runtime compiles a method when it is first
/// called, and optimises it only after a hundred calls, which makes the first few hundred searches several times slower.
/// </summary>
/// <remarks>
/// Each <see cref="WarmUpSearch"/> runs once in a process, when some collection has its indexes: it never has an index built.
/// Those that can run at the start hold back readiness. The others run later, and give way to any user's search.
/// </remarks>
/// <param name="limit">The longest that readiness is held back. One kind of search gets at most half of it.</param>
internal sealed partial class WarmUp(
    TimeSpan limit, Shard shard, Replica replica, SearchPipeline pipeline, SearchScheduler scheduler,
    IEnumerable<SearchFamily> families, ProcessMetrics metrics, ILogger<WarmUp> log) : BackgroundService, IReadiness
{
    public const int DefaultSeconds = 5;

    /// <summary>A smaller collection is searched fast enough by any code.</summary>
    private const int MinRecords = 400;

    /// <summary>A kind of search gets at least this many rounds of calls, and more until one has nothing compiled.</summary>
    private const int MinRounds = 8;

    private const int MaxCollections = 8;

    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(500);

    private readonly Dictionary<(WarmUpSearch, RecordKind), IReadOnlyList<IndexKind>?> indexes = [];
    private volatile bool isReady = limit == TimeSpan.Zero;

    /// <summary>The searches go through its port, since the code of a call needs warming as much as that of an engine.</summary>
    public WebApplication? Server { get; set; }

    public ValueTask<string?> WhyNotReadyAsync(CancellationToken token) => new(isReady ? null : "warming up");

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var pending = WarmUpSearch.All.Where(search => !isReady && FamilyOf(search) is not null).ToList();
        try
        {
            await pipeline.Loaded.WaitAsync(stoppingToken);

            // The port is open once this token is cancelled.
            await Task.Delay(Timeout.Infinite, Server!.Lifetime.ApplicationStarted).WaitAsync(stoppingToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            for (var clock = Stopwatch.StartNew(); pending.Count > 0; await Task.Delay(PollTime, stoppingToken))
            {
                foreach (var search in pending.ToArray())
                {
                    if (await RunAsync(search, () => isReady ? scheduler.Calls > 0 : clock.Elapsed > limit, stoppingToken))
                        pending.Remove(search);
                }

                isReady = true;
            }
        }
        catch (Exception error) when (!stoppingToken.IsCancellationRequested)
        {
            LogFailed(error.Message);
        }
        catch (OperationCanceledException)
        {
            // The process is stopping.
        }
        finally
        {
            isReady = true;
        }
    }

    private static Segment LargestOf(Snapshot snapshot) => snapshot.Segments.MaxBy(part => part.Segment.Count)!.Segment;

    private SearchFamily? FamilyOf(WarmUpSearch search) => families.FirstOrDefault(family => family.Methods == search.Methods);

    /// <summary>False if no collection suits the search yet, or if it had to stop.</summary>
    private async Task<bool> RunAsync(WarmUpSearch search, Func<bool> mustStop, CancellationToken token)
    {
        var snapshot = replica.Collections.Select(collection => collection.Current).Where(one => one.RecordCount >= MinRecords)
            .OrderByDescending(one => one.RecordCount).Take(MaxCollections).FirstOrDefault(one => IsIndexed(search, one));
        if (snapshot is null || mustStop() || token.IsCancellationRequested)
            return false;
        V1.Query[] queries = [.. search.Queries(LargestOf(snapshot))];
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token);
        stop.CancelAfter(limit / 2);
        using var channel = Server!.OpenOwnChannel();
        var options = new Grpc.Core.CallOptions([metrics.UncountedMark, new(Shard.Header, $"{shard}")], null, stop.Token);
        var calls = new WarmUpCalls(channel.CreateCallInvoker(), options, search, snapshot.State.Name, queries);
        try
        {
            for (long round = 0, compiled = 0; round < MinRounds || compiled != JitInfo.GetCompiledMethodCount(); round++)
            {
                if (mustStop())
                    return false;
                compiled = JitInfo.GetCompiledMethodCount();
                await calls.RunRoundAsync();
            }
        }
        catch (Exception error) when (error is RpcException or OperationCanceledException)
        {
            // Its time is up, or the collection was dropped or cannot be searched. Users who search it are told why.
        }

        return true;
    }

    private bool IsIndexed(WarmUpSearch search, Snapshot snapshot)
    {
        var key = (search, snapshot.State.Kind!.Value);
        if (!indexes.TryGetValue(key, out var kinds))
            indexes[key] = kinds = IndexesOf(search, snapshot);
        return kinds is not null && 16 * snapshot.RecordsWithout(kinds) < snapshot.RecordCount;
    }

    /// <summary>What the search reads in a collection of this kind. Null if it does not apply to one.</summary>
    private IReadOnlyList<IndexKind>? IndexesOf(WarmUpSearch search, Snapshot snapshot)
    {
        var family = FamilyOf(search)!;
        if ((snapshot.State.Kind == RecordKind.Pattern && !family.SearchesPatterns)
            || search.Queries(LargestOf(snapshot)).FirstOrDefault() is not { } message)
            return null;
        try
        {
            var query = QueryMessages.Read(message, snapshot, "query").Query;
            var planner = family.Accept(search.Parameters.ToByteString(), SearchFamily.Auto, snapshot).Planner;
            return planner(new SearchInput(query, Deadline.Never, new Crew(scheduler, 1, Deadline.Never))).Indexes;
        }
        catch (GraphSieveException)
        {
            return null;
        }
    }

    [LoggerMessage(LogLevel.Warning, "Warming up failed, so the first searches may be slow: {Reason}")]
    private partial void LogFailed(string reason);
}
