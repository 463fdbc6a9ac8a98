using GraphSieve.Subgraph;

namespace GraphSieve.Benchmarks;

/// <summary>Two search threads beside one, in a batch and within single queries.</summary>
internal sealed class ThreadsSuite : Suite
{
    private const int HeavyQueries = 20;

    public override int Place => 13;

    public override async Task RunAsync(Bench bench)
    {
        if (bench.Wants("two-threads-batch") && !bench.IsInProcess)
            await BatchAsync(bench);
        if (bench.Wants("two-threads"))
            await SingleQueriesAsync(bench);
    }

    /// <summary>The hits are counted and not sent, since a client that read them would take one of two cores.</summary>
    private static async Task BatchAsync(Bench bench)
    {
        var workload = bench.Workload("written");
        bench.Report.Ratio("two-threads-batch", await TimeAsync(2), "one thread", await TimeAsync(1), target: 1.7);

        async Task<double> TimeAsync(int threads) => (await bench.Servers.TimeAsync(
            bench.PathOf(workload.Collection), SubgraphFamily.Instance.Methods, bench.QueryMessages(workload.Queries), null,
            new() { Threads = threads, CountOnly = true })).ClientMilliseconds;
    }

    /// <summary>The structural alerts that leave the most candidates, one at a time.</summary>
    private static async Task SingleQueriesAsync(Bench bench)
    {
        var workload = bench.Workload("smarts-alerts");
        var all = await bench.MeasureAsync(SubgraphFamily.Instance, workload);
        var heavy = bench.Queries(workload.Queries).Zip(all.Counters).OrderByDescending(pair => pair.Second.Candidates)
            .Take(HeavyQueries).Select(pair => pair.First).ToList();
        double[] times = await Timing.InTurnsAsync(
            bench.Collection(SubgraphFamily.Instance, workload.Collection), heavy, new() { Threads = 1 }, new() { Threads = 2 });
        bench.Report.Ratio("two-threads", times[1], "one thread", times[0], target: 1.7);
    }
}
