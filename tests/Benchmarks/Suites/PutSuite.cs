using System.Diagnostics;
using GraphSieve.V1;

namespace GraphSieve.Benchmarks;

/// <summary>From a put to its reply, when it is durable and searchable. Other collections should not make it slower.</summary>
internal sealed class PutSuite : Suite
{
    private const string Row = "put";
    private const int Puts = 1000;

    public override int Place => 7;

    public override async Task RunAsync(Bench bench)
    {
        if (!bench.Wants(Row))
            return;
        using var served = new ServedCollection(Path.Combine(bench.Scratch, Row));
        await served.StartAsync();
        var store = new IngestionService.IngestionServiceClient(served.Server.Channel);
        List<string[]> rows = [];
        int created = 0;
        foreach (int collections in new[] { 1, 1000 })
        {
            for (; created < collections; created++)
                await store.CreateCollectionAsync(new() { Collection = $"c{created}" });
            await TimeAsync(store);
            rows.Add([$"{collections}", Report.Figure(await TimeAsync(store))]);
        }

        Report.Table("A put of one molecule", ["Collections", "Median, ms"], rows);
    }

    private static async Task<double> TimeAsync(IngestionService.IngestionServiceClient store)
    {
        var times = new double[Puts];
        for (int put = 0; put < Puts; put++)
        {
            long start = Stopwatch.GetTimestamp();
            await store.PutRecordsAsync(new() { Collection = "c0", Records = { new Record { Id = $"{put}", Text = "CCO" } } });
            times[put] = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }

        return times.Order().ElementAt(Puts / 2);
    }
}
