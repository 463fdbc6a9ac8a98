using GraphSieve.Search;
using Microsoft.AspNetCore.Builder;

namespace GraphSieve.Similarity;

/// <summary>The Similarity service, for a process to host.</summary>
public sealed class SimilarityPart() : SearchPart(SimilarityFamily.Instance)
{
    protected override void MapEndpoint(WebApplication app) => app.MapGrpcService<SimilarityEndpoint>();
}
