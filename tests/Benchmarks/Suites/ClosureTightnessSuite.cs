using GraphSieve.Graphs;
using GraphSieve.Indexes;

namespace GraphSieve.Benchmarks;

/// <summary>
/// What makes the closures of molecules loose. It forms the leaves of a C-tree over 10,000 molecules with one of the mapping,
/// the clustering and the fan-out changed at a time, and gives every leaf's closure the pseudo test.
/// </summary>
internal sealed class ClosureTightnessSuite : Suite
{
    private const int GraphCount = 10_000, QueriesOfEachSize = 25;

    /// <summary>How many of the graphs with the nearest histograms are mapped, for each place in a leaf.</summary>
    private const int MappedPerPlace = 8;

    private readonly NeighborBiasedMapping neighborBiased = new();

    public override int Place => 21;

    public override Task RunAsync(Bench bench)
    {
        if (!bench.Wants("paper-ctree-closures"))
            return Task.CompletedTask;
        LabelledGraph[] molecules = [.. bench.Records("graphs/aids.txt.gz").Select(record => record.Graph)];
        new Random(1).Shuffle(molecules);
        var store = GraphStore.Of(molecules.Take(GraphCount));
        var maker = new NodeMaker(store, MappingMethod.NeighborBiased, Deadline.Never);
        List<TreeEntry> entries = [.. Enumerable.Range(0, store.Count).Select(maker.EntryOf)];
        Probe[] probes = [.. new[] { 8, 16, 24 }.SelectMany(edges => bench.Queries($"queries/aids-q{edges}.txt")
            .Take(QueriesOfEachSize).Select(query => new Probe(query, store)))];

        Report.Table(
            "The closures of leaves",
            ["Mapping", "Clustering", "m", "Vertices", "Rings", "Pruned after label counts, %",
                "Pruned after the engine's histograms, %", "Graphs left in such a leaf", "Work, %", "Work of ideal closures, %"],
            [
                Row(MappingMethod.NeighborBiased, "histograms", 20),
                Row(MappingMethod.WeightedBipartite, "histograms", 20),
                Row(MappingMethod.CommonCore, "histograms", 20),
                Row(MappingMethod.NeighborBiased, "random", 20),
                Row(MappingMethod.NeighborBiased, "NBM distance", 20),
                Row(MappingMethod.NeighborBiased, "histograms", 5),
                Row(MappingMethod.NeighborBiased, "histograms", 2),
                Row(MappingMethod.CommonCore, "NBM distance", 2),
            ]);
        return Task.CompletedTask;

        string[] Row(MappingMethod mapping, string clustering, int min)
        {
            var clusters = clustering switch
            {
                "histograms" => Clustering.Of(entries, new TreeOptions(min), Deadline.Never),
                "random" => entries.Chunk(3 * min / 2),
                _ => ByMapping(store, entries, 3 * min / 2),
            };
            ClosureNode[] leaves = [.. clusters.Select(new NodeMaker(store, mapping, Deadline.Never).NodeOf)];
            return [$"{mapping}", clustering, $"{min}", .. Measure(store, leaves, probes).Select(Report.Figure)];
        }
    }

    /// <summary>
    /// Shares are of the leaves that hold no hit. Work is the vertices and arcs that the pseudo test reads, against testing only
    /// the graphs that the engine's histograms leave. An ideal closure is no larger than the leaf's largest graph, and prunes
    /// whenever the leaf has no hit.
    /// </summary>
    private static double[] Measure(GraphStore store, ClosureNode[] leaves, Probe[] probes)
    {
        double byLabels = 0, prunedByLabels = 0, byEngine = 0, prunedByEngine = 0, graphsLeft = 0;
        double without = 0, with = 0, ideal = 0;
        foreach (var leaf in leaves)
        {
            var all = TreeEntry.Of(leaf).Histogram;
            foreach (var probe in probes.Where(probe => all.LabelsLacking(probe.Histogram) == 0))
            {
                int[] left = [.. leaf.Ordinals.Where((_, index) => leaf.Histograms[index].Covers(probe.Histogram))];
                int pruned = probe.Test.Holds(leaf.Closure) ? 0 : 1, work = left.Sum(SizeOf);
                bool hasHit = Array.Exists(left, ordinal => probe.Matcher.Matches(store[ordinal]));
                if (!hasHit)
                    (byLabels, prunedByLabels) = (byLabels + 1, prunedByLabels + pruned);
                if (left.Length == 0)
                    continue;
                without += work;
                with += leaf.Closure.VertexCount + leaf.Closure.AllArcs.Length + ((1 - pruned) * work);
                ideal += leaf.Ordinals.Max(SizeOf) + (hasHit ? work : 0);
                if (!hasHit)
                    (byEngine, prunedByEngine, graphsLeft) = (byEngine + 1, prunedByEngine + pruned, graphsLeft + left.Length);
            }
        }

        return
        [
            leaves.Average(leaf => leaf.Closure.VertexCount),
            leaves.Average(leaf => leaf.Closure.EdgeCount - leaf.Closure.VertexCount + 1),
            100 * prunedByLabels / byLabels, 100 * prunedByEngine / byEngine, graphsLeft / byEngine, 100 * with / without,
            100 * ideal / without,
        ];

        int SizeOf(int ordinal) => store[ordinal].VertexCount + (2 * store[ordinal].EdgeCount);
    }

    /// <summary>Each graph that is still free starts a leaf, and takes the free graphs that NBM finds nearest.</summary>
    private IEnumerable<TreeEntry[]> ByMapping(GraphStore store, List<TreeEntry> entries, int size)
    {
        for (List<TreeEntry> free = [.. entries]; free.Count > 0;)
        {
            var seed = free[0];
            TreeEntry[] leaf =
            [
                .. free.OrderBy(entry => entry.Histogram.GrowthBy(seed.Histogram) + seed.Histogram.GrowthBy(entry.Histogram))
                    .Take(MappedPerPlace * size).OrderBy(entry => Distance(store[seed.Ordinal], store[entry.Ordinal])).Take(size),
            ];
            HashSet<int> taken = [.. leaf.Select(entry => entry.Ordinal)];
            free.RemoveAll(entry => taken.Contains(entry.Ordinal));
            yield return leaf;
        }

        int Distance(GraphView from, GraphView to) => MappingScore.Of(from, to, neighborBiased.Map(from, to)).EditDistance;
    }

    /// <summary>A query, ready for each of the tests.</summary>
    private sealed class Probe(QueryGraph query, GraphStore store)
    {
        public Histogram Histogram { get; } = Histogram.OfQuery(GraphClosure.Of(query, store));

        public PseudoSubgraphIsomorphism Test { get; } = new(new PseudoQuery(GraphClosure.Of(query, store)), 0, Deadline.Never);

        public Matcher Matcher { get; } = new(MatchPlan.Compile(query, store), Deadline.Never);
    }
}
