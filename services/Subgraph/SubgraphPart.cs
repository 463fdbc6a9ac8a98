using GraphSieve.Search;
using Microsoft.AspNetCore.Builder;

namespace GraphSieve.Subgraph;

/// <summary>The Subgraph service, for a process to host.</summary>
public sealed class SubgraphPart() : SearchPart(SubgraphFamily.Instance)
{
    protected override void MapEndpoint(WebApplication app)
    {
        app.MapGrpcService<SubgraphEndpoint>();
        app.MapGrpcService<DuplicateEndpoint>();
        app.MapGrpcService<KeyEndpoint>();
    }
}

/// <summary>Reflection finds the contract through this class. The pipeline's own endpoint serves its searches.</summary>
internal sealed class SubgraphEndpoint : V1.SubgraphService.SubgraphServiceBase;
