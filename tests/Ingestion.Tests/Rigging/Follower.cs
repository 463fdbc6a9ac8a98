using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using Grpc.Core;

namespace GraphSieve.Ingestion.Tests;

/// <summary>
/// Follows the feed of one collection over gRPC into a dictionary, and holds the feed to its contract on the way.
/// </summary>
internal sealed class Follower(int shard = 0, int shardCount = 0)
{
    private readonly SortedDictionary<string, string> labels = new(StringComparer.Ordinal);
    private long sequence;

    public V1.Collection? Collection { get; private set; }

    public string Position { get; set; } = "";

    public int RoundsFromScratch { get; private set; }

    public int ChangesSeen { get; private set; }

    public IEnumerable<string> Ids => labels.Keys;

    public string Contents => string.Join(' ', labels.Select(record => $"{record.Key}={record.Value}"));

    public Task CatchUpAsync(Service service) => FollowAsync(service, step => step.CaughtUp is not null);

    public Task ReachAsync(Service service, long revision) =>
        FollowAsync(service, step => step.Commit is not null && Collection!.Revision >= revision);

    public async Task FollowAsync(Service service, Func<FollowResponse, bool> until)
    {
        var request = new FollowRequest { Shard = shard, ShardCount = shardCount };
        if (Collection is not null)
            request.Cursors.Add(new Cursor { CollectionUid = Collection.Uid, Position = Position });
        using var call = new FeedService.FeedServiceClient(service.Calls).Follow(request);
        await foreach (var step in call.ResponseStream.ReadAllAsync())
        {
            Apply(step);
            if (until(step))
                return;
        }

        Assert.Fail("the feed ended");
    }

    private void Apply(FollowResponse step)
    {
        if (step.HasDroppedUid)
        {
            Assert.Equal(Collection?.Uid, step.DroppedUid);
            Collection = null;
            labels.Clear();
        }
        else if (step.Begin is { } begin)
        {
            Assert.True(Collection is null ? begin.FromScratch : Collection.Uid == begin.Collection.Uid);
            if (begin.FromScratch)
            {
                labels.Clear();
                (sequence, RoundsFromScratch) = (0, RoundsFromScratch + 1);
            }

            Collection = begin.Collection;
        }
        else if (step.Commit is { } commit)
        {
            Position = commit.Position;
            Assert.True(shardCount > 1 || Collection!.RecordCount == labels.Count);
        }

        Assert.InRange(step.CalculateSize(), 0, Limits.ReplyBytes + Limits.RecordBytes);
        foreach (var change in step.Changes?.Changes_ ?? [])
        {
            Assert.True(change.Sequence > sequence);
            (sequence, ChangesSeen) = (change.Sequence, ChangesSeen + 1);
            if (change.Body.IsEmpty)
                labels.Remove(change.Id);
            else
                labels[change.Id] = RecordCodec.Decode(change.Id, change.Body.Span).Graph.Labels[0];
        }
    }
}
