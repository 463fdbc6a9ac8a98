using GraphSieve.Hosting;
using GraphSieve.Segments;
using Grpc.AspNetCore.Server;
using Grpc.AspNetCore.Server.Model;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace GraphSieve.Search;

/// <summary>
/// A search service in a process. The services of one process share a replica, so each graph is held once.
/// </summary>
public abstract partial class SearchPart(SearchFamily family) : IServerPart
{
    private bool isFirst;

    public void Register(WebApplicationBuilder builder)
    {
        var (services, settings) = (builder.Services, builder.Configuration);
        isFirst = services.All(service => service.ServiceType != typeof(SearchPipeline));
        services.AddSingleton(family);
        if (!isFirst)
            return;

        var shard = Shard.Of(settings);
        var scheduler = new SearchScheduler(
            settings.Number("search-threads", Environment.ProcessorCount, least: 1, most: 4096), SearchLimits.Of(settings));
        var timeout = TimeSpan.FromSeconds(
            settings.Number("search-timeout", SearchPipeline.DefaultTimeoutSeconds, least: 1, most: 1_000_000));

        // The store's own feed is there already if this process holds the store, whose part comes first.
        services.TryAddSingleton<IChangeFeed, PeerChangeFeed>();
        services.AddSingleton<ShardEndpoint>()
            .AddSingleton(provider => new ShardCheck(shard, provider.GetRequiredService<Replica>()));
        services.Configure<GrpcServiceOptions>(grpc => grpc.Interceptors.Add<ShardCheck>());
        services.AddSingleton(scheduler).AddSingleton(provider => OpenReplica(provider, settings, shard));
        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<FeedFollower>(provider, shard));
        services.AddHostedService(provider => provider.GetRequiredService<FeedFollower>());
        services.AddSingleton<IReadiness>(provider => provider.GetRequiredService<FeedFollower>());
        var warmUp = TimeSpan.FromSeconds(settings.Number("warm-up-seconds", WarmUp.DefaultSeconds, most: 3600));
        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<WarmUp>(provider, warmUp, shard));
        services.AddHostedService(provider => provider.GetRequiredService<WarmUp>());
        services.AddSingleton<IReadiness>(provider => provider.GetRequiredService<WarmUp>());
        services.AddSingleton<IndexEndpoint>().AddSingleton<RecordsEndpoint>();
        services.AddSingleton<SearchEndpoint>().AddSingleton<IServiceMethodProvider<SearchEndpoint>, SearchEndpoint.Methods>();
        services.AddSingleton(provider => new SearchPipeline(provider.GetRequiredService<Replica>(), scheduler)
        {
            DefaultTimeout = timeout,
            Loaded = provider.GetRequiredService<FeedFollower>().Loaded,
        });
    }

    public void Map(WebApplication app)
    {
        MapEndpoint(app);
        if (!isFirst)
            return;
        app.MapGrpcService<IndexEndpoint>();
        app.MapGrpcService<RecordsEndpoint>();
        app.MapGrpcService<ShardEndpoint>();

        // Its methods win over the generated services. Its routes for unknown methods, which have parameters, must not.
        app.MapGrpcService<SearchEndpoint>().Add(endpoint =>
        {
            if (endpoint is RouteEndpointBuilder { RoutePattern.Parameters.Count: 0 } route)
                route.Order = -1;
        });
        app.Services.GetRequiredService<WarmUp>().Server = app;
        SearchMetrics.Register(app.Services);
    }

    /// <summary>Maps the family's generated gRPC service, for reflection and for any calls that are no searches.</summary>
    protected abstract void MapEndpoint(WebApplication app);

    private static Replica OpenReplica(IServiceProvider provider, IConfiguration settings, Shard shard)
    {
        var families = provider.GetServices<SearchFamily>().ToList();
        var log = provider.GetRequiredService<ILogger<Replica>>();
        string scope = $"{(families.Count == 1 ? families[0].Methods.Family : "all")}-{shard.Index}-of-{shard.Count}";
        var engineIndexes = families.SelectMany(family => IndexesOf(family, isAlone: families.Count == 1));
        return new Replica(new ReplicaOptions
        {
            Indexes = [.. engineIndexes, .. Selection.OnFirstUse],
            CacheFolder = Path.Combine(settings.DataFolder(), "cache", scope),
            Scope = scope,
            IsShard = shard.Count > 1,
            MaxBuildBytes = settings.Number("max-build-megabytes", 0) is > 0 and int megabytes ? (long)megabytes << 20 : null,
            Warn = message => LogWarning(log, message),
        });
    }

    /// <summary>
    /// A process of one family is there to run it. In one with all four, most collections only ever get subgraph searches, so
    /// the other families' indexes wait to be used.
    /// </summary>
    private static IEnumerable<EngineIndex> IndexesOf(SearchFamily family, bool isAlone) =>
        isAlone || family.Methods == SearchMethods.Subgraph
            ? family.Indexes
            : family.Indexes.Select(index => index with { IsBuiltUnasked = false });

    [LoggerMessage(LogLevel.Warning, "{Message}")]
    private static partial void LogWarning(ILogger log, string message);
}
