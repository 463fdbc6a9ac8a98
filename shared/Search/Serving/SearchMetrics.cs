using GraphSieve.Hosting;
using GraphSieve.Segments;
using Microsoft.Extensions.DependencyInjection;

namespace GraphSieve.Search;

/// <summary>What a search process adds to the metrics that every process has.</summary>
internal static class SearchMetrics
{
    public static void Register(IServiceProvider services)
    {
        var metrics = services.GetRequiredService<ProcessMetrics>();
        var scheduler = services.GetRequiredService<SearchScheduler>();
        var follower = services.GetRequiredService<FeedFollower>();
        var replica = services.GetRequiredService<Replica>();
        var families = services.GetServices<SearchFamily>();
        metrics.AddGauge("graphsieve_searches_waiting", "Heavy searches that are waiting for a core.", () => scheduler.Waiting);
        metrics.AddGauge(
            "graphsieve_feed_lag_seconds", "How long this process may have lacked a write.", () => follower.Lag.TotalSeconds);
        metrics.AddGauge("graphsieve_records", "Records held, in all collections.",
            () => replica.Collections.Sum(copy => copy.Current.RecordCount));
        metrics.AddGauge("graphsieve_failed_collections", "Collections that cannot be kept current, and so fail their searches.",
            () => replica.Collections.Count(copy => copy.Failure is not null));
        metrics.AddGauge("graphsieve_damaged_records", "Records that are set aside as damaged, or that the store has lost.",
            () => replica.Collections.Sum(copy => copy.Current.Damage.Count));
        AddIndexGauge("graphsieve_index_bytes", "The memory that an index takes.", index => index.Bytes);
        AddIndexGauge("graphsieve_index_build_seconds", "The time that an index took to build.", index => index.BuildSeconds);
        AddIndexGauge("graphsieve_index_failures", "Collections in which an index failed to build.",
            index => index.Failure.Length > 0 ? 1 : 0);

        void AddIndexGauge(string name, string help, Func<V1.IndexStatus, double> read) =>
            metrics.AddGauge(name, help, ["family", "index"], () => replica.Collections
                .SelectMany(collection => IndexEndpoint.Report(collection, families).Indexes)
                .Select(index => new GaugeValue(read(index), index.Family, index.Name)));
    }
}
