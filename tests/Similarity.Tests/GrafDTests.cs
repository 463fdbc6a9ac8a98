using GraphSieve.Graphs;
using GraphSieve.Segments;
using GraphSieve.Testing;
using static GraphSieve.V1.SimilarityMeasure;

namespace GraphSieve.Similarity.Tests;

public sealed class GrafDTests
{
    private static readonly LabelledGraph Ring = Samples.Graph("ABCDEF", "01 12 23 34 45 05");
    private static readonly LabelledGraph OpenedAtAF = Samples.Graph("ABCDEF", "01 12 23 34 45");
    private static readonly LabelledGraph OpenedAtCD = Samples.Graph("ABCDEF", "01 12 34 45 05");

    [Fact]
    public void Without_dominance_the_triangle_inequality_fails_and_no_rule_relies_on_it()
    {
        Assert.Equal(0, Definitions.Distance(Mccs, OpenedAtAF, Ring));
        Assert.Equal(1, Definitions.Distance(Mccs, Ring, OpenedAtCD));
        Assert.Equal(3, Definitions.Distance(Mccs, OpenedAtAF, OpenedAtCD));

        // A chain lies in the ring without dominating it. Taken as the feature, it would carry each rule across the distance.
        LabelledGraph[] graphs = [Ring, OpenedAtAF, OpenedAtCD];
        var (store, index) = Indexed([.. graphs, .. graphs], threshold: 3);
        Assert.InRange(BoundsOf(OpenedAtAF, store, index).ByValidation(2), 3, int.MaxValue);
        Assert.InRange(BoundsOf(OpenedAtAF, store, index).ByFirstRule(0), int.MinValue, 0);
        Assert.InRange(BoundsOf(Ring, store, index).BySecondRule(2), int.MinValue, 1);
    }

    [Fact]
    public void A_subgraph_dominates_exactly_if_the_other_edges_join_no_two_of_its_vertices()
    {
        var (random, dominance, outcomes) = (new Random(30), new ConnectivityDominance(), new HashSet<bool>());
        for (int trial = 0; trial < 500; trial++)
        {
            var graph = GraphStore.Of(random.NextGraph(4 + random.Next(8), 0.08, connected: random.Next(4) > 0))[0];
            List<Edge> rest = [.. graph.Unpack().Edges], taken = [];
            HashSet<int> vertices = [random.Next(graph.VertexCount)];
            while (random.Next(6) > 0 && rest.FindAll(edge => vertices.Overlaps([edge.A, edge.B])) is [_, ..] touching)
            {
                taken.Add(touching[random.Next(touching.Count)]);
                rest.Remove(taken[^1]);
                vertices.UnionWith([taken[^1].A, taken[^1].B]);
            }

            var outside = new EdgeComponents();
            outside.Clear(graph.VertexCount);
            rest.ForEach(edge => outside.Join(edge.A, edge.B));
            bool expected = vertices.DistinctBy(outside.Root).Count() == vertices.Count;
            dominance.Load(graph);

            Assert.Equal(expected, dominance.IsDominatedBy([.. taken.Select(edge => graph.FindArc(edge.A, edge.B))]));
            outcomes.Add(expected);
        }

        Assert.Equal(2, outcomes.Count);
    }

    [Theory]
    [InlineData(0, 40_000, 1)]
    [InlineData(3, 40_000, 1)]
    [InlineData(1, 64, 1.5)]
    public void No_rule_crosses_the_distance_and_each_sometimes_meets_it(int threshold, int features, double discrimination)
    {
        var random = new Random(31);
        LabelledGraph[] graphs = [.. Enumerable.Range(0, 60).Select(_ => Molecule(random, 7))];
        var (store, index) = Indexed(graphs, threshold, ("grafd.features", features), ("grafd.discrimination", discrimination));
        var (first, second, validation) = (0, 0, 0);
        for (int trial = 0; trial < 25; trial++)
        {
            var query = Molecule(random, 6);
            var bounds = BoundsOf(query, store, index);
            foreach (var (ordinal, graph) in graphs.Index())
            {
                int distance = Definitions.Distance(Mccs, query, graph)!.Value;
                Assert.InRange(
                    distance, Math.Max(bounds.ByFirstRule(ordinal), bounds.BySecondRule(ordinal)), bounds.ByValidation(ordinal));
                first += distance > 0 && distance == bounds.ByFirstRule(ordinal) ? 1 : 0;
                second += distance > 0 && distance == bounds.BySecondRule(ordinal) ? 1 : 0;
                validation += distance == bounds.ByValidation(ordinal) ? 1 : 0;
            }
        }

        Assert.InRange(index.Features.Count, 1, features);
        Assert.All([first, second, validation], met => Assert.True(met > 10));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(31)]
    public void The_second_rule_reaches_any_distance_whatever_the_index_stores(int threshold)
    {
        var (store, index) =
            Indexed([.. new[] { 9, 9, 8, 7, 6, 5, 4, 3, 2, 1 }.Select(size => RandomGraphs.Path(size))], threshold);

        var bounds = BoundsOf(RandomGraphs.Path(9), store, index);

        Assert.Equal([0, 0, 1, 2, 3, 4, 5, 6, 7, 8], Enumerable.Range(0, store.Count).Select(bounds.BySecondRule));
    }

