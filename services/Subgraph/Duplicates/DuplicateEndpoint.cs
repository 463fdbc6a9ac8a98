using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Search;
using GraphSieve.V1;
using Grpc.Core;
using Microsoft.Extensions.Configuration;

namespace GraphSieve.Subgraph;

/// <summary>Lists duplicates in a process that holds whole collections. Across shards, the gateway does.</summary>
internal sealed class DuplicateEndpoint(SearchPipeline pipeline, IConfiguration settings)
    : DuplicateService.DuplicateServiceBase
{
    public override async Task ListDuplicates(
        ListDuplicatesRequest request, IServerStreamWriter<ListDuplicatesResponse> responseStream, ServerCallContext context)
    {
        if (Shard.Of(settings) is { Count: > 1 } shard)
            throw new GraphSieveException(Fault.ShardUnavailable, $"this process holds only shard {shard}: call the gateway");
        var (level, token) = (DuplicateListing.LevelOf(request), context.CancellationToken);
        var sources = await Task.WhenAll(DuplicateListing.SelectionsOf(request)
            .Select(options => KeyedSnapshot.OpenAsync(pipeline, options, level, request.Stereo, token)));
        await responseStream.WriteAllAsync(new DuplicateListing(request, sources).RunAsync(token), response => response);
    }
}
