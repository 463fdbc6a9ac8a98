using System.Globalization;
using System.Runtime.CompilerServices;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using static Google.Protobuf.UnsafeByteOperations;

namespace GraphSieve.Ingestion;

/// <summary>
/// The change feed, read from the store. Each pass compares the follower's positions with one snapshot, so a lost or
/// needless wake-up does no harm. A position is a revision and its stamp.
/// </summary>
/// <param name="local">Set for the feed that the searches in this process follow.</param>
internal sealed class StoreFeed(Store store, LocalFollower? local = null) : IChangeFeed
{
    public async IAsyncEnumerable<FollowResponse> FollowAsync(
        FollowRequest request, [EnumeratorCancellation] CancellationToken token)
    {
        var shard = new Shard(request.Shard, request.ShardCount == 0 ? 1 : request.ShardCount);
        if (shard.Index < 0 || shard.Index >= shard.Count)
            throw new GraphSieveException(Fault.InvalidArgument, $"there is no shard {shard.Index} of {shard.Count}", "shard");
        Dictionary<string, string> positions = [];
        foreach (var cursor in request.Cursors)
            positions[cursor.CollectionUid] = cursor.Position;

        for (bool first = true; ; first = false)
        {
            var changed = store.NextChange;
            int covered = local?.BeginPass() ?? 0;
            await foreach (var step in PassAsync(positions, shard, token))
                yield return step;
            local?.EndPass(covered);
            if (first)
                yield return new FollowResponse { CaughtUp = new CaughtUp() };
            await changed.WaitAsync(token);
        }
    }

    private async IAsyncEnumerable<FollowResponse> PassAsync(
        Dictionary<string, string> positions, Shard shard, [EnumeratorCancellation] CancellationToken token)
    {
        await using var session = await store.ReadAsync(token);
        var collections = await session.ListCollectionsAsync();
        foreach (string uid in positions.Keys.Except(collections.Select(row => row.Uid)).ToList())
        {
            positions.Remove(uid);
            yield return new FollowResponse { DroppedUid = uid };
        }

        foreach (var row in collections)
        {
            string position = $"{row.Revision}:{row.Stamp}", held = positions.GetValueOrDefault(row.Uid, "");
            if (held == position)
                continue;
            long? sequence = await SequenceAtAsync(session, row, held);
            var begin = new Begin { Collection = row.ToMessage(), FromScratch = sequence is null };
            yield return new FollowResponse { Begin = begin };
            await foreach (var page in session.ReadLogAsync(row.Number, sequence ?? 0, tombstones: sequence is not null))
            {
                if (ToChanges(page, shard) is { Changes_.Count: > 0 } changes)
                    yield return new FollowResponse { Changes = changes };
            }

            positions[row.Uid] = position;
            yield return new FollowResponse { Commit = new Commit { Position = position } };
        }
    }

    private static async Task<long?> SequenceAtAsync(Session session, CollectionRow row, string position) =>
        position.Split(':') is [var revisionText, var stampText]
        && long.TryParse(revisionText, CultureInfo.InvariantCulture, out long revision)
        && long.TryParse(stampText, CultureInfo.InvariantCulture, out long stamp)
            ? await session.FindSequenceAsync(row.Number, revision, stamp)
            : null;

    private static Changes ToChanges(List<RecordRow> page, Shard shard)
    {
        var changes = new Changes();
        foreach (var row in page)
        {
            if (shard.Holds(row.Id))
                changes.Changes_.Add(new Change { Sequence = row.Sequence, Id = row.Id, Body = UnsafeWrap(row.Body) });
        }

        return changes;
    }
}
