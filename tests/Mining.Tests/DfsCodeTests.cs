using GraphSieve.Graphs;
using GraphSieve.Testing;

namespace GraphSieve.Mining.Tests;

public class DfsCodeTests
{
    [Fact]
    public void Codes_are_equal_exactly_for_isomorphic_graphs()
    {
        var random = new Random(1);
        LabelledGraph[] graphs = [.. Enumerable.Range(0, 150)
            .Select(index => random.NextGraph(random.Next(1, 7), 0.3, 1 + (index % 2), 1 + (index % 3 / 2), connected: true))];
        var store = GraphStore.Of(graphs);
        DfsCode?[] codes = [.. Enumerable.Range(0, graphs.Length).Select(ordinal => CodeOf(store[ordinal]))];

        for (int first = 0; first < graphs.Length; first++)
        {
            Assert.Equal(codes[first], CodeOf(store.Encode(random.Shuffled(graphs[first]))));
            for (int second = 0; second < first; second++)
                Assert.Equal(BruteForce.Isomorphic(graphs[first], graphs[second]), codes[first]!.Equals(codes[second]));
        }
    }

    [Fact]
    public void Cliques_and_stars_have_a_code_despite_their_symmetry()
    {
        var star = new LabelledGraph(
            [.. Enumerable.Repeat("A", 60)], [.. Enumerable.Range(1, 59).Select(leaf => new Edge(0, leaf, "1"))]);
        var store = GraphStore.Of(RandomGraphs.Complete(11), star);

        Assert.Equal(55, CodeOf(store[0])?.EdgeCount);
        Assert.Equal(60, CodeOf(store[1])?.VertexCount);
    }

    [Fact]
    public void A_disconnected_graph_has_no_code()
    {
        var triangleAndVertex = new LabelledGraph(["A", "A", "A", "A"], RandomGraphs.Complete(3).Edges);
        Assert.Null(CodeOf(GraphStore.Of(triangleAndVertex)[0]));
    }

    [Fact]
    public void A_mined_pattern_is_found_by_the_code_of_its_graph()
    {
        var store = GraphStore.Of(new Random(2).NextGraph(9, 0.3, connected: true));
        var result = GSpan.Mine(store, new MiningOptions { LeastSupport = _ => 1, MostEdges = 6 }, Deadline.Never);

        Assert.NotEmpty(result.Patterns);
        Assert.All(result.Patterns, pattern => Assert.Same(pattern, result.Find(CodeOf(store.Encode(pattern.Graph))!)));
    }

    private static DfsCode? CodeOf(GraphView graph)
    {
        var vertices = Enumerable.Range(0, graph.VertexCount);
        var edges =
            from vertex in vertices
            from arc in graph.Arcs(vertex).ToArray()
            where vertex < arc.To
            select new DfsEdge(vertex, arc.To, arc.Label, 0);
        return new LeastCode().Of([.. vertices.Select(vertex => graph.Label(vertex))], [.. edges]);
    }
}
