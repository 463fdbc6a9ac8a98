using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Gateway;

/// <summary>
/// Merges the shards' answers into the one that a single process would give. Every shard gets the whole request, with its
/// limit and page token, and sends its hits in the order of the whole answer. So the first N of the merge are among each
/// shard's first N, and the last of them is where every shard goes on from.
/// </summary>
internal sealed class ShardMerge(Search search, ShardCursor[] shards, Dictionary<int, V1.Problem> refused)
{
    private const int StreamedMessageBytes = 64 << 10;

    private readonly int? top = search.Family.Read(search.Request.Parameters).Top;
    private readonly HitComparer order = new(search.Options.Sort);

    public static async IAsyncEnumerable<Frame> AnswerAsync(Backend backend, int count, Search search)
    {
        Dictionary<int, V1.Problem> refused = [];
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(search.Call.CancellationToken);
        var resolved = await RecordQueries.ResolveAsync(backend, count, search, refused);
        var sent = (SortedTop(search) is null ? resolved : NearestFew.Unpaged(resolved)) with
        {
            Call = search.Call.WithCancellationToken(ended.Token),
        };
        ShardCursor[] shards =
        [
            .. Backend.Shards(count).Select(
                shard => new ShardCursor(backend.AskAsync(shard, sent).GetAsyncEnumerator(), search.Options.AllowPartial)),
        ];
        try
        {
            var merge = new ShardMerge(search, shards, refused);
            await merge.StartAsync(ended);
            for (int index = 0; index < search.QueryCount; index++)
            {
                await foreach (var response in merge.QueryAsync(index))
                    yield return Frame.Of(response);
            }

            // A call that is dropped before its end counts as cancelled on the shard.
            foreach (var shard in shards)
                await shard.FinishCallAsync();
        }
        finally
        {
            foreach (var shard in shards)
                await shard.DisposeAsync();
        }
    }

    /// <summary>The K of a sorted search for the nearest K, which needs <see cref="NearestFew"/>. Null for any other.</summary>
    private static int? SortedTop(Search search) =>
        search.Options is { Sort: not null, CountOnly: false } ? search.Family.Read(search.Request.Parameters).Top : null;

    /// <summary>Calls all shards at once. The first to fail ends the others' calls.</summary>
    private async Task StartAsync(CancellationTokenSource ended)
    {
        var starts = Array.ConvertAll(
            shards, shard => search.QueryCount > 0 ? shard.BeginQueryAsync().AsTask() : shard.FinishCallAsync().AsTask());
        await foreach (var start in Task.WhenEach(starts))
        {
            if (start.IsCompletedSuccessfully)
                continue;
            await ended.CancelAsync();
            await Task.WhenAll(starts).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await start;
        }
    }

    private async IAsyncEnumerable<AnySearchResponse> QueryAsync(int index)
    {
        foreach (var shard in index == 0 ? [] : shards)
            await shard.BeginQueryAsync();
        CheckCollection();
        var tokens = search.TokensOf(index);
        var start = ErrorOf(index) is null ? tokens.Start() : null;
        if (SortedTop(search) is { } nearest)
            await NearestFew.KeepAsync(shards, nearest, order, start);
        long before = start?.Returned ?? 0, left = top - before ?? long.MaxValue;
        long limit = search.Options.Limit > 0 ? search.Options.Limit : search.IsPaged ? PageTokens.DefaultLimit : long.MaxValue;
        var run = new Run(search.IsPaged ? Limits.ReplyBytes : StreamedMessageBytes);
        while (ErrorOf(index) is null && await FillAsync(run, Math.Min(limit, left)) && !search.IsPaged)
            yield return new AnySearchResponse { QueryIndex = index, Result = run.Flush() };

        bool more = run.Returned < left && Array.Exists(shards, shard => shard.Head is not null || shard.WasCut);
        foreach (var shard in shards)
            await shard.FinishQueryAsync();
        if (ErrorOf(index) is { } error)
        {
            yield return new AnySearchResponse { QueryIndex = index, Error = error };
            yield break;
        }

        var result = run.Flush();
        var summary = result.Summary = Summaries.Merge(shards, search.Options);
        summary.Count = search.Options.CountOnly ? Math.Min(summary.Count, top ?? long.MaxValue) : run.Returned;
        if (more && Array.TrueForAll(shards, shard => shard.HasFinished) && run.Last is { } last)
            summary.NextPageToken = tokens.After(last, before + run.Returned);
        yield return new AnySearchResponse { QueryIndex = index, Result = result };
    }

    /// <summary>Moves hits into the run, in order. True if it stopped because the run's message is full.</summary>
    private async ValueTask<bool> FillAsync(Run run, long most)
    {
        while (run.Returned < most && First() is { Head: { } hit } shard)
        {
            if (!run.TryAdd(hit))
                return true;
            await shard.AdvanceAsync();
        }

        return false;
    }

    /// <summary>The shard with the next hit. Null if there is none, or if a shard that was cut short may have it.</summary>
    private ShardCursor? First()
    {
        ShardCursor? first = null;
        foreach (var shard in shards)
        {
            if (shard.Head is null && shard.WasCut)
                return null;
            if (shard.Head is { } hit && (first is null || order.Compare(hit, first.Head!) < 0))
                first = shard;
        }

        return first;
    }

    private V1.Problem? ErrorOf(int index) =>
        refused.GetValueOrDefault(index) ?? Array.Find(shards, shard => shard.Error is not null)?.Error;

    private void CheckCollection()
    {
        if (shards.Where(shard => shard.Missing is null).Select(shard => shard.Collection).Distinct().Skip(1).Any())
        {
            throw new GraphSieveException(
                Fault.Unavailable, $"'{search.Options.Collection}' is being dropped or replaced: ask again shortly");
        }
    }

    /// <summary>The hits of the message that is being filled, and what has been returned with it and before it.</summary>
    private sealed class Run(int room)
    {
        private V1.SearchResult result = new();
        private int bytes;

        public long Returned { get; private set; }

        public V1.Hit? Last { get; private set; }

        public bool TryAdd(V1.Hit hit)
        {
            int size = hit is { Record: null, SortValue: null, Mapping.Count: 0, Differences.Count: 0, Coverage: null }
                ? hit.Id.Length + 16
                : hit.CalculateSize();
            if (bytes > 0 && bytes + size > room)
                return false;
            result.Hits.Add(Last = hit);
            (Returned, bytes) = (Returned + 1, bytes + size);
            return true;
        }

        public V1.SearchResult Flush()
        {
            var full = result;
            (result, bytes) = (new V1.SearchResult(), 0);
            return full;
        }
    }
}
