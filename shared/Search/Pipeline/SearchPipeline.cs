using System.Runtime.CompilerServices;
using Google.Protobuf;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>What every search call goes through: validate, take a snapshot, filter, verify, page and count.</summary>
public sealed class SearchPipeline(Replica replica, SearchScheduler scheduler)
{
    public const int DefaultTimeoutSeconds = 30;

    /// <summary>How far each thread of a batch may get ahead of a slow query, whose answer must be sent first.</summary>
    private const int QueriesAhead = 8;

    /// <summary>The time that a query gets if its request sets none.</summary>
    public TimeSpan DefaultTimeout { get; init; } = TimeSpan.FromSeconds(DefaultTimeoutSeconds);

    /// <summary>Completes once the replica has caught up with the store for the first time. Searches wait for it.</summary>
    public Task Loaded { get; init; } = Task.CompletedTask;

    internal SearchLimits SearchLimits => scheduler.Limits;

    public IAsyncEnumerable<V1.SearchResult> StreamAsync(
        SearchFamily family, V1.Query? query, V1.SearchOptions? options, IMessage? parameters, CancellationToken token) =>
        StreamAsync(family, query, options, parameters, null, token);

    public Task<V1.SearchResult> PageAsync(
        SearchFamily family, V1.Query? query, V1.SearchOptions? options, IMessage? parameters, CancellationToken token) =>
        PageAsync(family, query, options, parameters, null, token);

    /// <summary>Answers from one revision, in the queries' order. With threads to spare, later queries start early.</summary>
    public IAsyncEnumerable<AnySearchResponse> BatchAsync(
        SearchFamily family, IReadOnlyList<V1.Query> queries, V1.SearchOptions? options, IMessage? parameters,
        CancellationToken token) => BatchAsync(family, queries, options, parameters, null, token);

    /// <param name="encoded">If it is given, it may hold a result's hits in place of the result, until the next is made.</param>
    internal async Task<V1.SearchResult> PageAsync(
        SearchFamily family, V1.Query? query, V1.SearchOptions? options, IMessage? parameters, EncodedHits? encoded,
        CancellationToken token)
    {
        using var slot = scheduler.AdmitCall();
        var call = await OpenAsync(family, options, parameters, paged: true, queries: 1, token);
        return WithLagNote((await call.AnswerAsync(query, "query", token)).Page(encoded, token));
    }

    internal async IAsyncEnumerable<V1.SearchResult> StreamAsync(
        SearchFamily family, V1.Query? query, V1.SearchOptions? options, IMessage? parameters, EncodedHits? encoded,
        [EnumeratorCancellation] CancellationToken token)
    {
        using var slot = scheduler.AdmitCall();
        var call = await OpenAsync(family, options, parameters, paged: false, queries: 1, token);
        foreach (var run in (await call.AnswerAsync(query, "query", token)).Runs(encoded, token))
            yield return WithLagNote(run);
    }

    internal async IAsyncEnumerable<AnySearchResponse> BatchAsync(
        SearchFamily family, IReadOnlyList<V1.Query> queries, V1.SearchOptions? options, IMessage? parameters,
        EncodedHits? encoded, [EnumeratorCancellation] CancellationToken token)
    {
        Limits.Check(queries.Count, Limits.BatchQueries, "queries in a batch", "queries");
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(token);
        var stop = ended.Token;
        Queue<Task<Answer>> started = [];
        using var slot = scheduler.AdmitCall();
        try
        {
            var call = await OpenAsync(family, options, parameters, paged: false, queries.Count, token);
            int threads = queries.Count > 1 ? call.Options.Threads : 1, ahead = threads == 1 ? 1 : threads * QueriesAhead;
            var slots = new SemaphoreSlim(threads);
            for (int index = 0; index < queries.Count; index++)
            {
                while (started.Count < ahead && index + started.Count is var next && next < queries.Count)
                    started.Enqueue(ahead == 1 ? Start(call, next) : StartInTurnAsync(call, next, slots));
                var answer = started.Dequeue();
                await ((Task)answer).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                foreach (var response in Responses(answer, index, encoded, token))
                    yield return response;
            }
        }
        finally
        {
            await ended.CancelAsync();
        }

        Task<Answer> Start(SearchCall call, int index) => call.AnswerAsync(queries[index], $"queries[{index}]", stop).AsTask();

        async Task<Answer> StartInTurnAsync(SearchCall call, int index, SemaphoreSlim slots)
        {
            await slots.WaitAsync(stop).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            try
            {
                return await Start(call, index);
            }
            finally
            {
                slots.Release();
            }
        }
    }

