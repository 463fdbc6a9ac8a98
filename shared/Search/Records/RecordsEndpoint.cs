using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Search;

/// <summary>Every search process holds the records and their properties, so each of them serves this service.</summary>
/// <remarks><see cref="SearchEndpoint"/> serves its searches.</remarks>
internal sealed class RecordsEndpoint(SearchPipeline pipeline) : RecordsService.RecordsServiceBase
{
    public override async Task<ListPropertiesResponse> ListProperties(ListPropertiesRequest request, ServerCallContext context)
    {
        var patience = context.Deadline == DateTime.MaxValue ? pipeline.DefaultTimeout : TimeSpan.FromDays(1);
        var (_, snapshot) =
            await pipeline.FindAsync(request.Collection, request.MinRevision, patience, "", context.CancellationToken);
        return snapshot.ListProperties();
    }
}
