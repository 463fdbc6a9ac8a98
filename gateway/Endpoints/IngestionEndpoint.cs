using GraphSieve.Hosting;
using GraphSieve.V1;
using Grpc.Core;
using Client = GraphSieve.V1.IngestionService.IngestionServiceClient;

namespace GraphSieve.Gateway;

/// <summary>
/// Passes calls to any ready Ingestion replica. A unary write with no request id is given one, so that it can be sent to a
/// second replica without being made twice.
/// </summary>
internal sealed class IngestionEndpoint(Backends backends, WriteWait searchable) : IngestionService.IngestionServiceBase
{
    private Backend Ingestion => backends.Of(Role.Ingestion);

    public override Task<ListCollectionsResponse> ListCollections(ListCollectionsRequest request, ServerCallContext context) =>
        CallAsync(context, (client, options) => client.ListCollectionsAsync(request, options));

    public override Task<GetCollectionResponse> GetCollection(GetCollectionRequest request, ServerCallContext context) =>
        CallAsync(context, (client, options) => client.GetCollectionAsync(request, options));

    public override Task<GetRecordResponse> GetRecord(GetRecordRequest request, ServerCallContext context) =>
        CallAsync(context, (client, options) => client.GetRecordAsync(request, options));

    public override Task<ListRecordsResponse> ListRecords(ListRecordsRequest request, ServerCallContext context) =>
        CallAsync(context, (client, options) => client.ListRecordsAsync(request, options));

    public override async Task<CreateCollectionResponse> CreateCollection(
        CreateCollectionRequest request, ServerCallContext context)
    {
        request.RequestId = OrNew(request.RequestId);
        await backends.CheckAsync(request.Settings, context.CancellationToken);
        var response = await CallAsync(context, (client, options) => client.CreateCollectionAsync(request, options));
        await searchable.ReachedAsync(request.Collection, response.Collection.Revision, context);
        return response;
    }

    public override async Task<UpdateCollectionResponse> UpdateCollection(
        UpdateCollectionRequest request, ServerCallContext context)
    {
        request.RequestId = OrNew(request.RequestId);
        await backends.CheckAsync(request.Settings, context.CancellationToken);
        var response = await CallAsync(context, (client, options) => client.UpdateCollectionAsync(request, options));
        await searchable.ReachedAsync(request.Collection, response.Collection.Revision, context);
        return response;
    }

    public override async Task<DropCollectionResponse> DropCollection(DropCollectionRequest request, ServerCallContext context)
    {
        if (request.Uid.Length == 0)
            request.Uid = (await GetCollection(new() { Collection = request.Collection }, context)).Collection.Uid;
        var response = await CallAsync(context, (client, options) => client.DropCollectionAsync(request, options));
        await searchable.DroppedAsync(request.Collection, request.Uid, context);
        return response;
    }

    public override async Task<PutRecordsResponse> PutRecords(PutRecordsRequest request, ServerCallContext context)
    {
        request.RequestId = OrNew(request.RequestId);
        var response = await CallAsync(context, (client, options) => client.PutRecordsAsync(request, options));
        await searchable.ReachedAsync(request.Collection, response.Revision, context);
        return response;
    }

    public override async Task<DeleteRecordsResponse> DeleteRecords(DeleteRecordsRequest request, ServerCallContext context)
    {
        request.RequestId = OrNew(request.RequestId);
        var response = await CallAsync(context, (client, options) => client.DeleteRecordsAsync(request, options));
        await searchable.ReachedAsync(request.Collection, response.Revision, context);
        return response;
    }

    public override Task Import(
        IAsyncStreamReader<ImportRequest> requestStream, IServerStreamWriter<ImportResponse> responseStream,
        ServerCallContext context)
    {
        return Transfers.RunAsync(
            Ingestion, context, (client, options) => Transfers.ImportAsync(client, options, requestStream, ReplyAsync));

        async Task ReplyAsync(ImportResponse reply)
        {
            if (reply.Summary is { Collection.Name: var name, Revision: var revision })
                await searchable.ReachedAsync(name, revision, context);
            await responseStream.WriteAsync(reply);
        }
    }

    public override Task Export(
        ExportRequest request, IServerStreamWriter<ExportResponse> responseStream, ServerCallContext context) =>
        Transfers.RunAsync(Ingestion, context, async (client, options) =>
        {
            using var call = client.Export(request, options);
            await foreach (var part in call.ResponseStream.ReadAllAsync())
                await responseStream.WriteAsync(part);
        });

    private static string OrNew(string requestId) => requestId.Length > 0 ? requestId : $"{Guid.NewGuid():N}";

    private Task<T> CallAsync<T>(ServerCallContext context, Func<Client, CallOptions, AsyncUnaryCall<T>> call) =>
        Ingestion.CallAsync(
            Shard.Whole, Backend.OptionsOf(context), (invoker, options) => call(new Client(invoker), options).ResponseAsync);
}
