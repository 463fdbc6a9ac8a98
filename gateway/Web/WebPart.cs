using GraphSieve.Hosting;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace GraphSieve.Gateway;

/// <summary>
/// The web page and the JSON API. A JSON call is made again as a gRPC call to the process's own port, with the caller's key.
/// So it meets the same checks, limits and metrics, whether the services behind that port are local or remote.
/// </summary>
public sealed class WebPart : IServerPart
{
    public void Register(WebApplicationBuilder builder)
    {
    }

    /// <summary>Nothing here reads a descriptor or a resource: that waits for the first request, and not the start.</summary>
    public void Map(WebApplication app)
    {
        var channel = new Lazy<GrpcChannel>(() => app.OpenOwnChannel(withKey: false));
        app.Lifetime.ApplicationStopped.Register(() => (channel.IsValueCreated ? channel.Value : null)?.Dispose());
        var guard = new BrowserGuard(app.Configuration);
        app.Use(guard.InvokeAsync);

        var open = new RequiredAccess(Access.None);
        app.MapMethods("/", ["GET", "HEAD"], PageFiles.SendIndexAsync).WithMetadata(guard, open);
        app.MapMethods("/page/{file}", ["GET", "HEAD"], PageFiles.SendFileAsync).WithMetadata(guard, open);
        app.MapMethods("/openapi.json", ["GET", "HEAD"], OpenApiDocument.SendAsync).WithMetadata(guard, open);

        // A caller with no key at all is refused here. Whether its key may write is for the gRPC port to say.
        var keyed = new RequiredAccess(Access.Read);
        app.Map("/v1/{call}", InJson(JsonRoutes.DispatchAsync)).WithMetadata(guard, keyed);
        app.MapPost("/page/query", InJson(QueryPreview.RunAsync)).WithMetadata(guard, keyed);
        app.MapPost("/page/costs", InJson(CostUpload.RunAsync)).WithMetadata(guard, keyed);
        app.MapGrpcService<FileEndpoint>().WithMetadata(keyed);

        RequestDelegate InJson(Func<JsonExchange, Task> route) => http => new JsonExchange(http, channel).RunAsync(route);
    }
}
