using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Similarity;

internal sealed class SimilarityEndpoint(SearchPipeline pipeline, SearchScheduler scheduler, Replica replica)
    : SimilarityService.SimilarityServiceBase
{
    public override async Task<SearchSimilarityResponse> SearchSimilarity(
        SearchSimilarityRequest request, ServerCallContext context)
    {
        var family = Prepared(request.Options, request.Parameters);
        var page = pipeline.PageAsync(family, request.Query, request.Options, request.Parameters, context.CancellationToken);
        return new() { Result = await page };
    }

    public override Task StreamSimilarity(
        StreamSimilarityRequest request, IServerStreamWriter<StreamSimilarityResponse> responseStream, ServerCallContext context)
    {
        var family = Prepared(request.Options, request.Parameters);
        return responseStream.WriteAllAsync(
            pipeline.StreamAsync(family, request.Query, request.Options, request.Parameters, context.CancellationToken),
            result => new() { Result = result });
    }

    public override Task BatchSimilarity(
        BatchSimilarityRequest request, IServerStreamWriter<BatchSimilarityResponse> responseStream, ServerCallContext context)
    {
        var family = Prepared(request.Options, request.Parameters);
        return responseStream.WriteAllAsync(
            pipeline.BatchAsync(family, request.Queries, request.Options, request.Parameters, context.CancellationToken),
            step => new() { Result = step.Result, QueryIndex = step.QueryIndex, Error = step.Error });
    }

    public override Task<CompareGraphsResponse> CompareGraphs(CompareGraphsRequest request, ServerCallContext context) =>
        Task.FromResult(scheduler.RunAlone(
            Comparison.Timeout(request, pipeline.DefaultTimeout),
            deadline => Comparison.Run(request, deadline),
            context.CancellationToken));

    /// <summary>
    /// Starts to build the index that <c>auto</c> wants for the measure, if this is the collection's first use of it. The search
    /// does not wait, and upkeep gives later segments the index too.
    /// </summary>
    private SimilarityFamily Prepared(SearchOptions? options, SimilarityParameters? parameters)
    {
        if (options is { Engine: "" or SearchFamily.Auto } && parameters is not null
            && SimilarityCriteria.MeasureOf(parameters).IndexOnFirstUse is { } kind
            && replica.Find(options.Collection) is { Current.State.Kind: { } records } collection
            && kind.Suits(records) && !collection.Wants(kind))
        {
            _ = collection.HurryAsync([kind]);
        }

        return SimilarityFamily.Instance;
    }
}
