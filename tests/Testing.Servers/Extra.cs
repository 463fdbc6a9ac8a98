using GraphSieve.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace GraphSieve.Testing;

/// <summary>Something that a test adds to a server.</summary>
public sealed class Extra(Action<IServiceCollection>? register = null, Action<WebApplication>? map = null) : IServerPart
{
    public void Register(WebApplicationBuilder builder) => register?.Invoke(builder.Services);

    public void Map(WebApplication app) => map?.Invoke(app);
}
