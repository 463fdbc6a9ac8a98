using GraphSieve.Graphs;
using GraphSieve.Testing;

namespace GraphSieve.Indexes.Tests;

public sealed class DecompositionDagTests
{
    private const long Plenty = 1 << 26;

    [Fact]
    public void A_complete_graph_has_a_node_for_each_size_if_its_labels_are_equal_and_for_each_subset_if_they_differ()
    {
        var distinct = new LabelledGraph(["A", "B", "C", "D", "E", "F"], RandomGraphs.Complete(6).Edges);

        Assert.Equal(Enumerable.Repeat(1, 17), DagOf([RandomGraphs.Complete(16)]).Tiers.Select(tier => tier.Codes.Count));
        Assert.Equal([1, 6, 15, 20, 15, 6, 1], DagOf([distinct, distinct]).Tiers.Select(tier => tier.Codes.Count));
    }

    [Theory]
    [InlineData(Plenty, 16, 120, 120)]
    [InlineData(Plenty, 5, 30, 100)]
    [InlineData(30_000, 16, 30, 100)]
    [InlineData(0, 16, 0, 0)]
    public void Descent_reaches_exactly_the_covered_graphs_that_hold_the_query_within_any_budget(
        long bytes, int vertices, int leastCovered, int mostCovered)
    {
        var random = new Random(1);
        LabelledGraph[] graphs = [.. Enumerable.Range(0, 120).Select(_ => random.NextGraph(random.Next(1, 9), 0.4, 2, 2))];
        var built = DagConstruction.Of(GraphStore.Of(graphs), vertices, bytes, Deadline.Never);
        var dag = DecompositionDag.Read(new SectionReader(SectionWriter.ToBytes(built.Write)), built.Graphs);

        Assert.InRange(dag.CoveredCount, leastCovered, mostCovered);
        Assert.InRange(dag.Bytes, 0, bytes + 100);
        for (int round = 0; round < 150; round++)
        {
            var part = random.PartOf(graphs[random.Next(graphs.Length)], random.Next(1, 9), 0.9);
            var query = round % 3 == 0 ? random.Loosened(part) : QueryGraph.Of(part);
            var descent = new DagDescent(dag, Deadline.Never);

            bool isExact = descent.VisitContaining(query);

            int[] hits = [.. dag.Covered.ToArray().Where(ordinal => BruteForce.Contains(graphs[ordinal], query, induced: true))];
            Assert.True(isExact || query.IsPattern);
            Assert.Equal(hits, isExact ? descent.Reached.ToArray() : descent.Reached.ToArray().Intersect(hits));
        }
    }

    [Theory]
    [InlineData(1.0, 6, 4)]
    [InlineData(1.0, 40, 12)]
    [InlineData(0.4, 3, 2)]
    [InlineData(0.3, 1, 1)]
    public void Both_similarity_algorithms_give_every_node_in_range_its_least_distance(
        double density, int vertexLabels, int edgeLabels)
    {
        var random = new Random(2);
        LabelledGraph[] graphs =
            [.. Enumerable.Range(0, 25).Select(_ => random.NextGraph(random.Next(4, 8), density, vertexLabels, edgeLabels))];
        var dag = DagOf(graphs);
        for (int round = 0; round < 25; round++)
        {
            var part = random.PartOf(graphs[round], random.Next(2, 6), 0.9);
            var query =
                dag.Graphs.Encode(round % 2 == 0 ? part : random.NextGraph(part.VertexCount, density, vertexLabels, edgeLabels));
            var (size, code) = (query.VertexCount, AdjacencyCode.Of(query));
            int[] distances = Distances(code, size, dag.Tiers[size].Codes);
            for (int within = 0; within <= size + 2; within++)
            {
                var expected =
                    distances.Select((distance, node) => (distance, node)).Where(hit => hit.distance <= within).ToList();
                Assert.Equal(expected, new GeneralSimilaritySearch(dag, code, size, Deadline.Never).Find(within));
                if (within >= size)
                    continue;
                var near = new NearNeighbourSearch(dag, code, size, Deadline.Never).Find(within, long.MaxValue)!;
                Assert.Equal(expected, near.GroupBy(hit => hit.Node).Select(node => node.Min()).OrderBy(hit => hit.Node));
            }
        }
    }

    [Fact]
    public void A_symmetric_query_makes_the_near_search_give_way_to_the_general_one()
    {
        var dag = DagOf([RandomGraphs.Complete(16), RandomGraphs.Path(3)]);
        var search = new MismatchSearch(dag, dag.Graphs.Encode(RandomGraphs.Complete(14)), Deadline.Never);

        Assert.Equal([(0, 0)], search.Widen(1));
        Assert.Equal((0, 1, true), (search.NearSearches, search.GeneralSearches, search.IsExhausted));
    }

    private static DecompositionDag DagOf(LabelledGraph[] graphs) =>
        DagConstruction.Of(GraphStore.Of(graphs), 16, Plenty, Deadline.Never);

    private static int[] Distances(ushort[] query, int size, CodeTable nodes)
    {
        var pairs =
            (from row in Enumerable.Range(0, size) from column in Enumerable.Range(0, row + 1) select (row, column)).ToList();
        int[][] orders = [.. MappingTests.AllMappings(size, size).Where(images => !images.Contains(-1))];
        return [.. Enumerable.Range(0, nodes.Count).Select(node => orders.Min(images => pairs.Count(pair =>
            query[AdjacencyCode.At(pair.row, pair.column)] != nodes[node][AdjacencyCode.At(
                images[pair.row], images[pair.column])])))];
    }
}
