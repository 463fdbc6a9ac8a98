using GraphSieve.Testing;

namespace GraphSieve.Graphs.Tests;

public sealed class MatcherTests
{
    [Theory]
    [InlineData(1, 4, 10, 0.3, 2, 2)]
    [InlineData(2, 3, 8, 0.7, 1, 1)]
    [InlineData(3, 20, 64, 0.02, 3, 2)]
    [InlineData(4, 65, 90, 0.015, 4, 3)]
    [InlineData(5, 8, 30, 0.2, 200, 60)]
    public void Matching_agrees_with_brute_force_in_every_mode(
        int seed, int least, int most, double density, int labels, int edgeLabels)
    {
        var random = new Random(seed);
        List<LabelledGraph> graphs =
            [.. Enumerable.Range(0, most > 30 ? 8 : 25).Select(index =>
                random.Weighted(random.NextGraph(random.Next(least, most + 1), density, labels, edgeLabels, index % 3 > 0)))];
        var store = GraphStore.Of(graphs);
        int hits = 0;
        for (int round = 0; round < 120; round++)
        {
            var part = random.PartOf(graphs[random.Next(graphs.Count)], random.Next(1, most > 10 ? 5 : 8), 0.85);
            var query = round % 2 == 0 ? QueryGraph.Of(part) : random.Loosened(part, most > 10 ? 0.15 : 0.3);
            var mode = (MatchMode)(round % 3);
            var matcher = new Matcher(MatchPlan.Compile(query, store, mode), Deadline.Never);
            foreach (var (ordinal, graph) in graphs.Index())
            {
                bool expected = (mode != MatchMode.Exact || graph.VertexCount == part.VertexCount)
                    && BruteForce.Contains(graph, query, mode != MatchMode.Plain);
                Assert.Equal(expected, matcher.Matches(store[ordinal]));
                Assert.True(
                    !expected || BruteForce.IsEmbedding(graph, query, matcher.Mapping.ToArray(), mode != MatchMode.Plain));
                hits += expected ? 1 : 0;
            }
        }

        Assert.InRange(hits, 50, 2500);
    }

    [Theory]
    [InlineData(1, 4, 12, 0.3, 2, 2)]
    [InlineData(2, 3, 9, 0.8, 1, 1)]
    [InlineData(3, 28, 70, 0.015, 3, 2)]
    [InlineData(4, 8, 20, 0.2, 150, 30)]
    [InlineData(5, 60, 140, 0.008, 9, 2)]
    public void Matching_many_graphs_at_once_agrees_with_brute_force(
        int seed, int least, int most, double density, int labels, int edgeLabels)
    {
        var random = new Random(seed);
        List<LabelledGraph> graphs =
        [
            .. Enumerable.Range(0, 200).Select(_ =>
                random.Weighted(random.NextGraph(random.Next(least, most + 1), density, labels, edgeLabels, connected: true))),
        ];
        var store = GraphStore.Of(graphs);
        int total = 0;
        for (int round = 0; round < 40; round++)
        {
            var part = random.PartOf(graphs[random.Next(graphs.Count)], random.Next(1, most > 70 ? 4 : most > 12 ? 5 : 8));
            var query = round % 2 == 0 ? QueryGraph.Of(part) : random.Loosened(part, 0.2);
            int[] ordinals = [.. Enumerable.Range(0, graphs.Count).Where(_ => random.Next(5) <= round % 5)];
            List<int> hits = [];

            new Matcher(MatchPlan.Compile(query, store), Deadline.Never).AddMatches(ordinals, hits);

            Assert.Equal(ordinals.Where(ordinal => BruteForce.Contains(graphs[ordinal], query)), hits.Order());
            total += hits.Count;
        }

        Assert.InRange(total, 40, 4600);
    }

    [Fact]
    public void A_path_of_ten_thousand_vertices_matches_itself_in_linear_memory()
    {
        var path = RandomGraphs.Path(10_000);
        var store = GraphStore.Of(path);
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.True(new Matcher(MatchPlan.Compile(QueryGraph.Of(path), store), Deadline.Never).Matches(store[0]));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000 * 2_000);
    }

    [Fact]
    public void Nothing_is_allocated_for_a_candidate()
    {
        var random = new Random(6);
        List<LabelledGraph> graphs =
        [
            .. Enumerable.Range(0, 200).Select(_ => random.NextGraph(random.Next(5, 80), 0.02, connected: true)),
        ];
        var store = GraphStore.Of(graphs);
        var matcher = new Matcher(MatchPlan.Compile(random.Loosened(random.PartOf(graphs[0], 5)), store), Deadline.Never);
        int first = CountHits();
        long before = GC.GetAllocatedBytesForCurrentThread();
        int second = CountHits();

        Assert.Equal((before, first), (GC.GetAllocatedBytesForCurrentThread(), second));

        int CountHits()
        {
            int hits = 0;
            for (int ordinal = 0; ordinal < store.Count; ordinal++)
                hits += matcher.Matches(store[ordinal]) ? 1 : 0;
            return hits;
        }
    }

    [Theory]
    [InlineData(40, 1)]
    [InlineData(40, 70)]
    [InlineData(100, 1)]
    public void A_deadline_stops_the_search_within_a_pair(int vertices, int pairs)
    {
        // Eleven parts hold no clique of twelve, and a matcher learns that only by trying.
        var complete = RandomGraphs.Complete(vertices);
        var store =
            GraphStore.Of(new LabelledGraph(complete.Labels, [.. complete.Edges.Where(edge => edge.A % 11 != edge.B % 11)]));
        var plan = MatchPlan.Compile(QueryGraph.Of(RandomGraphs.Complete(12)), store);

        Assert.Throws<OperationCanceledException>(() =>
            new Matcher(plan, new Deadline(TimeSpan.FromMilliseconds(20), default)).AddMatches(new int[pairs], []));
    }
}
