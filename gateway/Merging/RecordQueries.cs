using System.Collections.Concurrent;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Gateway;

/// <summary>
/// A query that names a record can be read only by the shard that holds the record. That shard turns it into a graph or a
/// text for all of them, so that such a search goes on while the store is away.
/// </summary>
internal static class RecordQueries
{
    private const int MostAtOnce = 8;

    /// <summary>The search to send to the shards. In a batch, a query whose record is not there becomes an empty one.</summary>
    /// <param name="refused">Gets the error of each such query, by its index.</param>
    public static async Task<Search> ResolveAsync(Backend backend, int shards, Search search, Dictionary<int, V1.Problem> refused)
    {
        var (queries, without) = (search.Request.Queries, search.Options.Without);
        if (shards == 1 || Math.Max(queries.Count, without.Count) > Limits.BatchQueries
            || !queries.Concat(without).Any(query => query.HasRecordId))
            return search;
        var found = await ReadAsync(backend, shards, search);
        var options = search.Options.Clone();
        foreach (var (index, query) in without.Index().Where(entry => entry.Item.HasRecordId))
            options.Without[index] = found[query.RecordId] ?? throw NotFound(search, query, $"options.without[{index}]");
        var resolved = search.Asking(
            queries.Select(query => query.HasRecordId ? found[query.RecordId] ?? new V1.Query() : query), options);
        var absent = queries.Index().Where(entry => entry.Item.HasRecordId && found[entry.Item.RecordId] is null);
        foreach (var (index, query) in absent)
        {
            var error = NotFound(search, query, search.IsBatch ? $"queries[{index}]" : "query");
            refused[index] = search.IsBatch ? error.ToProblem() : throw error;
        }

        return queries.Count <= 1 ? WithOwnToken(resolved, search) : resolved;
    }

    private static GraphSieveException NotFound(Search search, V1.Query query, string field) =>
        new(Fault.RecordNotFound, $"'{search.Options.Collection}' has no record '{query.RecordId}'", $"{field}.record_id");

    private static async Task<ConcurrentDictionary<string, V1.Query?>> ReadAsync(Backend backend, int shards, Search search)
    {
        ConcurrentDictionary<string, V1.Query?> found = [];
        long bytes = 0;
        var lookup = search.Options.Clone();
        lookup.Without.Clear();
        var uses = search.Request.Queries.Concat(search.Options.Without).Where(query => query.HasRecordId)
            .CountBy(query => query.RecordId);
        await Parallel.ForEachAsync(uses, new ParallelOptions { MaxDegreeOfParallelism = MostAtOnce }, async (use, _) =>
        {
            var request = new ReadQueryRequest { Options = lookup, RecordId = use.Key };
            var response = await backend.CallAsync(Shard.Holding(use.Key, shards), search.Call, (invoker, options) =>
                new ShardService.ShardServiceClient(invoker).ReadQueryAsync(request, options).ResponseAsync);
            found[use.Key] = response.Query;
            long total = Interlocked.Add(ref bytes, (long)use.Value * response.CalculateSize());
            Limits.Check(total, Limits.MessageBytes, "bytes in the records that the queries name", "queries");
        });
        return found;
    }

    /// <summary>A page token belongs to its query, so the shards need one for the query that they are sent.</summary>
    private static Search WithOwnToken(Search resolved, Search original)
    {
        if (original.TokensOf(0).Start() is not { } position)
            return resolved;
        var options = resolved.Options.Clone();
        options.PageToken = resolved.TokensOf(0).At(position);
        return resolved.Asking(resolved.Request.Queries, options);
    }
}
