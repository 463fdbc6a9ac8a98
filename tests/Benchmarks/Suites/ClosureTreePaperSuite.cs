using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Similarity;
using GraphSieve.Subgraph;
using GraphSieve.Testing;

namespace GraphSieve.Benchmarks;

/// <summary>
/// The experiments of "Closure-Tree" (§8), on 10,000 molecules without bond labels and on synthetic graphs. Accuracy and access
/// ratios are read from the counters in the engines' replies.
/// </summary>
internal sealed class ClosureTreePaperSuite : Suite
{
    private const int GraphCount = 10_000, QueriesOfEachSize = 50, NearestQueries = 20, MappedPairs = 2000;

    private static readonly MappingMethod[] Methods =
        [MappingMethod.NeighborBiased, MappingMethod.WeightedBipartite, MappingMethod.Bipartite];

    public override int Place => 21;

    public override async Task RunAsync(Bench bench)
    {
        if (bench.Wants("paper-ctree-aids"))
        {
            LabelledGraph[] molecules = [.. bench.Records("graphs/aids.txt.gz").Select(record => record.Graph)];
            new Random(1).Shuffle(molecules);
            await RunAsync("AIDS", bench, [.. molecules.Take(GraphCount)
                .Select(graph => new LabelledGraph(graph.Labels, [.. graph.Edges.Select(edge => edge with { Label = "1" })]))]);
        }

        if (bench.Wants("paper-ctree-synthetic"))
            await RunAsync("synthetic graphs", bench, new SyntheticGraphs(Seeds: 100, SeedSize: 10, GraphSize: 50, Labels: 10)
                .Generate(GraphCount, randomSeed: 1));
    }

    private static async Task RunAsync(string data, Bench bench, List<LabelledGraph> graphs)
    {
        var (store, start) = (GraphStore.Of(graphs), CpuTurns.Now);
        var tree = ClosureTree.Build(store, new TreeOptions(LeastChildren: 20), Deadline.Never);
        double[] sizes = [store.Bytes / 1e6, tree.Bytes / 1e6, (CpuTurns.Now - start).TotalSeconds];

        // Files list a molecule's atoms along its chains, which would hand good mappings to any method that pairs in order.
        var shuffled = GraphStore.Of(graphs.Take(2 * MappedPairs).Select(new Random(1).Shuffled));
        Report.Table(
            $"C-tree on {data}",
            ["Graphs, MB", "Index, MB", "Build, s", "NBM, % of Eq. 7", "Hungarian", "Unweighted"],
            [[.. sizes.Concat(Methods.Select(method => Quality(shuffled, method))).Select(Report.Figure)]]);
        await MeasureSubgraphsAsync(data, graphs, tree, Math.Min(QueriesOfEachSize, bench.MostQueries));
        await MeasureNearestAsync(data, graphs);
    }

    private static async Task MeasureSubgraphsAsync(string data, List<LabelledGraph> graphs, ClosureTree tree, int count)
    {
        using var converged = Filled(SubgraphFamily.Instance, graphs);
        using var levelOne = Filled(SubgraphFamily.Instance, graphs, ("ctree.level", 1));
        using var tight =
            Filled(SubgraphFamily.Instance, graphs, ("ctree.mapping", (int)MappingMethod.CommonCore), ("ctree.all_closures", 1));
        List<string[]> rows = [];
        for (int size = 5; size <= 25; size += 5)
        {
            var (random, paper) = (new Random(size), new PaperTraversal(tree));
            var queries = graphs.Where(graph => graph.VertexCount >= size).Take(count)
                .Select(graph => QueryGraph.Of(random.PartOf(graph, size))).ToList();
            queries.ForEach(paper.Run);
            var first = await EngineRun.OnceAsync(levelOne, queries, "ctree");
            var last = await EngineRun.OnceAsync(converged, queries, "ctree");
            var cored = await EngineRun.OnceAsync(tight, queries, "ctree");
            double[] shares =
            [
                first.MeanHits / first.MeanCandidates, last.MeanHits / last.MeanCandidates, AccessRatio(last), AccessRatio(cored),
                paper.AccessRatio, paper.EstimatedAccessRatio(),
            ];
            double[] closures = [last.MeanOf("closures_pruned"), cored.MeanOf("closures_pruned")];
            rows.Add([$"{size}", .. shares.Select(share => 100 * share).Concat(closures).Select(Report.Figure)]);
        }

        Report.Table(
            $"Subgraph queries on {data}",
            ["Query vertices", "Accuracy at level 1, %", "Converged, %", "Access ratio, %", "With common cores, %",
                "Algorithm 3, %", "Estimate, %", "Closures pruned", "With common cores"],
            rows);

        double AccessRatio(Timing run) =>
            (run.Counters.Average(counters => counters.NodesVisited) + run.MeanOf("graphs_reached")) / graphs.Count;
    }

    /// <summary>The paper's K-NN query is <c>nbm</c> by overlap, with graphs of the collection as queries.</summary>
    private static async Task MeasureNearestAsync(string data, List<LabelledGraph> graphs)
    {
        using var collection = Filled(SimilarityFamily.Instance, graphs);
        List<QueryGraph> queries = [.. graphs.Take(NearestQueries).Select(graph => QueryGraph.Of(graph))];
        V1.SimilarityParameters[] searches =
        [
            .. new[] { 1, 10, 100, 1000 }
                .Select(top => new V1.SimilarityParameters { Measure = V1.SimilarityMeasure.Overlap, Top = top }),
            new() { Within = 2 }, new() { Within = 6 },
        ];
        List<string[]> rows = [];
        foreach (var parameters in searches)
        {
            var run = await EngineRun.OnceAsync(collection, queries, "nbm", parameters);
            double[] figures =
            [
                100 * run.MeanCandidates / graphs.Count, run.Counters.Average(counters => counters.NodesVisited),
                run.MeanOf("closures_pruned"),
            ];
            string search = parameters.HasTop ? $"overlap, K = {parameters.Top}" : $"edit within {parameters.Within}";
            rows.Add([search, .. figures.Select(Report.Figure)]);
        }

        Report.Table($"Similarity queries on {data}", ["Search", "Graphs mapped, %", "Nodes opened", "Closures pruned"], rows);
    }

    private static StandaloneCollection Filled(
        SearchFamily family, List<LabelledGraph> graphs, params (string, double)[] settings)
    {
        var collection = new StandaloneCollection(family, settings: new IndexSettings(settings.ToDictionary()));
        collection.Put(graphs.Select((graph, index) => new GraphRecord($"{index}", graph)));
        return collection;
    }

    /// <summary>The mean share of the upper bound on similarity that a method's mapping reaches, over pairs of graphs.</summary>
    private static double Quality(GraphStore store, MappingMethod method)
    {
        var mapper = new ClosureMapper(method, Deadline.Never);
        return 100 * Enumerable.Range(0, MappedPairs).Average(pair =>
        {
            var (from, to) = (GraphClosure.Of(store[2 * pair]), GraphClosure.Of(store[(2 * pair) + 1]));
            int bound = from.VertexCount + from.EdgeCount - Histogram.OfGraph(to).LabelsLacking(Histogram.OfQuery(from));
            return ClosureScore.Of(from, to, mapper.Map(from, to)).GreatestSimilarity / Math.Max(bound, 1.0);
        });
    }
}
