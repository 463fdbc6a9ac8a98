using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Search;

/// <summary>Every search process holds the records and their properties, so each of them serves these calls.</summary>
internal sealed class RecordsEndpoint(SearchPipeline pipeline) : RecordsService.RecordsServiceBase
{
    public override async Task<SearchRecordsResponse> SearchRecords(SearchRecordsRequest request, ServerCallContext context) =>
        new()
        {
            Result = await pipeline.PageAsync(
                RecordsFamily.Instance, query: null, request.Options, parameters: null, context.CancellationToken),
        };

    public override Task StreamRecords(
        StreamRecordsRequest request, IServerStreamWriter<StreamRecordsResponse> responseStream, ServerCallContext context) =>
        responseStream.WriteAllAsync(
            pipeline.StreamAsync(
                RecordsFamily.Instance, query: null, request.Options, parameters: null, context.CancellationToken),
            result => new() { Result = result });

    public override async Task<ListPropertiesResponse> ListProperties(ListPropertiesRequest request, ServerCallContext context)
    {
        var patience = context.Deadline == DateTime.MaxValue ? pipeline.DefaultTimeout : TimeSpan.FromDays(1);
        var (_, snapshot) =
            await pipeline.FindAsync(request.Collection, request.MinRevision, patience, "", context.CancellationToken);
        return snapshot.ListProperties();
    }
}
