using GraphSieve.Graphs;
using GraphSieve.Testing;
using static GraphSieve.V1.SimilarityMeasure;

namespace GraphSieve.Similarity.Tests;

/// <summary>
/// The Lagrangian bound and search on their own, since the verifiers settle small pairs before they get to them.
/// </summary>
public sealed class LagrangianTests
{
    [Theory]
    [InlineData(Edit, false)]
    [InlineData(Edit, true)]
    [InlineData(Overlap, false)]
    [InlineData(Overlap, true)]
    public void No_bound_crosses_the_distance_and_a_whole_search_ends_on_it(V1.SimilarityMeasure measure, bool isWide)
    {
        var random = new Random(40);
        for (int trial = 0; trial < 400; trial++)
        {
            LabelledGraph query = random.Small(7, 21), graph = random.Small(7, 21);
            int distance = Definitions.Distance(measure, query, graph)!.Value;
            var (search, record) = Search(measure, query, graph, isWide);
            search.Run(record, 0, random.Next(20), sweeps: 1 + random.Next(12));
            Assert.InRange(distance, search.Lower, search.Upper);

            Assert.True(search.Run(record, 0, PairVerifier.NoLimit, long.MaxValue));
            Assert.Equal((distance, distance), (search.Lower, search.Upper));
            Assert.Equal(distance, Definitions.Cost(measure, query, graph, search.Images));
        }
    }

    /// <summary>These span several vectors, and with one or two labels they have symmetries and need branching.</summary>
    [Theory]
    [InlineData(Edit)]
    [InlineData(Overlap)]
    public void On_pairs_too_large_for_brute_force_it_agrees_with_the_branch_bound(V1.SimilarityMeasure measure)
    {
        var random = new Random(41);
        for (int trial = 0; trial < 150; trial++)
        {
            var query = random.NextGraph(7 + random.Next(4), 0.08, 1 + random.Next(2), 1 + random.Next(2), random.Next(4) > 0);
            var graph = random.NextGraph(12 + random.Next(25), 0.01, 1 + random.Next(2), 1 + random.Next(2), connected: true);
            var (search, record) = Search(measure, query, graph, isWide: false);
            search.Run(record, 0, PairVerifier.NoLimit, long.MaxValue);

            var plain = new MappingSearch<uint, AnyWidth>(new(measure == Edit, false), Deadline.Never);
            plain.StepsLeft = long.MaxValue;
            int loss = 64;
            plain.Start(record.Store.Encode(query), record, loss);
            while (loss >= 0 && plain.Next(loss) is >= 0 and int found)
                loss = found - 1;
            int excess = graph.VertexCount + graph.EdgeCount - query.VertexCount - query.EdgeCount;
            Assert.Equal(loss + 1 + (measure == Edit ? excess : 0), search.Upper);
        }
    }

    [Fact]
    public void Most_distant_pairs_are_refuted_at_one_less_than_their_distance_in_a_few_sweeps()
    {
        var random = new Random(42);
        int refuted = Enumerable.Range(0, 40).Count(_ =>
        {
            var query = random.NextGraph(22, 0.005, connected: true);
            var graph = random.NextGraph(26, 0.005, connected: true);
            var (search, record) = Search(Edit, query, graph, isWide: false);
            search.Run(record, 0, PairVerifier.NoLimit, long.MaxValue);
            return search.Run(record, 0, search.Upper - 1, sweeps: 100);
        });

        Assert.InRange(refuted, 21, 40);
    }

    [Fact]
    public void The_bound_on_mccs_refutes_pairs_and_never_passes_the_distance()
    {
        var random = new Random(43);
        int refuted = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            LabelledGraph query = random.Small(8, 9), graph = random.Small(8, 14);
            var store = GraphStore.Of(graph);
            int bound = new MccsBound(store.Encode(query), Deadline.Never).Over(store[0], random.Next(query.EdgeCount + 1));
            Assert.InRange(bound, 0, Definitions.Distance(Mccs, query, graph)!.Value);
            refuted += bound > 0 ? 1 : 0;
        }

        Assert.InRange(refuted, 60, 600);
    }

    [Fact]
    public void A_long_search_by_mccs_gives_the_distances_of_short_ones()
    {
        var random = new Random(44);
        var store = GraphStore.Of(Enumerable.Range(0, 700).Select(_ => random.NextGraph(24, 0.015, 2, 1, connected: true)));
        var query = store.Encode(random.NextGraph(18, 0.02, 2, 1, connected: true));
        var seasoned = DistanceMeasure.Mccs.NewVerifier(query, store, Deadline.Never);
        for (int ordinal = 0; ordinal < store.Count; ordinal++)
        {
            var fresh = DistanceMeasure.Mccs.NewVerifier(query, store, Deadline.Never);
            foreach (var verifier in new[] { fresh, seasoned })
            {
                verifier.Begin(store[ordinal]);
                verifier.Narrow(7);
            }

            Assert.Equal(Math.Min(fresh.Upper, 8), Math.Min(seasoned.Upper, 8));
        }

        Assert.True(seasoned.Steps > 1.5 * MccsVerifier.LongSearch, $"{seasoned.Steps} steps are no long search");
    }

    [Theory]
    [InlineData(new int[0], new[] { 0, 1, 2, 3, 4, 5 })]
    [InlineData(new[] { 0 }, new[] { 1, 5 })]
    [InlineData(new[] { 0, 2 }, new[] { 1 })]
    public void A_ring_turns_freely_flips_about_one_fixed_vertex_and_is_held_by_two(int[] held, int[] orbit)
    {
        var symmetries = new Symmetries(Deadline.Never);
        symmetries.Begin(GraphStore.Of(Samples.Graph("AAAAAA", "01 12 23 34 45 50"))[0]);
        Array.ForEach(held, symmetries.Fix);

        Assert.Equal(orbit, symmetries.Orbit(1).ToArray());
    }

    private static (LagrangianSearch Search, GraphView Record) Search(
        V1.SimilarityMeasure measure, LabelledGraph query, LabelledGraph graph, bool isWide)
    {
        var (store, gains) = (GraphStore.Of(graph), new UnitGains(measure == Edit));
        LagrangianSearch search = isWide
            ? new LagrangianBranching<long>(store.Encode(query), gains, Deadline.Never)
            : new LagrangianBranching<short>(store.Encode(query), gains, Deadline.Never);
        return (search, store[0]);
    }
}
