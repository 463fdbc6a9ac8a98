using GraphSieve.Search;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Similarity;

/// <summary>Compares two graphs. The pipeline's own endpoint serves the service's searches.</summary>
internal sealed class SimilarityEndpoint(SearchPipeline pipeline, SearchScheduler scheduler)
    : SimilarityService.SimilarityServiceBase
{
    public override Task<CompareGraphsResponse> CompareGraphs(CompareGraphsRequest request, ServerCallContext context) =>
        Task.FromResult(scheduler.RunAlone(
            Comparison.Timeout(request, pipeline.DefaultTimeout),
            deadline => Comparison.Run(request, deadline),
            context.CancellationToken));
}
