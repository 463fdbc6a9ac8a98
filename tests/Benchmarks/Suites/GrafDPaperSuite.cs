using GraphSieve.Graphs;
using GraphSieve.Mining;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Similarity;

namespace GraphSieve.Benchmarks;

/// <summary>
/// The comparisons of the GrafD paper (§4), on 10,000 molecules: the memorising verifier against the ad hoc one, and DistVP
/// against Grafil's filter with the same verifier. The paper ignores bond labels; a second table keeps them.
/// </summary>
internal sealed class GrafDPaperSuite : Suite
{
    private const int GraphCount = 10_000, QueriesOfEachSize = 10, Within = 2;

    /// <summary>The ad hoc verifier is slow, so the two verifiers are compared on this many of the graphs.</summary>
    private const int VerifiedGraphs = 200;

    private static readonly string[] QuerySets = ["q8", "q12-few", "q16", "q20-few", "q24"];

    private static readonly V1.SimilarityParameters Parameters = new() { Measure = V1.SimilarityMeasure.Mccs, Within = Within };

    public override int Place => 32;

    public override async Task RunAsync(Bench bench)
    {
        if (bench.Wants("paper-grafd-unlabelled"))
            await CompareAsync(bench, "without bond labels", WithoutEdgeLabels);
        if (bench.Wants("paper-grafd-labelled"))
            await CompareAsync(bench, "with bond labels", graph => graph);
    }

    private static LabelledGraph WithoutEdgeLabels(LabelledGraph graph) =>
        new(graph.Labels, [.. graph.Edges.Select(edge => edge with { Label = "1" })]);

    private static async Task CompareAsync(Bench bench, string title, Func<LabelledGraph, LabelledGraph> convert)
    {
        GraphRecord[] records = [.. bench.Records("graphs/aids.txt.gz")];
        new Random(1).Shuffle(records);
        records = Array.ConvertAll(records[..GraphCount], record => new GraphRecord(record.Id, convert(record.Graph)));
        var likeGrafil = new IndexSettings(new Dictionary<string, double>
        {
            [FeatureSelection.Frequency.Name] = GrafilFilter.Frequency,
            [FeatureSelection.Discrimination.Name] = GrafilFilter.Discrimination,
        });
        using var own = new StandaloneCollection(SimilarityFamily.Instance);
        using var borrowed = new StandaloneCollection(SimilarityFamily.Instance, settings: likeGrafil);
        own.Put(records);
        borrowed.Put(records);
        var grafil = new GrafilFilter(GraphsOf(own));
        List<string[]> rows = [];
        foreach (string set in QuerySets)
        {
            var queries = bench.Queries($"queries/aids-{set}.txt").Take(QueriesOfEachSize)
                .Select(query => QueryGraph.Of(convert(query.Graph))).ToList();
            double[] figures = await RowAsync(bench, queries, own, borrowed, grafil);
            rows.Add([$"{queries[0].Graph.EdgeCount}", .. figures.Select(Report.Figure)]);
        }

        Report.Table(
            $"GrafD within {Within}, {title}",
            ["Query edges", "Hits", "Left by Grafil", "By DistVP, Grafil's selection", "By DistVP", "Grafil+ over DistVP, time",
                "AdHOC over MEMO, time"],
            rows);
    }

    private static async Task<double[]> RowAsync(
        Bench bench, List<QueryGraph> queries, StandaloneCollection own, StandaloneCollection borrowed, GrafilFilter grafil)
    {
        var graphs = GraphsOf(own);
        var packed = queries.ConvertAll(query => graphs.Encode(query.Graph));
        var onBorrowed = await EngineRun.OnceAsync(borrowed, queries, "grafd", Parameters);
        var run = await EngineRun.OpenAsync(own, queries, "grafd", Parameters);
        List<int> byGrafil = [], byAdHoc = [], byMemo = [];
        int[] sample = MiningOptions.EvenSample(graphs.Count, VerifiedGraphs);
        double[] times = await CpuTurns.MillisecondsAsync(
            run.PassAsync,
            () => Task.FromResult(
                byGrafil = packed.ConvertAll(query => Memo(query, graphs, grafil.Candidates(query, Within).ToArray()))),
            () => Task.FromResult(byMemo = packed.ConvertAll(query => Memo(query, graphs, sample))),
            () => Task.FromResult(byAdHoc = packed.ConvertAll(query => AdHoc(query, graphs, sample))));

        var ours = run.Result(times[0]);
        bench.Report.Check("DistVP and Grafil+", ours.HitCounts, byGrafil);
        bench.Report.Check("MEMO and AdHOC", byMemo, byAdHoc);
        return
        [
            ours.MeanHits, packed.Average(query => grafil.Candidates(query, Within).Count()),
            onBorrowed.MeanOf("left_to_verify"), ours.MeanOf("left_to_verify"), times[1] / times[0],
            times[3] / times[2],
        ];
    }

    private static GraphStore GraphsOf(StandaloneCollection collection) => collection.Snapshot.Segments.Single().Segment.Graphs;

    /// <summary>The hits among some graphs, by one verifier, which keeps the relaxations that it has worked out.</summary>
    private static int Memo(GraphView query, GraphStore graphs, int[] ordinals)
    {
        var verifier = DistanceMeasure.Mccs.NewVerifier(query, graphs, Deadline.Never);
        return ordinals.Count(ordinal =>
        {
            verifier.Begin(graphs[ordinal]);
            return verifier.Settle(Within);
        });
    }

    /// <summary>The ad hoc strategy: each graph's search works out the relaxations that it needs, and none is kept.</summary>
    private static int AdHoc(GraphView query, GraphStore graphs, int[] ordinals) =>
        ordinals.Sum(ordinal => Memo(query, graphs, [ordinal]));
}
