using System.Runtime.CompilerServices;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using Grpc.Core;

namespace GraphSieve.Hosting;

/// <summary>The change feed of whichever Ingestion replica is ready. A cursor means the same to all of them.</summary>
public sealed class PeerChangeFeed(PeerDirectory directory) : IChangeFeed
{
    private readonly Peers peers =
        directory.Watch(Role.Ingestion) ?? throw Settings.Invalid("ingestion", "cannot be none for a search service");

    public async IAsyncEnumerable<FollowResponse> FollowAsync(
        FollowRequest request, [EnumeratorCancellation] CancellationToken token)
    {
        await peers.RefreshAsync(() => Pick() is not null, token);
        var peer = Pick()
            ?? throw new GraphSieveException(Fault.Unavailable, $"no ingestion replica is ready ({peers.Explain(Shard.Whole)})");
        using var counted = peer.BeginCall();
        using var call = new FeedService.FeedServiceClient(peer.Invoker).Follow(request, cancellationToken: token);
        await foreach (var step in call.ResponseStream.ReadAllAsync(token))
            yield return step;
    }

    private Peer? Pick() => peers.Pick(Shard.Whole, except: []);
}
