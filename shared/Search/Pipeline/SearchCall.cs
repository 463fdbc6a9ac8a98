using System.Diagnostics;
using Google.Protobuf;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>One call that has been checked and has its snapshot. It answers the call's queries, from any thread.</summary>
internal sealed class SearchCall(
    CallOptions options, ByteString parameters, Planner planner, Selection selection, CollectionCopy collection, Snapshot first,
    SearchScheduler scheduler)
{
    /// <summary>
    /// An index of <c>auto</c> is worth waiting for when it saves this many queries a scan of this many records.
    /// </summary>
    private const int ManyQueries = 8, ManyRecords = 256;

    private const double LongestOptionalWaitSeconds = 60;

    private static readonly QueryGraph NoQuery = QueryGraph.Of(new LabelledGraph([], []));

    private readonly Lock gate = new();
    private Task? hurried;

    public CallOptions Options => options;

    /// <summary>The number of queries that the caller is going to ask.</summary>
    public int QueryCount { get; init; } = 1;

    /// <summary>The same records as at the start of the call, in better segments if upkeep has made some since.</summary>
    private Snapshot Snapshot =>
        collection.Current is var now && now.Position == first.Position && now.State == first.State ? first = now : first;

    /// <exception cref="GraphSieveException">
    /// If the query is refused, or time ran out and no partial answer is allowed.
    /// </exception>
    public async ValueTask<Answer> AnswerAsync(V1.Query? query, string field, CancellationToken token)
    {
        long start = Stopwatch.GetTimestamp();
        var (graph, notes) = options.HasQueries ? QueryMessages.Read(query, first, field) : (NoQuery, []);
        var tokens = new PageTokens(query ?? new V1.Query(), options.Message, parameters);
        return await AnswerAsync(graph, notes, tokens, start, token);
    }

    /// <summary>Answers a query that has been read already. Its answer has no page tokens.</summary>
    public ValueTask<Answer> AnswerAsync(QueryGraph query, CancellationToken token) =>
        AnswerAsync(query, [], null, Stopwatch.GetTimestamp(), token);

    private async ValueTask<Answer> AnswerAsync(
        QueryGraph query, IReadOnlyList<string> notes, PageTokens? tokens, long start, CancellationToken token)
    {
        var position = tokens?.Start();
        var turn = new Turn(scheduler, options.Timeout, token);
        var input = new SearchInput(query, turn.Deadline, new Crew(scheduler, options.Threads, turn.Deadline))
        {
            WantsMappings = options.Message.IncludeMappings && !options.Message.CountOnly,
            AllowsPartial = options.Message.AllowPartial,
        };
        foreach (string note in notes)
            input.Note(note);
        var answer = new Answer(options, input, first.State.Revision, tokens, position?.Returned ?? 0)
        {
            Damage = first.Damage.ToError(first.State.Name),
        };
        var waited = TimeSpan.Zero;
        try
        {
            var search = answer.Search = planner(input);
            long planned = Stopwatch.GetTimestamp();
            var snapshot = await IndexedAsync(search.Indexes, turn.Deadline);
            waited = Stopwatch.GetElapsedTime(planned);
            foreach (string note in selection.Notes)
                input.Note(note);
            foreach (string note in selection.Absences)
                input.NoteAbsence(note);
            answer.Hits = options.Sort is { } sort
                ? new SortedHits(
                    HitsOf(search, input, snapshot, start: null, long.MaxValue), sort, input, position, options.Enough,
                    options.Timeout)
                : HitsOf(search, input, snapshot, position, options.Enough);
            Find(answer.Hits, turn);
        }
        catch (Exception error) when (error is OperationCanceledException or TimeoutException && !token.IsCancellationRequested)
        {
            answer.Shortfall = Shortfall(waitedForIndex: answer is { Search: not null, Hits: null }, turn.Deadline);
            if (!options.Message.AllowPartial)
                throw answer.Shortfall;
        }

        answer.Elapsed = Stopwatch.GetElapsedTime(start) - waited - turn.Waited;
        return answer;
    }

    private static void Find(HitList hits, Turn turn)
    {
        turn.Begin();
        try
        {
            hits.Find();
        }
        finally
        {
            turn.End();
        }
    }

    private HitList HitsOf(QuerySearch search, SearchInput input, Snapshot snapshot, PagePosition? start, long enough) =>
        search is DistanceSearch distance
            ? new DistanceHits(distance, input, snapshot, selection, start, enough, options.Message.CountOnly)
            : new ContainmentHits((ContainmentSearch)search, input, snapshot, selection, start?.Sequence ?? 0, enough);

    private GraphSieveException Shortfall(bool waitedForIndex, Deadline deadline) => (waitedForIndex, deadline.HasPassed) switch
    {
        (true, false) when !collection.IsCurrent =>
            new(Fault.Unavailable, "the collection was dropped, or the server is stopping"),
        (true, _) => new(
            Fault.DeadlineExceeded,
            $"the index of the {options.Engine} engine was not ready within {options.Timeout.TotalSeconds:0.###} s; "
                + "it is still being built",
            "options.timeout_seconds"),
        _ => new(
            Fault.DeadlineExceeded,
            $"the search did not finish within {options.Timeout.TotalSeconds:0.###} s"
                + (options.Timeout == scheduler.Limits.MaxTime ? ", this server's limit" : ""),
            "options.timeout_seconds"),
    };

    private async ValueTask<Snapshot> IndexedAsync(IReadOnlyList<IndexKind> kinds, Deadline deadline)
    {
        var snapshot = Snapshot;
        if (selection.Indexes.Count > 0 && snapshot.RecordsWithout(selection.Indexes) > 0)
        {
            // A named engine waits only for its own indexes.
            collection.Want(selection.Indexes);
            kinds = options.Engine == SearchFamily.Auto ? [.. kinds.Union(selection.Indexes)] : kinds;
        }

        long lacking = snapshot.RecordsWithout(kinds);
        if (lacking == 0)
            return snapshot;
        if (!scheduler.Limits.CallerStartsBuilds && collection.FirstUnwanted(snapshot, kinds) is { } unwanted)
        {
            return options.Engine == SearchFamily.Auto
                ? snapshot
                : throw SearchLimits.BuildRefusal(snapshot.State.Name, unwanted.Name, options.Engine, "options.engine");
        }

        if (options.Engine != SearchFamily.Auto)
        {
            if (lacking >= ManyRecords)
                await Hurry(kinds, Timeout.InfiniteTimeSpan).WaitAsync(deadline.Remaining, deadline.Token);
            snapshot = Snapshot;
            await collection.IndexAsync(snapshot, kinds).WaitAsync(deadline.Remaining, deadline.Token);
            return snapshot;
        }

        collection.Want(kinds);
        if (QueryCount >= ManyQueries && lacking >= ManyRecords && 4 * lacking >= snapshot.RecordCount)
        {
            var patience = TimeSpan.FromSeconds(Math.Min(options.Timeout.TotalSeconds / 2, LongestOptionalWaitSeconds));
            await Hurry(kinds, patience).WaitAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return Snapshot;
    }

    private Task Hurry(IReadOnlyList<IndexKind> kinds, TimeSpan patience)
    {
        lock (gate)
            return hurried ??= collection.HurryAsync(kinds).WaitAsync(patience);
    }
}
