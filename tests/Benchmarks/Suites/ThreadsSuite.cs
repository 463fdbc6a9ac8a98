using GraphSieve.Subgraph;

namespace GraphSieve.Benchmarks;

/// <summary>Two search threads beside one, on the structural alerts that leave the most candidates.</summary>
internal sealed class ThreadsSuite : Suite
{
    private const int HeavyQueries = 20;

    public override int Place => 13;

    public override async Task RunAsync(Bench bench)
    {
        if (!bench.Wants("two-threads"))
            return;
        var workload = bench.Workload("smarts-alerts");
        var all = await bench.MeasureAsync(SubgraphFamily.Instance, workload);
        var heavy = bench.Queries(workload.Queries).Zip(all.Counters).OrderByDescending(pair => pair.Second.Candidates)
            .Take(HeavyQueries).Select(pair => pair.First).ToList();
        double[] times = await Timing.InTurnsAsync(
            bench.Collection(SubgraphFamily.Instance, workload.Collection), heavy, new() { Threads = 1 }, new() { Threads = 2 });
        bench.Report.Ratio("two-threads", times[1], "one thread", times[0], target: 1.7);
    }
}