    /// <summary>The collection with its first snapshot that has the revision.</summary>
    /// <param name="field">What the names of the request's fields start with.</param>
    internal async ValueTask<(CollectionCopy Collection, Snapshot Snapshot)> FindAsync(
        string name, long revision, TimeSpan timeout, string field, CancellationToken token)
    {
        var deadline = new Deadline(timeout, token);
        while (true)
        {
            var change = Loaded.IsCompleted ? replica.NextChange : Loaded;
            var collection = change == Loaded ? null : replica.Find(name);
            collection?.ThrowIfFailed();
            var snapshot = collection?.Current;
            if (snapshot is { IsLost: false } && snapshot.State.Revision >= revision)
                return (collection!, snapshot);
            bool isLoading = change == Loaded || snapshot is { IsLost: true };
            if (revision == 0 && !isLoading)
                throw new GraphSieveException(
                    Fault.CollectionNotFound, $"there is no collection named '{name}'", $"{field}collection");
            try
            {
                await change.WaitAsync(deadline.Remaining, token);
            }
            catch (TimeoutException)
            {
                throw isLoading
                    ? new GraphSieveException(Fault.Unavailable, "the search service is still loading its collections")
                    : new GraphSieveException(
                        Fault.RevisionNotReached, $"'{name}' did not reach revision {revision} in time", $"{field}min_revision");
            }
        }
    }

    internal async ValueTask<SearchCall> OpenAsync(
        SearchFamily family, V1.SearchOptions? message, IMessage? parameters, bool paged, int queries, CancellationToken token)
    {
        var options = new CallOptions(message, family, paged, DefaultTimeout, scheduler);
        var (collection, snapshot) =
            await FindAsync(options.Message.Collection, options.Message.MinRevision, options.Timeout, "options.", token);
        if (snapshot.State.Kind == RecordKind.Pattern && !family.SearchesPatterns)
        {
            throw new GraphSieveException(
                Fault.UnsupportedQuery, $"'{snapshot.State.Name}' holds SMARTS patterns, which only supergraph search can search",
                "options.collection");
        }

        var bytes = parameters?.ToByteString() ?? ByteString.Empty;
        var (planner, matchesStereo) = family.Accept(bytes, options.Engine, snapshot);
        snapshot.CheckNames(options.Message);
        var selection = new Selection(options, snapshot, matchesStereo);
        return new SearchCall(options, bytes, planner, selection, collection, snapshot, scheduler) { QueryCount = queries };
    }

    private IEnumerable<AnySearchResponse> Responses(
        Task<Answer> answer, int index, EncodedHits? encoded, CancellationToken token)
    {
        IEnumerator<V1.SearchResult>? runs = null;
        while (true)
        {
            var response = new AnySearchResponse { QueryIndex = index };
            try
            {
                runs ??= answer.GetAwaiter().GetResult().Runs(encoded, token).GetEnumerator();
                runs.MoveNext();
                response.Result = WithLagNote(runs.Current);
            }
            catch (GraphSieveException error)
            {
                response.Error = error.ToProblem();
            }

            yield return response;
            if (response.Result is not { Summary: null })
                yield break;
        }
    }

    private V1.SearchResult WithLagNote(V1.SearchResult result)
    {
        if (result.Summary is { } summary && replica.LagNote() is { } note)
        {
            summary.Notes.Add(note);
            summary.Lagging = true;
        }

        return result;
    }
}
