using GraphSieve.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace GraphSieve.Ingestion;

/// <summary>
/// The Ingestion service: collections, records and the change feed. Its settings are <c>--data</c>, <c>--store</c> and
/// <c>--history-hours</c>.
/// </summary>
public sealed class IngestionPart : IServerPart
{
    public void Register(WebApplicationBuilder builder)
    {
        var settings = builder.Configuration;
        var history = TimeSpan.FromHours(settings.Number("history-hours", 24, least: 1, most: 100_000));
        builder.Services
            .AddSingleton<Store>(_ => settings["store"] is { Length: > 0 } address
                ? new PostgresStore(address)
                : SqliteStore.Serve(settings.DataFolder()))
            .AddSingleton(services => ActivatorUtilities.CreateInstance<StoreUpkeep>(services, history))
            .AddSingleton<IReadiness>(services => services.GetRequiredService<StoreUpkeep>())
            .AddHostedService(services => services.GetRequiredService<StoreUpkeep>())
            .AddSingleton<LocalFollower>()
            .AddSingleton<IChangeFeed, StoreFeed>()
            .AddSingleton<RetriedWrites>()
            .AddSingleton<CollectionCalls>()
            .AddSingleton<RecordCalls>()
            .AddSingleton<Importer>()
            .AddSingleton<Exporter>()
            .AddSingleton<IngestionCalls>()
            .AddSingleton<FeedCalls>();
    }

    public void Map(WebApplication app)
    {
        // The data folder is locked here, before any part starts and touches its files.
        app.Services.GetRequiredService<Store>();
        app.MapGrpcService<IngestionCalls>();
        app.MapGrpcService<FeedCalls>();
    }
}
