using GraphSieve.Hosting;
using Grpc.AspNetCore.Server.Model;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace GraphSieve.Gateway;

/// <summary>The gateway: one address for all services, which balances over replicas and merges shards.</summary>
internal sealed class GatewayPart : IServerPart
{
    public void Register(WebApplicationBuilder builder)
    {
        var writeWait = TimeSpan.FromMilliseconds(builder.Configuration.Number("write-wait-ms", 1000, most: 600_000));
        builder.Services
            .AddSingleton(SearchLimits.Of(builder.Configuration))
            .AddSingleton<SearchSlots>()
            .AddSingleton<Backends>()
            .AddSingleton<IReadiness>(services => services.GetRequiredService<Backends>())
            .AddSingleton(services => new WriteWait(services.GetRequiredService<Backends>(), writeWait))
            .AddSingleton<SearchRouter>()
            .AddSingleton<IServiceMethodProvider<SearchRelay>, SearchRelay.Methods>()
            .AddSingleton<SearchRelay>()
            .AddSingleton<IngestionEndpoint>()
            .AddSingleton<IndexEndpoint>()
            .AddSingleton<RecordsEndpoint>()
            .AddSingleton<DuplicateEndpoint>()
            .AddSingleton<SimilarityEndpoint>();
    }

    public void Map(WebApplication app)
    {
        // Discovery starts here, so that a bad address stops the process and not its first call.
        app.Services.GetRequiredService<Backends>();
        app.MapGrpcService<IngestionEndpoint>();
        app.MapGrpcService<IndexEndpoint>();
        app.MapGrpcService<RecordsEndpoint>();
        app.MapGrpcService<DuplicateEndpoint>();
        app.MapGrpcService<SubgraphEndpoint>();
        app.MapGrpcService<SimilarityEndpoint>();
        app.MapGrpcService<SuperimposedEndpoint>();
        app.MapGrpcService<SupergraphEndpoint>();

        // Searches over gRPC go to the relay, which has the same routes as the search services above and wins over them.
        app.MapGrpcService<SearchRelay>().WithOrder(-1);
    }
}
