using GraphSieve.Subgraph;

namespace GraphSieve.Benchmarks;

/// <summary>Subgraph search for queries that were drawn from the collection or come with RDKit, beside RDKit.</summary>
internal sealed class SubgraphSuite : Suite
{
    private static readonly (string Name, double? Target)[] Rows =
    [
        ("subgraph-q4", 200), ("subgraph-q8", 200), ("subgraph-q16", null), ("subgraph-q24", null),
        ("smiles-pieces", 200), ("smiles-zinc", null), ("smarts-alerts", 30),
    ];

    public override int Place => 10;

    public override async Task RunAsync(Bench bench)
    {
        List<string[]> screening = [];
        foreach (var (name, target) in Rows.Where(row => bench.Wants(row.Name)))
        {
            var workload = bench.Workload(name);
            var ours = await bench.ServeAsync(SubgraphFamily.Instance, workload);
            var theirs = bench.RdKit?.Search(workload);
            if (theirs is not null)
                bench.Report.Check($"{name}: GraphSieve and RDKit", ours.HitCounts, theirs.HitCounts);
            bench.Report.Ratio(name, ours, RdKit.Name, theirs, target);
            screening.Add([name, Report.Figure(ours.Candidates.Average()), Report.Figure(ours.HitCounts.Average())]);
        }

        if (screening.Count > 0)
            Report.Table("The screen", ["Workload", "Candidates", "Hits"], screening);
    }
}
