using GraphSieve.Testing;

namespace GraphSieve.Graphs.Tests;

public sealed class GraphStoreTests
{
    [Fact]
    public void Graphs_on_both_sides_of_each_narrow_limit_unpack_as_they_were_given()
    {
        var random = new Random(1);
        LabelledGraph[] graphs =
        [
            RandomGraphs.Path(128), RandomGraphs.Path(129), Isolated(256), Isolated(257), Star(edgeLabels: 127),
            Star(edgeLabels: 200), Isolated(1), RandomGraphs.Complete(16), RandomGraphs.Complete(17),
            .. Enumerable.Range(0, 200).Select(_ => random.Weighted(random.NextGraph(random.Next(1, 40), 0.2, 30, 300))),
        ];
        var built = GraphStore.Of(graphs);
        var read = GraphStore.Read(new SectionReader(SectionWriter.ToBytes(built.Write)));
        var copier = new GraphStoreBuilder();
        for (int ordinal = 0; ordinal < read.Count; ordinal++)
            copier.Add(read[ordinal]);

        Assert.Equal([false, true, false, true], Enumerable.Range(0, 4).Select(ordinal => built[ordinal].Layout.IsWide));
        foreach (var store in new[] { built, read, copier.Build() })
            Assert.Equal(graphs.Select(Describe), Enumerable.Range(0, store.Count).Select(at => Describe(store[at].Unpack())));
    }

    [Fact]
    public void A_sparse_graph_takes_under_eight_bytes_a_vertex()
    {
        var store = GraphStore.Of(Enumerable.Repeat(RandomGraphs.Path(30), 1000));

        Assert.InRange(store.Bytes, 1, 8 * store.VertexCount);
    }

    [Fact]
    public void Narrow_and_wide_graphs_in_one_store_match_as_brute_force_says()
    {
        var random = new Random(2);
        LabelledGraph[] graphs =
            [.. Enumerable.Range(0, 120).Select(_ => random.NextGraph(random.Next(4, 26), random.NextDouble(), 4, 3))];
        var store = GraphStore.Of(graphs);

        Assert.Contains(Enumerable.Range(0, store.Count), ordinal => store[ordinal].Layout.IsWide);
        for (int round = 0; round < 12; round++)
            AssertMatchesAsBruteForce(graphs, store, random.PartOf(graphs[round], 4), 0);
    }

    [Fact]
    public void Vertices_that_find_the_table_of_types_full_still_match()
    {
        var random = new Random(3);
        LabelledGraph[] graphs = [.. Enumerable.Range(0, 9000).Select(_ => random.NextGraph(12, 0.3, 3000, 4))];
        graphs = [.. graphs, .. Enumerable.Range(0, 40).Select(_ => random.NextGraph(9, 0.4, 3, 2, connected: true))];
        var store = GraphStore.Of([.. Enumerable.Range(0, 60_000).Chunk(200).Select(Labelled), .. graphs]);

        Assert.Equal(VertexTypes.MaxCount, store.Types.Keys.Length);
        for (int round = 1; round <= 10; round++)
            AssertMatchesAsBruteForce(graphs[^40..], store, random.PartOf(graphs[^round], 5), store.Count - 40);
    }

    private static void AssertMatchesAsBruteForce(LabelledGraph[] graphs, GraphStore store, LabelledGraph query, int first)
    {
        List<int> hits = [];
        new Matcher(MatchPlan.Compile(QueryGraph.Of(query), store), Deadline.Never)
            .AddMatches([.. Enumerable.Range(first, graphs.Length)], hits);

        Assert.NotEmpty(hits);
        Assert.Equal(
            Enumerable.Range(0, graphs.Length).Where(index => BruteForce.Contains(graphs[index], query)),
            hits.Select(ordinal => ordinal - first).Order());
    }

    private static LabelledGraph Isolated(int vertices) => new([.. Enumerable.Repeat("A", vertices)], []);

    private static LabelledGraph Labelled(int[] numbers) => new(Array.ConvertAll(numbers, number => $"label {number}"), []);

    private static LabelledGraph Star(int edgeLabels) => new(
        [.. Enumerable.Repeat("A", edgeLabels + 1)],
        [.. Enumerable.Range(1, edgeLabels).Select(leaf => new Edge(0, leaf, $"arm {leaf}"))]);

    private static string Describe(LabelledGraph graph) => string.Join(' ', [
        .. graph.Labels.Select((label, vertex) => $"{label}:{graph.VertexWeight(vertex)}"),
        .. graph.Edges.Select((edge, index) =>
            $"{Math.Min(edge.A, edge.B)}-{Math.Max(edge.A, edge.B)}:{edge.Label}:{graph.EdgeWeight(index)}").Order(),
    ]);
}
