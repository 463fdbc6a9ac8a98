using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Search;
using GraphSieve.V1;
using Grpc.Core;
using Microsoft.Extensions.Configuration;

namespace GraphSieve.Subgraph;

/// <summary>Lists duplicates in a process that holds whole collections. Across shards, the gateway does.</summary>
internal sealed class DuplicateEndpoint(SearchPipeline pipeline, SearchScheduler scheduler, IConfiguration settings)
    : DuplicateService.DuplicateServiceBase
{
    public override async Task ListDuplicates(
        ListDuplicatesRequest request, IServerStreamWriter<ListDuplicatesResponse> responseStream, ServerCallContext context)
    {
        if (Shard.Of(settings) is { Count: > 1 } shard)
            throw new GraphSieveException(Fault.ShardUnavailable, $"this process holds only shard {shard}: call the gateway");
        using var slot = scheduler.AdmitCall();
        await scheduler.Limits.RunCappedAsync(token => ListAsync(request, responseStream, token), context.CancellationToken);
    }

    private async Task ListAsync(
        ListDuplicatesRequest request, IServerStreamWriter<ListDuplicatesResponse> stream, CancellationToken token)
    {
        var level = DuplicateListing.LevelOf(request);
        var sources = await Task.WhenAll(DuplicateListing.SelectionsOf(request)
            .Select(options => KeyedSnapshot.OpenAsync(pipeline, options, level, request.Stereo, token)));
        await stream.WriteAllAsync(new DuplicateListing(request, sources).RunAsync(token), response => response);
    }
}
