using GraphSieve.Search;
using GraphSieve.Similarity;

namespace GraphSieve.Benchmarks;

/// <summary>Edit distance beside AStar-BMao, MCCS beside the plain baseline, and what the other searches take.</summary>
internal sealed class SimilaritySuite : Suite
{
    private static readonly (int Within, double Target)[] EditRows = [(2, 10), (4, 10), (6, 3)];
    private static readonly (string Name, int Within)[] MccsRows = [("mccs-q12-2", 2), ("mccs-q20-3", 3)];

    private readonly List<string[]> work = [];

    public override int Place => 30;

    private static SimilarityFamily Family => SimilarityFamily.Instance;

    public override async Task RunAsync(Bench bench)
    {
        foreach (var (within, target) in EditRows.Where(row => bench.Wants($"edit-{row.Within}")))
            await EditAsync(bench, within, target);
        foreach (var (name, within) in MccsRows.Where(row => bench.Wants(row.Name)))
            await MccsAsync(bench, name, within);
        if (bench.Wants("mismatch-motifs-3"))
            await MeasureAsync(bench, "mismatch-motifs-3", new() { Measure = V1.SimilarityMeasure.Mismatch, Within = 3 });
        if (work.Count > 0)
            Report.Table("Similarity search with auto", ["Row", "ms a query", "Candidates", "Steps", "Hits"], work);
    }

    private async Task EditAsync(Bench bench, int within, double target)
    {
        string name = $"edit-{within}";
        var ours = await MeasureAsync(bench, name, new() { Within = within });
        var theirs = await AStarBMao.SearchAsync(bench, bench.Workload(name), within);
        if (theirs is { Hits: var hits })
            bench.Report.Check($"{name}: the total hits of GraphSieve and {AStarBMao.Name}", [ours.HitCounts.Sum()], [hits]);
        bench.Report.Ratio(name, ours.Milliseconds, AStarBMao.Name, theirs?.Milliseconds, target);
    }

    private async Task MccsAsync(Bench bench, string name, int within)
    {
        var parameters = new V1.SimilarityParameters { Measure = V1.SimilarityMeasure.Mccs, Within = within };
        var ours = await MeasureAsync(bench, name, parameters);
        (double Ours, double? Theirs) times = (ours.Milliseconds, null);
        if (!bench.IsAlone)
        {
            var workload = bench.Workload(name);
            var collection = bench.Collection(Family, workload.Collection);
            List<string> digests = [];
            times = await Timing.BesideAsync(collection, bench.Queries(workload.Queries), parameters, part =>
            {
                var (milliseconds, answers) = RelaxationBaseline.Search(collection.Snapshot, part, within);
                digests.AddRange(answers);
                return milliseconds;
            });
            bench.Report.Check($"{name}: GraphSieve and the baseline", ours.Answers.Select(Timing.Digest), digests);
        }

        bench.Report.Ratio(name, times.Ours, RelaxationBaseline.Name, times.Theirs, 100);
    }

    private async Task<Timing> MeasureAsync(Bench bench, string name, V1.SimilarityParameters parameters) =>
        Add(name, await bench.MeasureAsync(Family, bench.Workload(name), SearchFamily.Auto, parameters));

    private Timing Add(string name, Timing timing)
    {
        double[] figures = [timing.Milliseconds, timing.MeanCandidates, timing.MeanOf("steps"), timing.MeanHits];
        work.Add([name, .. figures.Select(Report.Figure)]);
        return timing;
    }
}