    [Fact]
    public void A_graph_or_query_with_too_many_embeddings_to_list_loses_no_hit()
    {
        // The walk uses up its work in the clique, and never comes to the chain of other labels behind it.
        var (clique, path) = (RandomGraphs.Complete(14), RandomGraphs.Path(9));
        var chain = Samples.Graph("BCDEF", "01 12 23 34");
        var both = new LabelledGraph(
            [.. clique.Labels, .. chain.Labels],
            [.. clique.Edges, .. chain.Edges.Select(edge => edge with { A = edge.A + 14, B = edge.B + 14 })]);
        var (store, index) = Indexed([both, path, path, chain, chain], threshold: 1);

        Assert.Equal([0], index.Unlisted.ToArray());
        Assert.Equal(0, BoundsOf(chain, store, index).BySecondRule(0));
        Assert.InRange(BoundsOf(both, store, index).ByFirstRule(3), 0, both.EdgeCount - chain.EdgeCount);
    }

    [Fact]
    public async Task The_counters_account_for_every_record_and_a_count_verifies_no_validated_one()
    {
        var random = new Random(32);
        var settings =
            new IndexSettings(new Dictionary<string, double> { ["grafd.discrimination"] = 1, ["grafd.features"] = 200 });
        using var collection = Samples.Collection(Enumerable.Range(0, 200).Select(_ => Molecule(random, 8)), settings);
        var query = Samples.Graph("AABAB", "01 12 23 34").AsQuery();
        var parameters = new V1.SimilarityParameters { Measure = Mccs, Within = 1 };

        var summary = (await collection.SearchAsync(query, "grafd", parameters, new() { CountOnly = true })).Summary;

        var counts = summary.Counters.Details;
        Assert.Equal((await collection.SearchAsync(query, "scan", parameters)).Hits.Count, summary.Count);
        Assert.Equal(200, counts.Where(count => count.Key != "steps").Sum(count => count.Value));
        Assert.True(counts["validated"] > 0 && counts["pruned_by_rule_1"] + counts["pruned_by_rule_2"] > 0);
        Assert.InRange(summary.Counters.Candidates, 0, counts["left_to_verify"]);
    }

    private static LabelledGraph Molecule(Random random, int mostVertices) =>
        random.NextGraph(3 + random.Next(mostVertices - 2), 0.12, 2, 1, connected: random.Next(8) > 0);

    /// <summary>The index as it is read back from its bytes.</summary>
    private static (GraphStore Store, GrafDIndex Index) Indexed(
        LabelledGraph[] graphs, int threshold, params (string Name, double Value)[] settings)
    {
        var builder = new SegmentBuilder();
        foreach (var record in graphs.AsRecords())
            builder.Add(builder.Count + 1, record);
        var input = new IndexInput(
            builder.Build(), new IndexSettings(settings.Append(("grafd.threshold", threshold)).ToDictionary()), Deadline.Never);
        var kind = GrafDIndexKind.Instance;
        byte[] bytes = SectionWriter.ToBytes(writer => kind.Write(kind.Build(input), writer));
        return (input.Graphs, kind.Read(new SectionReader(bytes), input));
    }

    private static TriangleBounds BoundsOf(LabelledGraph query, GraphStore store, GrafDIndex index) =>
        new(index, store, store.Encode(query), PairVerifier.NoLimit, Deadline.Never);
}
