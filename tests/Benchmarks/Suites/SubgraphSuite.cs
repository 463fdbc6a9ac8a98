using GraphSieve.Indexes;
using GraphSieve.Subgraph;

namespace GraphSieve.Benchmarks;

/// <summary>Subgraph search beside RDKit.</summary>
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
            var ours = await bench.MeasureAsync(SubgraphFamily.Instance, workload);
            var theirs = bench.RdKit?.Search(workload);
            if (theirs is not null)
                bench.Report.Check($"{name}: GraphSieve and RDKit", ours.HitCounts, theirs.HitCounts);

            // The peer's pass takes many seconds, so ours is timed on either side of it.
            var again = theirs is null ? ours : await bench.MeasureAsync(SubgraphFamily.Instance, workload);
            bench.Report.Ratio(name, (ours.Milliseconds + again.Milliseconds) / 2, RdKit.Name, theirs?.Milliseconds, target);
            screening.Add(
                [name, Report.Figure(ours.MeanCandidates), Report.Figure(ours.MeanHits), .. SizeOfScreen(bench, workload)]);
        }

        if (screening.Count > 0)
            Report.Table("The screen", ["Workload", "Candidates", "Hits", "Bytes a record", "Build, ms"], screening);
    }

    private static string[] SizeOfScreen(Bench bench, Workload workload)
    {
        var snapshot = bench.Collection(SubgraphFamily.Instance, workload.Collection).Snapshot;
        var built = snapshot.Segments.Select(part => part.Segment.Indexes.Progress(Screen.Kind, snapshot.State.Settings)!.Result)
            .ToList();
        double bytes = built.Sum(index => index.Bytes), milliseconds = built.Sum(index => index.BuildTime.TotalMilliseconds);
        return [Report.Figure(bytes / snapshot.RecordCount), Report.Figure(milliseconds)];
    }
}
