using GraphSieve.Graphs;
using GraphSieve.Testing;

namespace GraphSieve.Indexes.Tests;

public sealed class ClosureTreeTests
{
    [Theory]
    [InlineData(2, 0)]
    [InlineData(3, 0)]
    [InlineData(3, 1)]
    [InlineData(3, 2)]
    [InlineData(4, 3)]
    [InlineData(3, 4)]
    public void Invariants_and_answers_hold_under_random_inserts_and_deletes_and_the_earlier_tree_stays_whole(
        int leastChildren, int mapping)
    {
        var random = new Random(leastChildren);
        List<LabelledGraph> graphs = [.. Enumerable.Range(0, 90).Select(_ => Next(random))];
        var tree =
            ClosureTree.Build(GraphStore.Of(graphs), new TreeOptions(leastChildren, (MappingMethod)mapping), Deadline.Never);
        foreach (double deleted in new[] { 0, 0.05, 0.3, 0.5, 0.1, 0.9, 0, 0, 0.6, 1, 0, 0.2 })
        {
            var (earlier, earlierBytes, kept) = (tree, BytesOf(tree), graphs.Where(_ => random.NextDouble() >= deleted).ToList());
            LabelledGraph[] next = [.. kept, .. Enumerable.Range(0, deleted > 0.4 ? 0 : 50).Select(_ => Next(random))];
            random.Shuffle(next);
            var builder = new GraphStoreBuilder(keepLabelsOf: tree.Graphs);
            Array.ForEach(next, builder.Add);

            tree = tree.Following(builder.Build(), [.. graphs.Select(graph => Array.IndexOf(next, graph))], Deadline.Never);

            graphs = [.. next];
            Assert.Equal(Enumerable.Range(0, graphs.Count), Checked(tree, tree.Root).Order());
            AssertLosesNoHit(random, tree, graphs);
            Assert.Equal(earlierBytes, BytesOf(earlier));
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void Bulk_building_gives_legal_nodes_for_any_number_of_graphs(int leastChildren)
    {
        var random = new Random(2);
        for (int count = 0; count < 110; count += 1 + (count / 30))
        {
            var store = GraphStore.Of(Enumerable.Range(0, count).Select(_ => Next(random)));
            var tree = ClosureTree.Build(store, new TreeOptions(leastChildren), Deadline.Never);
            Assert.Equal(Enumerable.Range(0, count), Checked(tree, tree.Root).Order());
        }
    }

    [Fact]
    public void Huge_dense_and_many_labelled_graphs_keep_the_tree_small_and_are_found()
    {
        var random = new Random(3);
        LabelledGraph star =
            new([.. Enumerable.Repeat("A", 20_000)], [.. Enumerable.Range(1, 19_999).Select(leaf => new Edge(0, leaf, "1"))]);
        List<LabelledGraph> graphs =
            [star, RandomGraphs.Path(5000), RandomGraphs.Complete(100), .. Enumerable.Range(0, 60)
                .Select(_ => random.NextGraph(9, 0.4, 500, 500))];
        var built = ClosureTree.Build(GraphStore.Of(graphs), new TreeOptions(3), Deadline.Never);
        var tree = ClosureTree.Read(new SectionReader(BytesOf(built)), built.Graphs, built.Options);

        Assert.Equal([0, 1], tree.Oversized.Ordinals);
        Assert.InRange(tree.Bytes, 1, 1 << 20);
        Assert.Equal([0, 2], Candidates(tree, QueryGraph.Of(new LabelledGraph(star.Labels[..81], star.Edges[..80]))));
        Assert.Equal([1, 2], Candidates(tree, QueryGraph.Of(RandomGraphs.Path(6))).Except([0]));
        Assert.All(Enumerable.Range(3, 60), ordinal =>
            Assert.Equal([ordinal], Candidates(tree, QueryGraph.Of(random.PartOf(graphs[ordinal], 6)))));
    }

    [Fact]
    public void A_closure_prunes_what_its_histogram_lets_through()
    {
        // The paths have the same short pieces, and only their ends tell them apart.
        LabelledGraph stored = new(["B", "A", "A", "A", "A", "A", "C"], RandomGraphs.Path(7).Edges);
        LabelledGraph query = new(["B", "A", "A", "A", "C"], RandomGraphs.Path(5).Edges);
        var tree = ClosureTree.Build(GraphStore.Of(Enumerable.Repeat(stored, 500)), new TreeOptions(20), Deadline.Never);
        var (traversal, records) = (new SubgraphTraversal(tree, QueryGraph.Of(query), Deadline.Never), Bitmap.Full(500));

        traversal.Narrow(records);

        Assert.Equal((1, 1, true), (traversal.ClosuresTested, traversal.ClosuresPruned, records.IsEmpty));
    }

    [Fact]
    public void Closures_of_common_cores_prune_more_and_lose_no_hit()
    {
        var random = new Random(5);
        List<LabelledGraph> graphs = [.. Enumerable.Range(0, 400).Select(_ => random.NextGraph(14, 0, 2, 1, connected: true))];
        var store = GraphStore.Of(graphs);
        QueryGraph[] queries = [.. graphs.Take(20).Select(graph => QueryGraph.Of(random.PartOf(graph, 10)))];

        Assert.True(Pruned(MappingMethod.CommonCore) > 2 * Pruned(MappingMethod.NeighborBiased));

        int Pruned(MappingMethod mapping)
        {
            var tree = ClosureTree.Build(store, new TreeOptions(8, mapping, TestsAllClosures: true), Deadline.Never);
            return queries.Sum(query =>
            {
                var (traversal, records) = (new SubgraphTraversal(tree, query, Deadline.Never), Bitmap.Full(store.Count));
                traversal.Narrow(records);
                var matcher = new Matcher(MatchPlan.Compile(query, store), Deadline.Never);
                Assert.DoesNotContain(Enumerable.Range(0, store.Count), each => !records[each] && matcher.Matches(store[each]));
                return traversal.ClosuresPruned;
            });
        }
    }

    [Fact]
    public void The_bound_on_a_closure_is_what_the_best_matching_of_vertices_and_of_edges_leaves()
    {
        var random = new Random(6);
        for (int trial = 0; trial < 60; trial++)
        {
            var store = GraphStore.Of(Enumerable.Range(0, 3).Select(_ => random.NextGraph(random.Next(2, 5), 0.1, 4, 3)));
            var closure = ClosureTree.Build(store, new TreeOptions(2), Deadline.Never).Root.Closure;
            var query = GraphClosure.Of(store.Encode(random.NextGraph(4, 0.3, 4, 3)));

            Assert.Equal(
                Unmatched(query.Labels.ToArray(), closure.Labels.ToArray()) + Unmatched(EdgesOf(query), EdgesOf(closure)),
                new ClosureBound(query).Unmatched(closure));
        }

        static uint[] EdgesOf(GraphClosure graph) => [.. Enumerable.Range(0, graph.VertexCount)
            .SelectMany(vertex => graph.Arcs(vertex).ToArray().Where(arc => arc.To < vertex).Select(arc => arc.Labels))];

        static int Unmatched(uint[] wanted, uint[] offered) => wanted.Length == 0 ? 0 : Enumerable.Range(0, offered.Length)
            .Where(place => LabelBits.Share(wanted[0], offered[place]))
            .Select(place => Unmatched(wanted[1..], [.. offered[..place], .. offered[(place + 1)..]]))
            .Append(1 + Unmatched(wanted[1..], offered)).Min();
    }

    [Fact]
    public void The_ranking_leaves_shut_a_node_whose_histogram_has_the_labels_but_whose_closure_has_no_room_for_them()
    {
        // The leaf has a graph with a B and a graph with a C, at one vertex of its closure. The query has both.
        var edges = RandomGraphs.Path(3).Edges;
        var store = GraphStore.Of(new LabelledGraph(["A", "A", "B"], edges), new LabelledGraph(["A", "A", "C"], edges));
        var nodes = new NodeMaker(store, MappingMethod.NeighborBiased, Deadline.Never);
        var root = nodes.NodeOf([TreeEntry.Of(nodes.NodeOf([nodes.EntryOf(0), nodes.EntryOf(1)]))]);
        byte[] bytes = SectionWriter.ToBytes(writer => Array.ForEach([root, nodes.NodeOf([])], node => node.Write(writer)));
        var tree = ClosureTree.Read(new SectionReader(bytes), store, new TreeOptions(2));
        var ranking = new IncrementalRanking(tree, store.Encode(new LabelledGraph(["B", "A", "C"], edges)), countsSurplus: true);

        Assert.Empty(ranking.Take(double.PositiveInfinity));
        Assert.Equal((1, 1, 1), (ranking.NodesVisited, ranking.ClosuresPruned, ranking.NextBound));
        Assert.Equal([0, 1], ranking.Take(double.PositiveInfinity));
        Assert.Equal((2, 0), (ranking.NodesVisited, ranking.ClosuresPruned));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_ranking_gives_each_graph_once_at_no_more_than_its_distance(bool isEdit)
    {
        var random = new Random(4);
        var store = GraphStore.Of(Enumerable.Range(0, 80).Select(_ => random.NextGraph(random.Next(1, 6), 0.4)));
        var tree = ClosureTree.Build(store, new TreeOptions(2), Deadline.Never);
        var query = store.Encode(random.NextGraph(4, 0.6, vertexLabels: 4));
        var ranking = new IncrementalRanking(tree, query, isEdit);
        List<(int Ordinal, int Bound)> given = [];
        while (ranking.NextBound is { } bound)
            given.AddRange(ranking.Take(double.PositiveInfinity).Select(ordinal => (ordinal, bound)));

        Assert.Equal(Enumerable.Range(0, store.Count), given.Select(graph => graph.Ordinal).Order());
        Assert.True(given.DistinctBy(graph => graph.Bound).Count() > 3);
        foreach (var (ordinal, bound) in given)
        {
            var scores = MappingTests.AllMappings(4, store[ordinal].VertexCount)
                .Select(images => MappingScore.Of(query, store[ordinal], images));
            Assert.InRange(bound, 0, scores.Min(score => isEdit ? score.EditDistance : 4 + query.EdgeCount - score.Overlap));
        }
    }

    private static LabelledGraph Next(Random random) => random.NextGraph(random.Next(1, 7), 0.3, connected: random.Next(3) > 0);

    private static byte[] BytesOf(ClosureTree tree) => SectionWriter.ToBytes(tree.Write);

    private static List<int> Candidates(ClosureTree tree, QueryGraph query)
    {
        var (traversal, records) = (new SubgraphTraversal(tree, query, Deadline.Never), Bitmap.Full(tree.Graphs.Count));
        traversal.Narrow(records);
        var test = traversal.NewTest();
        return [.. records.ToArray().Where(ordinal => test.Holds(tree.Graphs[ordinal]))];
    }

    private static void AssertLosesNoHit(Random random, ClosureTree tree, List<LabelledGraph> graphs)
    {
        for (int round = 0; round < 6; round++)
        {
            var query = random.Loosened(random.PartOf(Next(random), 4), share: round % 2 * 0.3);
            Assert.Empty(Enumerable.Range(0, graphs.Count).Where(ordinal => BruteForce.Contains(graphs[ordinal], query))
                .Except(Candidates(tree, query)));
        }
    }

    /// <summary>Checks a subtree's fan-out, balance, histograms and closures, and returns its graphs.</summary>
    private static List<int> Checked(ClosureTree tree, ClosureNode node)
    {
        int least = !ReferenceEquals(node, tree.Root) ? tree.Options.LeastChildren : node.Height > 0 ? 2 : 0;
        Assert.InRange(node.Count, least, tree.Options.MostChildren);
        Assert.Equal(node.Count, node.Ordinals.Length + node.Children.Length);
        List<int> ordinals = [];
        foreach (var entry in node.Entries)
        {
            List<int> beneath = entry.Node is null ? [entry.Ordinal] : Checked(tree, entry.Node);
            var maximum =
                Histogram.Maximum([.. beneath.Select(ordinal => Histogram.OfGraph(GraphClosure.Of(tree.Graphs[ordinal])))]);
            Assert.True(entry.Level == node.Height && entry.Histogram.Covers(maximum) && maximum.Covers(entry.Histogram));
            ordinals.AddRange(beneath);
        }

        Assert.All(ordinals, ordinal => Assert.True(Embeds(tree.Graphs[ordinal], node.Closure, [])));
        return ordinals;
    }

    private static bool Embeds(GraphView graph, GraphClosure closure, int[] images) => images.Length == graph.VertexCount
        || Enumerable.Range(0, closure.VertexCount).Except(images).Any(image =>
            LabelBits.Share(closure.Labels[image], LabelBits.Of(graph.Label(images.Length)))
            && graph.Arcs(images.Length).ToArray().All(arc =>
                arc.To > images.Length || LabelBits.Share(closure.EdgeLabels(image, images[arc.To]), LabelBits.Of(arc.Label)))
            && Embeds(graph, closure, [.. images, image]));
}
