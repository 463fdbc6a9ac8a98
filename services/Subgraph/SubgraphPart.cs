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
