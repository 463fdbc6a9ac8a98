using GraphSieve.Search;
using Microsoft.AspNetCore.Builder;

namespace GraphSieve.Supergraph;

/// <summary>The Supergraph service, for a process to host.</summary>
public sealed class SupergraphPart() : SearchPart(SupergraphFamily.Instance)
{
    protected override void MapEndpoint(WebApplication app) => app.MapGrpcService<SupergraphEndpoint>();
}

/// <summary>Reflection finds the contract through this class. The pipeline's own endpoint serves its searches.</summary>
internal sealed class SupergraphEndpoint : V1.SupergraphService.SupergraphServiceBase;
