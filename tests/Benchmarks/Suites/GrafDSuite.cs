using GraphSieve.Similarity;

namespace GraphSieve.Benchmarks;

/// <summary>How many graphs each of GrafD's rules settles on the reference workloads, and what that saves.</summary>
internal sealed class GrafDSuite : Suite
{
    private static readonly (string Name, int Within, double? Target)[] Rows = [("mccs-q12-2", 2, 3), ("mccs-q20-3", 3, null)];
    private static readonly string[] Counts =
        ["pruned_by_size", "pruned_by_rule_2", "pruned_by_rule_1", "validated", "left_to_verify"];

    public override int Place => 31;

    public override async Task RunAsync(Bench bench)
    {
        List<string[]> rows = [];
        foreach (var (name, within, target) in Rows.Where(row => bench.Wants($"paper-grafd-{row.Name}")))
        {
            var workload = bench.Workload(name);
            var collection = bench.Collection(SimilarityFamily.Instance, workload.Collection);
            var parameters = new V1.SimilarityParameters { Measure = V1.SimilarityMeasure.Mccs, Within = within };
            var sides = await CpuTurns.OfEnginesAsync(
                bench.Queries(workload.Queries), (collection, "grafd", parameters), (collection, "scan", parameters));
            bench.Report.Check(
                $"{name}: grafd and scan", sides[0].Answers.Select(Timing.Digest), sides[1].Answers.Select(Timing.Digest));
            bench.Report.Ratio($"paper-grafd-{name}", sides[0].Milliseconds, "scan", sides[1].Milliseconds, target);
            var segment = collection.Snapshot.Segments.Single().Segment;
            var built = await segment.Indexes.Progress(GrafDIndexKind.Instance, collection.Snapshot.State.Settings)!;
            double[] figures =
            [
                .. Counts.Select(count => 100 * sides[0].MeanOf(count) / segment.Count), 100 * sides[0].MeanHits / segment.Count,
                ((GrafDIndex)built.Index).Features.Count, built.BuildTime.TotalSeconds, built.Bytes / 1e6,
            ];
            rows.Add([name, .. figures.Select(Report.Figure)]);
        }

        string[] headings =
            ["Workload", "Too small", "Rule 2", "Rule 1", "Validated", "Left", "Hits", "Features", "Build, s", "Index, MB"];
        if (rows.Count > 0)
            Report.Table("GrafD, in percent of the graphs", headings, rows);
    }
}
