using System.Buffers;
using System.Diagnostics;
using System.Runtime;
using Google.Protobuf;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;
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
    TimeSpan limit, Replica replica, SearchPipeline pipeline, SearchScheduler scheduler, IEnumerable<SearchFamily> families,
    ILogger<WarmUp> log) : BackgroundService, IReadiness
{
    public const int DefaultSeconds = 5;

    /// <summary>A smaller collection is searched fast enough by any code.</summary>
    private const int MinRecords = 400;

    /// <summary>A kind of search is run at least this often, and then until nothing more is compiled for it.</summary>
    private const int MinQueries = 400;

    private const int MaxCollections = 8;

    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(500);

    private readonly Dictionary<(WarmUpSearch, RecordKind), IReadOnlyList<IndexKind>?> indexes = [];
    private volatile bool isReady = limit == TimeSpan.Zero;

    public ValueTask<string?> WhyNotReadyAsync(CancellationToken token) => new(isReady ? null : "warming up");

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var pending = WarmUpSearch.All.Where(search => !isReady && FamilyOf(search) is not null).ToList();
        try
        {
            await pipeline.Loaded.WaitAsync(stoppingToken);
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
        if (snapshot is null || mustStop())
            return false;
        List<V1.Query> queries = [.. search.Queries(LargestOf(snapshot))];
        var options =
            new V1.SearchOptions { Collection = snapshot.State.Name, TimeoutSeconds = 0.2, AllowPartial = true, Limit = 4096 };
        var buffer = new ArrayBufferWriter<byte>();
        var clock = Stopwatch.StartNew();
        try
        {
            for (long asked = 0, compiled = 0; asked < MinQueries || compiled != JitInfo.GetCompiledMethodCount();)
            {
                compiled = JitInfo.GetCompiledMethodCount();
                options.Threads = asked < MinQueries ? 0 : 1;
                var call = await pipeline.OpenAsync(FamilyOf(search)!, options, search.Parameters, paged: false, 1, token);
                for (long end = asked + (MinQueries / 2); asked < end; asked++)
                {
                    if (mustStop() || clock.Elapsed > limit / 2 || queries.Count == 0)
                        return !mustStop();
                    buffer.ResetWrittenCount();
                    var answer = await call.AnswerAsync(queries[(int)(asked % queries.Count)], "query", token);
                    foreach (var run in answer.Runs(token))
                        run.WriteTo(buffer);
                }
            }
        }
        catch (GraphSieveException)
        {
            // The collection was dropped meanwhile, or cannot be searched. Its own callers are told so.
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
            var planner = family.Accept(search.Parameters.ToByteString(), SearchFamily.Auto, snapshot);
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
