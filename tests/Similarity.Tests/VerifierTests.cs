using GraphSieve.Graphs;
using GraphSieve.Testing;
using static GraphSieve.V1.SimilarityMeasure;

namespace GraphSieve.Similarity.Tests;

public sealed class VerifierTests
{
    public static TheoryData<V1.SimilarityMeasure> Measures => [Edit, Overlap, Mccs, Mismatch];

    [Theory]
    [MemberData(nameof(Measures))]
    public void The_distance_is_that_of_the_definition_and_the_mapping_gives_it(V1.SimilarityMeasure measure)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 1500; trial++)
        {
            LabelledGraph query = random.Small(), graph = random.Small(7, 14);
            var verifier = Samples.Verifier(measure, query, graph);
            int? expected = Definitions.Distance(measure, query, graph);

            Assert.Equal(expected, verifier.Settle(PairVerifier.NoLimit) ? verifier.Upper : null);
            Assert.Equal(expected, verifier.Mapping() is { } images ? Definitions.Cost(measure, query, graph, images) : null);
        }
    }

    [Theory]
    [MemberData(nameof(Measures))]
    public void No_bound_crosses_the_distance_however_a_search_is_cut_short(V1.SimilarityMeasure measure)
    {
        var random = new Random(2);
        for (int trial = 0; trial < 600; trial++)
        {
            LabelledGraph query = random.Small(), graph = random.Small(7, 21);
            int distance = Definitions.Distance(measure, query, graph) ?? PairVerifier.Infinite;
            var verifier = Samples.Verifier(measure, query, graph);
            for (int step = 0; step < 6; step++)
            {
                if (step == 3)
                    verifier.Guess(random.Next(20), random.Next(20));
                else
                    verifier.Narrow(random.Next(12), random.Next(6));
                Assert.InRange(distance, verifier.Lower, verifier.Upper);
            }

            Assert.Equal(distance <= 4, verifier.Settle(4));
        }
    }

    [Fact]
    public void Edit_distance_is_symmetric()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 200; trial++)
        {
            int size = 6 + random.Next(7);
            var first = random.NextGraph(size, 0.1, connected: true);
            var second = random.NextGraph(size + random.Next(2), 0.1, connected: true);
            Assert.Equal(DistanceOf(Edit, first, second), DistanceOf(Edit, second, first));
        }
    }

    /// <summary>
    /// Once there are enough isolated vertices for the whole query, each further one costs an insertion or nothing.
    /// </summary>
    [Theory]
    [InlineData(Overlap, 40)]
    [InlineData(Overlap, 300)]
    [InlineData(Edit, 40)]
    [InlineData(Edit, 100)]
    [InlineData(Edit, 300)]
    [InlineData(Mccs, 300)]
    public void A_large_foreign_part_of_the_record_adds_only_what_it_must(V1.SimilarityMeasure measure, int extra)
    {
        var random = new Random(4);
        for (int trial = 0; trial < 20; trial++)
        {
            LabelledGraph query = random.Small(5), core = random.NextGraph(4, 0.6);
            var graph = random.Shuffled(new LabelledGraph([.. core.Labels, .. Enumerable.Repeat("Z", extra)], core.Edges));
            var padded = new LabelledGraph([.. core.Labels, .. Enumerable.Repeat("Z", 5)], core.Edges);
            int added = measure == Edit ? extra - 5 : 0;
            Assert.Equal(Definitions.Distance(measure, query, padded) + added, DistanceOf(measure, query, graph));
        }
    }

    [Theory]
    [InlineData(30, 0.03, 3, 2)]
    [InlineData(60, 0.01, 3, 2)]
    [InlineData(150, 0.003, 4, 3)]
    [InlineData(400, 0.001, 600, 3)]
    [InlineData(40, 0.9, 3, 12)]
    public void A_few_edits_of_a_large_graph_are_found_and_no_fewer_will_do(int size, double density, int labels, int edgeLabels)
    {
        var random = new Random(5);
        for (int trial = 0; trial < 5; trial++)
        {
            var query = random.NextGraph(size, density, labels, edgeLabels, connected: true);
            var edges = query.Edges.Skip(2).Select((edge, index) => index < 2 ? edge with { Label = "new" } : edge);
            var graph = random.Shuffled(new LabelledGraph(["new", .. query.Labels[1..]], [.. edges]));
            foreach (var measure in new[] { Edit, Overlap, Mismatch })
            {
                var verifier = Samples.Verifier(measure, query, graph);
                Assert.True(verifier.Settle(6));
                Assert.Equal(5, verifier.Upper);
                Assert.Equal(5, Definitions.Cost(measure, query, graph, verifier.Mapping()!));
            }
        }
    }

    [Fact]
    public void Interchangeable_vertices_are_not_tried_in_every_order()
    {
        var clique = RandomGraphs.Complete(24);
        var ring = new LabelledGraph(clique.Labels[..20], [.. RandomGraphs.Path(20).Edges, new Edge(0, 19, "1")]);
        var verifier = Samples.Verifier(Mismatch, ring, clique, new Deadline(TimeSpan.FromSeconds(30), CancellationToken.None));

        Assert.True(verifier.Settle(PairVerifier.NoLimit));
        Assert.Equal((20 * 19 / 2) - 20, verifier.Upper);
    }

    [Theory]
    [MemberData(nameof(Measures))]
    public void The_deadline_is_checked_inside_a_pair(V1.SimilarityMeasure measure)
    {
        var random = new Random(6);
        LabelledGraph query = random.NextGraph(40, 0.3, 1, 1), graph = random.NextGraph(45, 0.3, 1, 1);
        var verifier =
            Samples.Verifier(measure, query, graph, new Deadline(TimeSpan.FromMilliseconds(50), CancellationToken.None));

        Assert.Throws<OperationCanceledException>(() => verifier.Settle(PairVerifier.NoLimit));
        Assert.True(verifier.Lower < verifier.Upper);
    }

    [Theory]
    [MemberData(nameof(Measures))]
    public void A_verifier_that_is_warm_allocates_nothing_for_a_record(V1.SimilarityMeasure measure)
    {
        var random = new Random(7);
        var store =
            GraphStore.Of(Enumerable.Range(0, 200).Select(_ => random.NextGraph(8 + random.Next(8), 0.05, connected: true)));
        var query = store.Encode(random.NextGraph(9, 0.05, connected: true));
        var verifier = measure.AsMapping().NewVerifier(query, store, Deadline.Never);
        VerifyAll();

        long before = GC.GetAllocatedBytesForCurrentThread();
        VerifyAll();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, store.Count);

        void VerifyAll()
        {
            for (int ordinal = 0; ordinal < store.Count; ordinal++)
            {
                verifier.Begin(store[ordinal]);
                verifier.Narrow(7);
            }
        }
    }

    [Fact]
    public void A_pair_too_large_for_the_memory_bound_is_refused_unless_its_sizes_rule_it_out()
    {
        LabelledGraph query = RandomGraphs.Path(2000), graph = RandomGraphs.Path(9000);

        Assert.False(Samples.Verifier(Edit, query, graph).Settle(100));
        var error = Assert.Throws<GraphSieveException>(() => Samples.Verifier(Edit, query, graph).Settle(PairVerifier.NoLimit));
        Assert.Equal(Fault.LimitExceeded, error.Fault);
    }

    private static int DistanceOf(V1.SimilarityMeasure measure, LabelledGraph query, LabelledGraph graph)
    {
        var verifier = Samples.Verifier(measure, query, graph);
        Assert.True(verifier.Settle(PairVerifier.NoLimit));
        return verifier.Upper;
    }
}
