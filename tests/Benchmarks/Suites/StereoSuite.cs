using GraphSieve.Subgraph;

namespace GraphSieve.Benchmarks;

/// <summary>Subgraph search with stereo, beside RDKit with <c>useChirality</c>.</summary>
internal sealed class StereoSuite : Suite
{
    private const double Target = 100;

    private static readonly string[] Rows = ["stereo-typed", "stereo-pieces"];

    public override int Place => 12;

    public override async Task RunAsync(Bench bench)
    {
        foreach (var workload in Rows.Where(bench.Wants).Select(bench.Workload))
        {
            var ours = await bench.ServeAsync(SubgraphFamily.Instance, workload, new V1.SubgraphParameters { Stereo = true });
            var theirs = bench.RdKit?.Search(workload, useChirality: true);
            if (theirs is not null)
                bench.Report.Check($"{workload.Name}: GraphSieve and RDKit", ours.HitCounts, theirs.HitCounts);
            bench.Report.Ratio(workload.Name, ours, RdKit.Name, theirs, Target);
        }
    }
}
