using GraphSieve.Superimposed;

namespace GraphSieve.Benchmarks;

/// <summary>Superimposed search beside a plain branch and bound, and its engines beside each other.</summary>
internal sealed class SuperimposedSuite : Suite
{
    /// <summary>The slow engines answer only this many queries of a workload, and all engines the same ones.</summary>
    private const int QueriesOfEngines = 20;

    private static readonly (string Name, V1.SuperimposedParameters Parameters)[] Rows =
    [
        ("mutation-q16-2", new() { Within = 2 }),
        ("edge-mutation-q16-2", new() { Within = 2, IgnoreVertexLabels = true }),
        ("edge-mutation-q24-4", new() { Within = 4, IgnoreVertexLabels = true }),
        ("linear-lengths", new() { Within = 0.2505, Linear = new() }),
    ];

    private static SuperimposedFamily Family => SuperimposedFamily.Instance;

    public override int Place => 40;

    public override async Task RunAsync(Bench bench)
    {
        foreach (var (name, parameters) in Rows.Where(row => row.Parameters.Linear is null && bench.Wants(row.Name)))
            await BesideBaselineAsync(bench, bench.Workload(name), parameters);

        List<string[]> engines = [];
        foreach (var (name, parameters) in Rows.Where(row => bench.Wants($"superimposed-engines-{row.Name}")))
            engines.Add([name, .. await EnginesAsync(bench, bench.Workload(name), parameters)]);
        if (engines.Count > 0)
            Report.Table("Superimposed engines: ms (candidates)", ["Workload", .. Family.Engines, "Hits"], engines);
        if (bench.Wants("superimposed-indexes"))
            await IndexesAsync(bench);
    }

    private static Task BesideBaselineAsync(Bench bench, Workload workload, V1.SuperimposedParameters parameters) =>
        Baselines.CompareAsync(
            bench, Family, workload, parameters, "plain branch and bound",
            (collection, queries) =>
            {
                var segment = collection.Snapshot.Segments.Single().Segment;
                var (milliseconds, answers) =
                    PlainBranchAndBound.Run(segment.Graphs, queries, (int)parameters.Within, parameters.IgnoreVertexLabels);
                return (milliseconds, answers.Select(hits =>
                    Timing.Digest(hits.Select(hit => (segment.Id(hit.Ordinal), (double)hit.Distance)))));
            },
            target: 20);

    private static async Task<List<string>> EnginesAsync(Bench bench, Workload workload, V1.SuperimposedParameters parameters)
    {
        var collection = bench.Collection(Family, workload.Collection);
        var queries = bench.Queries(workload.Queries).Take(QueriesOfEngines).ToList();
        var recorded = File.ReadLines(bench.PathOf($"answers/{workload.Name}.tsv")).Take(queries.Count).ToList();
        List<Timing> timings = [];
        foreach (string engine in Family.Engines)
        {
            timings.Add(await Timing.OfAsync(collection, queries, engine, parameters));
            bench.Report.Check(
                $"{workload.Name}: {engine} and the recorded answers", timings[^1].Answers.Select(Timing.Digest), recorded);
        }

        var cells = timings.Select(timing => $"{Report.Figure(timing.Milliseconds)} ({timing.MeanCandidates:N0})");
        return [.. cells, $"{timings[0].MeanHits:N0}"];
    }

    private static async Task IndexesAsync(Bench bench)
    {
        var workload = bench.Workload(Rows[0].Name);
        var collection = bench.Collection(Family, workload.Collection);
        await Timing.OfAsync(collection, bench.Queries(workload.Queries)[..1], "pis", Rows[0].Parameters);
        var segment = collection.Snapshot.Segments.Single().Segment;
        List<string[]> rows = [];
        foreach (var (engine, kind) in Family.Indexes.DistinctBy(index => index.Kind))
        {
            var build = segment.Indexes.Progress(kind, collection.Snapshot.State.Settings);
            if (build is not null && await build is { Bytes: > 0 } built)
                rows.Add([engine, Report.Figure(built.BuildTime.TotalSeconds), $"{built.Bytes / segment.Count}"]);
        }

        Report.Table($"Superimposed indexes of {workload.Collection}", ["Engine", "Build, s", "Bytes a graph"], rows);
    }
}
