using GraphSieve.Cluster.V1;
using GraphSieve.Hosting;

namespace GraphSieve.Gateway;

/// <summary>
/// A sorted search for the nearest K orders the K nearest of the whole collection, and a shard cannot tell which of its own
/// those are. So each shard sends all its K, in sorted order, and the others are taken out before the merge.
/// </summary>
internal static class NearestFew
{
    /// <summary>The search that gets each shard's K hits whole. A negative limit stays, for the shards to refuse.</summary>
    public static Search Unpaged(Search search)
    {
        var options = search.Options.Clone();
        (options.Limit, options.PageToken) = (Math.Min(options.Limit, 0), "");
        var method = search.IsPaged ? search.Family.Stream : search.Method;
        return search.Asking(search.Request.Queries, options) with { Method = method };
    }

    /// <summary>Leaves each shard only its hits that are among the nearest, and that follow the page token.</summary>
    public static async Task KeepAsync(ShardCursor[] shards, int top, HitComparer order, PagePosition? start)
    {
        List<V1.Hit> all = [];
        foreach (var shard in shards)
            all.AddRange(await shard.ReadWholeQueryAsync());
        var farthest = all.Order(HitComparer.Unsorted).Take(top).LastOrDefault();
        foreach (var shard in shards)
            shard.Keep(hit => HitComparer.Unsorted.Compare(hit, farthest) <= 0 && (start is null || order.Follows(hit, start)));
    }
}
