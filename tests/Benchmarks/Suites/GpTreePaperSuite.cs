using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Supergraph;

namespace GraphSieve.Benchmarks;

/// <summary>The GPTree paper's comparisons: the engine against a scan, and its two ways to select features.</summary>
internal sealed class GpTreePaperSuite : Suite
{
    private static readonly (string Set, double[] Supports)[] Rows = [("frequent", [0.1, 0.05, 0.01]), ("random", [0.05])];

    public override int Place => 51;

    private static SupergraphFamily Family => SupergraphFamily.Instance;

    public override async Task RunAsync(Bench bench)
    {
        foreach (var (set, supports) in Rows.Where(row => bench.Wants($"paper-gptree-{row.Set}")))
        {
            var workload = bench.Workload($"supergraph-{set}");
            List<string[]> rows = [];
            foreach (double support in supports)
                rows.AddRange(await MeasureAsync(bench, workload, support));
            string[] headings = ["Method", "Support", "Features", "Candidates", "Hits", "Build, s", "Scan over gptree, time"];
            Report.Table($"GPTree on {workload.Name}", headings, rows);
        }
    }

    private static async Task<IEnumerable<string[]>> MeasureAsync(Bench bench, Workload workload, double support)
    {
        using var exact = Filled(bench, workload, support, approximate: false);
        using var approximate = Filled(bench, workload, support, approximate: true);
        var searches = await CpuTurns.OfEnginesAsync(
            bench.Queries(workload.Queries), (exact, GpTreeSearch.Engine, null), (approximate, GpTreeSearch.Engine, null),
            (exact, SearchFamily.Scan, null));
        var features = new int[2];
        double[] builds = await CpuTurns.MillisecondsAsync(
            () => Task.FromResult(features[0] = Build(exact).Supports.Length),
            () => Task.FromResult(features[1] = Build(approximate).Supports.Length));
        return [Row("exact", 0), Row("approximate", 1)];

        string[] Row(string method, int side)
        {
            var (ours, scan) = (searches[side], searches[^1]);
            bench.Report.Check(
                $"{workload.Name}: gptree and scan", ours.Answers.Select(Timing.Digest), scan.Answers.Select(Timing.Digest));
            double[] figures = [ours.MeanCandidates, ours.MeanHits, builds[side] / 1000, scan.Milliseconds / ours.Milliseconds];
            return [method, $"{support}", $"{features[side]:N0}", .. figures.Select(Report.Figure)];
        }
    }

    private static StandaloneCollection Filled(Bench bench, Workload workload, double support, bool approximate)
    {
        var settings = new IndexSettings(new Dictionary<string, double>
        {
            ["gptree.prefix_support"] = support,
            ["gptree.feature_support"] = support,
            ["gptree.approximate"] = approximate ? 1 : 0,
            ["gptree.significance"] = 1 / (approximate ? 0.9 : 0.8),
        });
        var collection = new StandaloneCollection(Family, settings: settings);
        collection.Put(bench.Records(workload.Collection));
        return collection;
    }

    private static GpTreeIndex Build(StandaloneCollection collection) => GpTreeIndexKind.Instance.Build(
        new IndexInput(collection.Snapshot.Segments.Single().Segment, collection.Snapshot.State.Settings, Deadline.Never));
}
