using GraphSieve.Search;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace GraphSieve.Similarity;

/// <summary>The Similarity service, for a process to host.</summary>
public sealed class SimilarityPart() : SearchPart(SimilarityFamily.Instance)
{
    private const string CompareRoute = $"/{nameof(SimilarityEndpoint.CompareGraphs)}";

    /// <summary>
    /// The pipeline's endpoint wins over this service, and so would its route for unknown methods. So the one call that only
    /// this service has goes before both.
    /// </summary>
    protected override void MapEndpoint(WebApplication app) => app.MapGrpcService<SimilarityEndpoint>().Add(endpoint =>
    {
        if (endpoint is RouteEndpointBuilder { RoutePattern.RawText: { } path } route
            && path.EndsWith(CompareRoute, StringComparison.Ordinal))
        {
            route.Order = -2;
        }
    });
}
