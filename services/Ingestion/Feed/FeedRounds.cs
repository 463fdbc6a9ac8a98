using System.Globalization;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using static Google.Protobuf.UnsafeByteOperations;

namespace GraphSieve.Ingestion;

/// <summary>What one follower holds, and the rounds that bring it up to date. A position is a revision and its stamp.</summary>
internal sealed class FeedRounds
{
    /// <summary>Past this many, listing all collections is faster than looking each one up.</summary>
    private const int MaxLookups = 16;

    private readonly Shard shard;
    private readonly bool understandsDamage;
    private readonly HashSet<string> pausedUids;
    private readonly Dictionary<string, string> positionByUid = [], uidByName = [];

    public FeedRounds(FollowRequest request)
    {
        shard = new Shard(request.Shard, request.ShardCount == 0 ? 1 : request.ShardCount);
        if (shard.Index < 0 || shard.Index >= shard.Count)
            throw new GraphSieveException(Fault.InvalidArgument, $"there is no shard {shard.Index} of {shard.Count}", "shard");
        understandsDamage = request.Version >= IChangeFeed.Version;
        pausedUids = [.. request.Cursors.Where(cursor => cursor.Paused).Select(cursor => cursor.CollectionUid)];
        foreach (var cursor in request.Cursors)
            positionByUid[cursor.CollectionUid] = cursor.Position;
    }

    /// <param name="names">The collections to look at, or null for all, as the first pass must.</param>
    public async IAsyncEnumerable<FollowResponse> PassAsync(Session session, HashSet<string>? names)
    {
        var (collections, heldUids) = await LookAsync(session, names);
        foreach (string uid in heldUids.Except(collections.Select(row => row.Uid)))
        {
            positionByUid.Remove(uid);
            yield return new FollowResponse { DroppedUid = uid };
        }

        foreach (var row in collections)
        {
            uidByName[row.Name] = row.Uid;
            string position = $"{row.Revision}:{row.Stamp}", held = positionByUid.GetValueOrDefault(row.Uid, "");
            if (held == position || pausedUids.Contains(row.Uid))
                continue;
            await foreach (var step in RoundAsync(session, row, await SequenceAtAsync(session, row, held), position))
                yield return step;
            positionByUid[row.Uid] = position;
        }
    }

    /// <summary>Null if the follower must start from scratch.</summary>
    private static async Task<long?> SequenceAtAsync(Session session, CollectionRow row, string position)
    {
        try
        {
            return position.Split(':') is [var revisionText, var stampText]
                && long.TryParse(revisionText, CultureInfo.InvariantCulture, out long revision)
                && long.TryParse(stampText, CultureInfo.InvariantCulture, out long stamp)
                    ? await session.FindSequenceAsync(row.Number, revision, stamp)
                    : null;
        }
        catch (GraphSieveException error) when (error.Fault == Fault.UnreadableStore)
        {
            return null;
        }
    }

    /// <summary>The collections that the store has under the names, and the uids of those that the follower has.</summary>
    private async Task<(List<CollectionRow> Collections, List<string> HeldUids)> LookAsync(
        Session session, HashSet<string>? names)
    {
        if (names is not { Count: <= MaxLookups })
        {
            uidByName.Clear();
            return (await session.ListCollectionsAsync(), [.. positionByUid.Keys]);
        }

        (List<CollectionRow> collections, List<string> heldUids) = ([], []);
        foreach (string name in names)
        {
            if (uidByName.Remove(name, out string? uid))
                heldUids.Add(uid);
            if (await session.FindCollectionAsync(name) is { } row)
                collections.Add(row);
        }

        return (collections, heldUids);
    }

    /// <param name="after">The sequence that the follower has reached, or null if it starts from scratch.</param>
    private async IAsyncEnumerable<FollowResponse> RoundAsync(Session session, CollectionRow row, long? after, string position)
    {
        yield return new FollowResponse { Begin = new Begin { Collection = row.ToMessage(), FromScratch = after is null } };
        long records = 0;
        await foreach (var page in session.ReadLogAsync(row.Number, after ?? 0, tombstones: after is not null))
        {
            if (page.Exists(change => change.IsDamaged))
            {
                RequireUnderstanding(row);

                // The damage may be in the id, and the follower would then keep the record that the change replaced.
                if (after is not null)
                {
                    await foreach (var step in RoundAsync(session, row, after: null, position))
                        yield return step;
                    yield break;
                }
            }

            records += page.Count;
            if (ToChanges(page) is { Changes_.Count: > 0 } changes)
                yield return new FollowResponse { Changes = changes };
        }

        long missing = after is null ? Math.Max(row.RecordCount - records, 0) : 0;
        if (missing > 0)
            RequireUnderstanding(row);
        yield return new FollowResponse { Commit = new Commit { Position = position, MissingRecords = missing } };
    }

    /// <summary>An older follower would take a damaged record for a deleted one, and call its answers complete.</summary>
    private void RequireUnderstanding(CollectionRow row)
    {
        if (!understandsDamage)
        {
            throw new GraphSieveException(
                Fault.UnreadableStore, $"'{row.Name}' has damaged records, which only a newer search service can set aside");
        }
    }

    private Changes ToChanges(List<RecordRow> page)
    {
        var changes = new Changes();
        foreach (var row in page)
        {
            if (!shard.Holds(row.Id))
                continue;
            var body = UnsafeWrap(row.IsDamaged ? null : row.Body);
            changes.Changes_.Add(new Change { Sequence = row.Sequence, Id = row.Id, Body = body, Damaged = row.IsDamaged });
        }

        return changes;
    }
}
