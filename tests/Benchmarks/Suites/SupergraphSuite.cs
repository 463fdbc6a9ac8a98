using System.Diagnostics;
using System.Text.Json;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Supergraph;

namespace GraphSieve.Benchmarks;

/// <summary>Supergraph search beside IDAR and RDKit's FilterCatalog.</summary>
internal sealed class SupergraphSuite : Suite
{
    private const string Patterns = "smarts-pains", WholeMolecules = "supergraph-aids";

    private static readonly string[] Fragments = ["supergraph-frequent", "supergraph-random"];

    public override int Place => 50;

    private static SupergraphFamily Family => SupergraphFamily.Instance;

    public override async Task RunAsync(Bench bench)
    {
        foreach (var workload in Fragments.Where(bench.Wants).Select(bench.Workload))
            await CompareWithIdarAsync(bench, workload);
        if (bench.Wants(Patterns))
            await CompareWithCatalogAsync(bench, bench.Workload(Patterns));
        if (bench.Wants("supergraph-work"))
            await WorkAsync(bench);
    }

    private static async Task WorkAsync(Bench bench)
    {
        List<string[]> rows = [];
        foreach (var workload in Fragments.Append(WholeMolecules).Append(Patterns).Select(bench.Workload))
        {
            var ours = await bench.MeasureAsync(Family, workload);
            var (build, bytes) = TimeWarmBuild(bench.Collection(Family, workload.Collection));
            double[] figures =
                [ours.Milliseconds, ours.Counters.Average(work => work.NodesVisited), ours.MeanHits, build, bytes / 1e6];
            rows.Add([workload.Name, .. figures.Select(Report.Figure)]);
        }

        Report.Table(
            "Supergraph search by auto, warm",
            ["Workload", "Query, ms", "Partial matches", "Hits", "Build, ms", "Index, MB"], rows);
    }

    /// <summary>Builds the index again, now that its code has been compiled.</summary>
    private static (double Milliseconds, long Bytes) TimeWarmBuild(StandaloneCollection collection)
    {
        var kind = AutoIndexKind.Instance;
        var clock = Stopwatch.StartNew();
        long bytes = collection.Snapshot.Segments
            .Sum(part => kind.Bytes(kind.Build(new IndexInput(part.Segment, IndexSettings.Defaults, Deadline.Never))));
        return (clock.Elapsed.TotalMilliseconds, bytes);
    }

    private static async Task CompareWithIdarAsync(Bench bench, Workload workload)
    {
        double build = bench.IsInProcess
            ? TimeWarmBuild(bench.Collection(Family, workload.Collection)).Milliseconds
            : await bench.Servers.TimeBuildAsync(
                bench.PathOf(workload.Collection), Family.Methods, bench.QueryMessages(workload.Queries),
                AutoIndexKind.Instance.Name);
        var ours = await bench.ServeAsync(Family, workload);
        (double Build, PeerTiming Search)? theirs =
            bench.Peer("idar") is { } folder ? await Idar.RunAsync(folder, bench, workload) : null;
        if (theirs is var (_, search))
            bench.Report.Check($"{workload.Name}: GraphSieve and IDAR", ours.HitCounts, search.HitCounts);
        bench.Report.Ratio(workload.Name, ours, Idar.Name, theirs?.Search, target: 20);
        bench.Report.Ratio($"{workload.Name}, index", build, Idar.Name, theirs?.Build, target: 0.1);
    }

    private static async Task CompareWithCatalogAsync(Bench bench, Workload workload)
    {
        var ours = await bench.ServeAsync(Family, workload);
        var (patterns, molecules) = (bench.PathOf(workload.Collection), bench.PathOf(workload.Queries));
        string[] args = [Programs.Script("rdkit_catalog.py"), patterns, molecules, $"{bench.MostQueries}"];
        var theirs = bench.RdKit is { } rdKit
            ? JsonSerializer.Deserialize<PeerTiming>(await Programs.RunAsync(bench.Scratch, rdKit.Python, args))
            : null;
        if (theirs is not null)
            bench.Report.Check($"{workload.Name}: GraphSieve and RDKit", ours.HitCounts, theirs.HitCounts);
        bench.Report.Ratio(workload.Name, ours, "RDKit FilterCatalog", theirs, target: 100);
    }
}
