using GraphSieve.Cluster.V1;
using Grpc.Core;
using Microsoft.Extensions.Hosting;

namespace GraphSieve.Ingestion;

/// <summary>The change feed for followers in other processes.</summary>
internal sealed class FeedCalls(Store store, IHostApplicationLifetime lifetime) : FeedService.FeedServiceBase
{
    public override Task Follow(
        FollowRequest request, IServerStreamWriter<FollowResponse> responseStream, ServerCallContext context) =>
        LongCall.RunAsync(context, lifetime, grace: TimeSpan.Zero, async token =>
        {
            await foreach (var step in new StoreFeed(store).FollowAsync(request, token))
                await responseStream.WritePatientlyAsync(step, token);
        });
}
