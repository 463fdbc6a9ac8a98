using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Superimposed;

namespace GraphSieve.Benchmarks;

/// <summary>
/// The experiments of the PIS paper: how many times fewer candidates PIS leaves than topoPrune, on 10,000 graphs of the AIDS
/// screen with vertex labels ignored. Queries are grouped by the number that topoPrune leaves.
/// </summary>
internal sealed class PisPaperSuite : Suite
{
    private const int Graphs = 10_000, Seed = 2006;

    private static readonly int[] GroupEnds = [300, 750, 1500, 3000, 5000, Graphs + 1];

    private static readonly Trial[] Trials =
    [
        .. from edges in new[] { 16, 24 } from within in new[] { 1, 2, 3, 4 } select new Trial(edges, within, 6),
        new(16, 2, 4), new(16, 2, 5), new(16, 2, 6, Cutoff: 0.5), new(16, 2, 6, Cutoff: 2), new(16, 2, 6, SetSize: 2),
    ];

    public override int Place => 41;

    public override async Task RunAsync(Bench bench)
    {
        if (bench.Wants("paper-pis-pruning"))
            await MeasurePruningAsync(bench);
        if (bench.Wants("paper-pis-epsilon"))
            await MeasureEpsilonAsync(bench);
    }

    /// <summary>What ε spares and what it costs, on two reference workloads.</summary>
    private static async Task MeasureEpsilonAsync(Bench bench)
    {
        (string Name, V1.SuperimposedParameters Parameters, double[] Epsilons)[] workloads =
        [
            ("mutation-q16-2", new() { Within = 2 }, [0, 1, 1.5]),
            ("linear-lengths", new() { Within = 0.2505, Linear = new() }, [0, 0.1, 0.2]),
        ];
        List<string[]> rows = [];
        foreach (var (name, parameters, epsilons) in workloads)
        {
            var workload = bench.Workload(name);
            var collection = bench.Collection(SuperimposedFamily.Instance, workload.Collection);
            var tuned =
                epsilons.Select(epsilon => new V1.SuperimposedParameters(parameters) { Pis = new() { Epsilon = epsilon } });
            var sides = await CpuTurns.OfEnginesAsync(
                [.. bench.Queries(workload.Queries).Take(20)], [.. tuned.Select(each => (collection, "pis", each))]);
            foreach (var (epsilon, side) in epsilons.Zip(sides))
            {
                bench.Report.Check(
                    $"{name}: ε = {epsilon} and 0", side.Answers.Select(Timing.Digest), sides[0].Answers.Select(Timing.Digest));
                double[] figures = [side.MeanOf("range_queries"), side.MeanCandidates, side.Milliseconds / sides[0].Milliseconds];
                rows.Add([name, $"{epsilon}", .. figures.Select(Report.Figure)]);
            }
        }

        Report.Table("PIS's ε", ["Workload", "ε", "Range queries", "Candidates", "Time, over that at 0"], rows);
    }

    private static async Task MeasurePruningAsync(Bench bench)
    {
        GraphRecord[] records = [.. bench.Records("graphs/aids.txt.gz")];
        new Random(Seed).Shuffle(records);
        List<string[]> rows = [];
        foreach (var trials in Trials.GroupBy(trial => trial.FragmentEdges))
        {
            var settings = new IndexSettings(new Dictionary<string, double> { [FeatureSelection.MostEdges.Name] = trials.Key });
            using var collection = new StandaloneCollection(SuperimposedFamily.Instance, settings: settings);
            collection.Put(records.Take(Graphs));
            collection.Maintain();
            foreach (var trial in trials)
                rows.Add(await RowAsync(collection, bench.Queries($"queries/aids-q{trial.QueryEdges}.txt"), trial));
        }

        Report.Table(
            "PIS: topoPrune's candidates over PIS's, by topoPrune's candidates (queries in the group)",
            ["Query edges", "σ", "Fragment edges", "λ", "k", .. GroupEnds.SkipLast(1).Select(end => $"< {end:N0}"), "More",
                "topoPrune", "PIS", "Hits"],
            rows);
    }

    private static async Task<string[]> RowAsync(StandaloneCollection collection, List<QueryGraph> queries, Trial trial)
    {
        var options =
            new V1.SearchOptions { Collection = collection.Name, Engine = "pis", CountOnly = true, TimeoutSeconds = 3600 };
        var parameters = new V1.SuperimposedParameters
        {
            Within = trial.Within,
            IgnoreVertexLabels = true,
            Pis = new V1.PisTuning { Cutoff = trial.Cutoff, GreedySetSize = trial.SetSize },
        };
        var call = await collection.Pipeline.OpenAsync(
            collection.Family, options, parameters, paged: false, queries.Count, CancellationToken.None);
        List<(long Structure, long Pis, long Hits)> counts = [];
        foreach (var query in queries)
        {
            var answer = await call.AnswerAsync(query, CancellationToken.None);
            long byStructure = answer.Counters.Details.Single(detail => detail.Key == "after_structure").Value;
            counts.Add((byStructure, answer.Counters.Candidates, answer.Hits!.Count));
        }

        var groups = counts.ToLookup(count => GroupEnds.First(end => count.Structure < end));
        return
        [
            $"{trial.QueryEdges}", $"{trial.Within}", $"{trial.FragmentEdges}", $"{trial.Cutoff}", $"{trial.SetSize}",
            .. GroupEnds.Select(end => Ratio([.. groups[end]])),
            $"{counts.Average(count => count.Structure):N0}", $"{counts.Average(count => count.Pis):N0}",
            $"{counts.Average(count => count.Hits):N0}",
        ];
    }

    private static string Ratio(List<(long Structure, long Pis, long Hits)> group) => group.Count == 0
        ? "–"
        : $"{Report.Figure((double)group.Sum(count => count.Structure) / group.Sum(count => count.Pis))} ({group.Count})";

    private sealed record Trial(int QueryEdges, int Within, int FragmentEdges, double Cutoff = 1, int SetSize = 1);
}
