using GraphSieve.Cluster.V1;
using GraphSieve.Segments;
using Grpc.Core;

namespace GraphSieve.Search;

/// <summary>What the gateway asks of a search process besides searches.</summary>
internal sealed class ShardEndpoint(SearchPipeline pipeline, Replica replica, IEnumerable<SearchFamily> families)
    : ShardService.ShardServiceBase
{
    public override async Task<ReadQueryResponse> ReadQuery(ReadQueryRequest request, ServerCallContext context)
    {
        var options = request.Options ?? new V1.SearchOptions();
        var timeout =
            options.TimeoutSeconds > 0 ? TimeSpan.FromSeconds(Math.Min(options.TimeoutSeconds, 86_400)) : pipeline.DefaultTimeout;
        var (_, snapshot) = await pipeline.FindAsync(
            options.Collection, options.MinRevision, pipeline.SearchLimits.Cap(timeout), "options.", context.CancellationToken);
        return new ReadQueryResponse { Query = snapshot.Find(request.RecordId) is { } record ? RecordAsQuery.Of(record) : null };
    }

    public override async Task<CatchUpResponse> CatchUp(CatchUpRequest request, ServerCallContext context)
    {
        for (var change = replica.NextChange; !Sees(request); change = replica.NextChange)
            await change.WaitAsync(context.CancellationToken);
        return new CatchUpResponse();
    }

    public override Task<CheckSettingsResponse> CheckSettings(CheckSettingsRequest request, ServerCallContext context) =>
        Task.FromResult(new CheckSettingsResponse { KnownNames = { KnownSettings.Check(families, request.IndexSettings) } });

    private bool Sees(CatchUpRequest write)
    {
        var collection = replica.Find(write.Collection);
        var state = collection?.Current.State;

        // A collection that has failed answers no search, so none can miss the write.
        return write.DroppedUid.Length > 0
            ? state?.Uid != write.DroppedUid
            : state?.Revision >= write.Revision || collection?.Failure is not null;
    }
}
