using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Similarity;
using GraphSieve.Subgraph;
using GraphSieve.Testing;
using GraphSieve.V1;

namespace GraphSieve.Benchmarks;

/// <summary>
/// The experiments of the GDIndex paper (§6): against C-tree on protein motifs and on small sparse synthetic graphs. Searches
/// are over the graphs that the default budget covers, so that none is handed to an index of <c>auto</c>.
/// </summary>
internal sealed class GdIndexPaperSuite : Suite
{
    private const int Queries = 100;

    public override int Place => 22;

    public override async Task RunAsync(Bench bench)
    {
        foreach (string data in new[] { "motifs", "synthetic" })
        {
            bool wantsInduced = bench.Wants($"paper-gdindex-{data}"), wantsMismatch = bench.Wants($"paper-mismatch-{data}");
            if (!wantsInduced && !wantsMismatch)
                continue;
            List<LabelledGraph> all = data == "motifs"
                ? [.. bench.Records("graphs/motifs.txt.gz").Select(record => record.Graph)]
                : new SyntheticGraphs(Seeds: 100, SeedSize: 6, GraphSize: 10.65, Labels: 4, RingShare: 0.65)
                    .Generate(10_000, randomSeed: 1);
            var covered = DecompositionIndex.Instance.Build(InputOf(all)).Covered;
            List<LabelledGraph> graphs = [.. all.Where((_, ordinal) => covered[ordinal])];
            if (wantsInduced)
            {
                MeasureBuilds(data, graphs);
                await MeasureInducedAsync(bench, data, graphs);
            }

            if (wantsMismatch)
                await MeasureMismatchAsync(bench, data, graphs);
        }
    }

    private static IndexInput InputOf(List<LabelledGraph> graphs)
    {
        var segment = new SegmentBuilder();
        foreach (var record in Records(graphs))
            segment.Add(segment.Count + 1, record);
        return new IndexInput(segment.Build(), IndexSettings.Defaults, Deadline.Never);
    }

    private static void MeasureBuilds(string data, List<LabelledGraph> graphs)
    {
        var (input, start) = (InputOf(graphs), CpuTurns.Now);
        var dag = DecompositionIndex.Instance.Build(input);
        double dagSeconds = (CpuTurns.Now - start).TotalSeconds;
        var tree = ClosureTreeIndex.Instance.Build(input);
        double[] figures =
        [
            graphs.Average(graph => graph.VertexCount), graphs.Average(graph => graph.EdgeCount), dag.CoveredCount,
            dag.Tiers.Sum(tier => tier.Codes.Count),
            dag.Bytes / 1e6, dagSeconds, tree.Bytes / 1e6, (CpuTurns.Now - start).TotalSeconds - dagSeconds,
        ];
        Report.Table(
            $"The indexes of the {data} graphs",
            ["Mean vertices", "Mean edges", "Graphs covered", "DAG nodes", "GDIndex, MB", "Build, s", "C-tree, MB", "Build, s"],
            [[.. figures.Select(Report.Figure)]]);
    }

    private static async Task MeasureInducedAsync(Bench bench, string data, List<LabelledGraph> graphs)
    {
        using var collection = Filled(SubgraphFamily.Instance, graphs);
        var induced = new SubgraphParameters { Matching = Matching.Induced };
        foreach (int size in new[] { 3, 5, 7, 9 })
        {
            var queries = PartsOf(graphs, size, Math.Min(Queries, bench.MostQueries));
            var sides = await CpuTurns.OfEnginesAsync(queries, (collection, "gdindex", induced), (collection, "ctree", induced));
            Compare(bench, $"paper-gdindex-{data}, {size} vertices", sides[0], "ctree", sides[1]);
        }
    }

    private static async Task MeasureMismatchAsync(Bench bench, string data, List<LabelledGraph> graphs)
    {
        using var indexed = Filled(SimilarityFamily.Instance, graphs);
        using var plain = Filled(SimilarityFamily.Instance, graphs);
        foreach (var (size, within) in new[] { (3, 1), (5, 4), (5, 6), (7, 3), (9, 4) })
        {
            var queries = PartsOf(graphs, size, Math.Min(Queries / 10, bench.MostQueries));
            var range = new SimilarityParameters { Measure = SimilarityMeasure.Mismatch, Within = within };
            var sides = await CpuTurns.OfEnginesAsync(queries, (indexed, "gdindex", range), (plain, SearchFamily.Auto, range));
            Compare(bench, $"paper-mismatch-{data}, {size} vertices within {within}", sides[0], "auto without GDIndex", sides[1]);
        }
    }

    private static void Compare(Bench bench, string row, Timing ours, string other, Timing theirs)
    {
        bench.Report.Check(
            $"{row}: gdindex and {other}", ours.Answers.Select(Timing.Digest), theirs.Answers.Select(Timing.Digest));
        bench.Report.Check($"{row}: the graphs not covered and 0", [ours.MeanOf(DecompositionDag.UncoveredCounter)], [0]);
        bench.Report.Ratio(row, ours.Milliseconds, other, theirs.Milliseconds);
    }

    private static IEnumerable<GraphRecord> Records(List<LabelledGraph> graphs) =>
        graphs.Select((graph, index) => new GraphRecord($"{index}", graph));

    private static StandaloneCollection Filled(SearchFamily family, List<LabelledGraph> graphs)
    {
        var collection = new StandaloneCollection(family);
        collection.Put(Records(graphs));
        collection.Maintain();
        return collection;
    }

    private static List<QueryGraph> PartsOf(List<LabelledGraph> graphs, int size, int count)
    {
        var random = new Random(size);
        return [.. graphs.Where(graph => graph.VertexCount >= size).Take(count)
            .Select(graph => QueryGraph.Of(random.PartOf(graph, size)))];
    }
}
