using GraphSieve.Testing;

namespace GraphSieve.Graphs.Tests;

public sealed class ComponentPackingTests
{
    [Theory]
    [InlineData(MatchMode.Plain)]
    [InlineData(MatchMode.Induced)]
    public void Packing_agrees_with_brute_force(MatchMode mode)
    {
        var random = new Random((int)mode);
        List<LabelledGraph> graphs =
            [.. Enumerable.Range(0, 40).Select(_ => random.NextGraph(random.Next(6, 11), 0.03, 2, 1, connected: true))];
        var store = GraphStore.Of(graphs);
        int hits = 0;
        for (int round = 0; round < 60; round++)
        {
            LabelledGraph[] kinds =
                [.. Enumerable.Range(0, 2).Select(_ => random.PartOf(graphs[random.Next(graphs.Count)], random.Next(1, 3)))];
            var query = QueryGraph.Of(SideBySide(random.GetItems(kinds, random.Next(2, 5))));
            var state = new MatchState(MatchPlan.Compile(query, store, mode), Deadline.Never);
            var (packing, search) = (new ComponentPacking(state), new ArcSearch(state));
            foreach (var (ordinal, graph) in graphs.Index())
            {
                bool expected = BruteForce.Contains(graph, query, mode == MatchMode.Induced);

                Assert.Equal(expected, packing.Run(store[ordinal], (first, end) => search.Run(store[ordinal], [], first, end)));
                Assert.True(
                    !expected || BruteForce.IsEmbedding(graph, query, state.Mapping().ToArray(), mode != MatchMode.Plain));
                hits += expected ? 1 : 0;
            }
        }

        Assert.InRange(hits, 200, 2000);
    }

    /// <summary>Backtracking alone would go through five ways to fill each ring, in every combination.</summary>
    [Theory]
    [InlineData(12)]
    [InlineData(40)]
    public void Many_equal_components_are_settled_in_small_and_in_large_graphs(int rings)
    {
        // Each ring of five holds two disjoint edges, and has a vertex to spare.
        var ring = new LabelledGraph(RandomGraphs.Path(5).Labels, [.. RandomGraphs.Path(5).Edges, new Edge(0, 4, "1")]);
        var store = GraphStore.Of(Enumerable.Repeat(SideBySide([.. Enumerable.Repeat(ring, rings)]), 20));

        Assert.Equal((20, 0), (CountHits(2 * rings), CountHits((2 * rings) + 1)));

        int CountHits(int edges)
        {
            var query = QueryGraph.Of(SideBySide([.. Enumerable.Repeat(RandomGraphs.Path(2), edges)]));
            List<int> hits = [];
            new Matcher(MatchPlan.Compile(query, store), new Deadline(TimeSpan.FromMinutes(1), default))
                .AddMatches([.. Enumerable.Range(0, store.Count)], hits);
            return hits.Count;
        }
    }

    private static LabelledGraph SideBySide(LabelledGraph[] parts)
    {
        List<string> labels = [];
        List<Edge> edges = [];
        foreach (var part in parts)
        {
            edges.AddRange(part.Edges.Select(edge => edge with { A = edge.A + labels.Count, B = edge.B + labels.Count }));
            labels.AddRange(part.Labels);
        }

        return new LabelledGraph([.. labels], [.. edges]);
    }
}
