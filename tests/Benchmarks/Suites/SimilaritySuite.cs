using GraphSieve.Search;
using GraphSieve.Similarity;

namespace GraphSieve.Benchmarks;

/// <summary>Edit distance beside AStar-BMao, MCCS beside the plain baseline, and what the other searches take.</summary>
internal sealed class SimilaritySuite : Suite
{
    private static readonly (int Within, double Target)[] EditRows = [(2, 25), (4, 25), (6, 3)];
    private static readonly (string Name, int Within)[] MccsRows = [("mccs-q12-2", 2), ("mccs-q20-3", 3)];

    public override int Place => 30;

    private static SimilarityFamily Family => SimilarityFamily.Instance;

    public override async Task RunAsync(Bench bench)
    {
        foreach (var (within, target) in EditRows.Where(row => bench.Wants($"edit-{row.Within}")))
            await EditAsync(bench, within, target);
        foreach (var (name, within) in MccsRows.Where(row => bench.Wants(row.Name)))
            await MccsAsync(bench, name, within);
        if (bench.Wants("similarity-work"))
            await WorkAsync(bench);
    }

    private static async Task EditAsync(Bench bench, int within, double target)
    {
        string name = $"edit-{within}";
        var ours = await bench.ServeAsync(Family, bench.Workload(name), new V1.SimilarityParameters { Within = within });
        var theirs = await AStarBMao.SearchAsync(bench, bench.Workload(name), within);
        if (theirs is { Hits: var hits })
            bench.Report.Check($"{name}: the total hits of GraphSieve and {AStarBMao.Name}", [ours.HitCounts.Sum()], [hits]);
        bench.Report.Ratio(name, ours, AStarBMao.Name, theirs is { } peer ? new(peer.Milliseconds, []) : null, target);
    }

    private static Task MccsAsync(Bench bench, string name, int within) => Baselines.CompareAsync(
        bench, Family, bench.Workload(name), Mccs(within), RelaxationBaseline.Name,
        (collection, queries) => RelaxationBaseline.Search(collection.Snapshot, queries, within), target: 100);

    private static V1.SimilarityParameters Mccs(int within) => new() { Measure = V1.SimilarityMeasure.Mccs, Within = within };

    private static async Task WorkAsync(Bench bench)
    {
        (string, V1.SimilarityParameters)[] searches =
        [
            .. EditRows.Select(row => ($"edit-{row.Within}", new V1.SimilarityParameters { Within = row.Within })),
            .. MccsRows.Select(row => (row.Name, Mccs(row.Within))),
            ("mismatch-motifs-3", new() { Measure = V1.SimilarityMeasure.Mismatch, Within = 3 }),
        ];
        List<string[]> rows = [];
        foreach (var (name, parameters) in searches)
        {
            var timing = await bench.MeasureAsync(Family, bench.Workload(name), SearchFamily.Auto, parameters);
            double[] figures = [timing.Milliseconds, timing.MeanCandidates, timing.MeanOf("steps"), timing.MeanHits];
            rows.Add([name, .. figures.Select(Report.Figure)]);
        }

        Report.Table("Similarity search with auto, warm", ["Row", "ms a query", "Candidates", "Steps", "Hits"], rows);
    }
}
