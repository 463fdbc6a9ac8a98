using GraphSieve.Search;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Similarity;

internal sealed class SimilarityEndpoint(SearchPipeline pipeline, SearchScheduler scheduler)
    : SimilarityService.SimilarityServiceBase
{
    private static SimilarityFamily Family => SimilarityFamily.Instance;

    public override async Task<SearchSimilarityResponse> SearchSimilarity(
        SearchSimilarityRequest request, ServerCallContext context)
    {
        var page = pipeline.PageAsync(Family, request.Query, request.Options, request.Parameters, context.CancellationToken);
        return new() { Result = await page };
    }

    public override Task StreamSimilarity(
        StreamSimilarityRequest request, IServerStreamWriter<StreamSimilarityResponse> responseStream,
        ServerCallContext context) =>
        responseStream.WriteAllAsync(
            pipeline.StreamAsync(Family, request.Query, request.Options, request.Parameters, context.CancellationToken),
            result => new() { Result = result });

    public override Task BatchSimilarity(
        BatchSimilarityRequest request, IServerStreamWriter<BatchSimilarityResponse> responseStream, ServerCallContext context) =>
        responseStream.WriteAllAsync(
            pipeline.BatchAsync(Family, request.Queries, request.Options, request.Parameters, context.CancellationToken),
            step => new() { Result = step.Result, QueryIndex = step.QueryIndex, Error = step.Error });

    public override Task<CompareGraphsResponse> CompareGraphs(CompareGraphsRequest request, ServerCallContext context) =>
        Task.FromResult(scheduler.RunAlone(
            Comparison.Timeout(request, pipeline.DefaultTimeout),
            deadline => Comparison.Run(request, deadline),
            context.CancellationToken));
}
