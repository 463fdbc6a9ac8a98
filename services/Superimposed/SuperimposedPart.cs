using GraphSieve.Search;
using Microsoft.AspNetCore.Builder;

namespace GraphSieve.Superimposed;

/// <summary>The Superimposed service, for a process to host.</summary>
public sealed class SuperimposedPart() : SearchPart(SuperimposedFamily.Instance)
{
    protected override void MapEndpoint(WebApplication app) => app.MapGrpcService<SuperimposedEndpoint>();
}

/// <summary>Reflection finds the contract through this class. The pipeline's own endpoint serves its searches.</summary>
internal sealed class SuperimposedEndpoint : V1.SuperimposedService.SuperimposedServiceBase;
