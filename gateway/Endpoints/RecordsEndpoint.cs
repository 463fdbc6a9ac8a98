using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Gateway;

/// <summary>Lists a collection's properties. <see cref="SearchRelay"/> serves the service's searches.</summary>
internal sealed class RecordsEndpoint(Backends backends) : RecordsService.RecordsServiceBase
{
    public override async Task<ListPropertiesResponse> ListProperties(ListPropertiesRequest request, ServerCallContext context)
    {
        var backend = Family.Records.BackendAmong(backends);
        int shards = await backend.CountShardsAsync(context.CancellationToken);
        return await ShardProperties.ListAsync(backend, shards, request, Backend.OptionsOf(context));
    }
}
