using GraphSieve.Graphs;
using GraphSieve.Testing;

namespace GraphSieve.Indexes.Tests;

public sealed class MappingTests
{
    /// <summary>Every one-to-one mapping of some of <paramref name="from"/> vertices, with -1 for the rest.</summary>
    internal static IEnumerable<int[]> AllMappings(int from, int to) => from == 0
        ? [[]]
        : AllMappings(from - 1, to).SelectMany(images =>
            Enumerable.Range(-1, to + 1).Where(image => image < 0 || !images.Contains(image))
                .Select(image => (int[])[.. images, image]));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_method_pairs_each_vertex_of_the_smaller_graph_with_its_own(int method)
    {
        var (random, mapper) = (new Random(1), new ClosureMapper((MappingMethod)method, Deadline.Never));
        for (int round = 0; round < 200; round++)
        {
            var (from, to) = Pair(random, 20);
            int[] images = [.. mapper.Map(GraphClosure.Of(from), GraphClosure.Of(to)).ToArray().Where(image => image >= 0)];
            Assert.Equal(Math.Min(from.VertexCount, to.VertexCount), images.Length);
            Assert.Equal(images.Length, images.Distinct().Count(image => image < to.VertexCount));
        }
    }

    [Fact]
    public void State_search_finds_the_greatest_similarity()
    {
        var random = new Random(2);
        for (int round = 0; round < 150; round++)
        {
            var (from, to) = Pair(random, 5);
            int[] nothing = [.. Enumerable.Repeat(-1, from.VertexCount)];
            int[] found = StateSearch.Map(GraphClosure.Of(from), GraphClosure.Of(to), nothing, Deadline.Never);
            int greatest = AllMappings(from.VertexCount, to.VertexCount).Max(images => MappingScore.Of(from, to, images).Overlap);
            Assert.Equal(greatest, MappingScore.Of(from, to, found).Overlap);
        }
    }

    [Fact]
    public void Hopcroft_and_Karp_pair_as_many_sets_as_can_be()
    {
        var (random, matching) = (new Random(3), new HopcroftKarp());
        for (int round = 0; round < 300; round++)
        {
            uint[] left = Sets(), right = Sets();
            int most = AllMappings(left.Length, right.Length).Max(Pairs);
            Assert.Equal(most, matching.Match(left, right));
            Assert.Equal(most, Pairs(matching.Partners[..left.Length].ToArray()));

            int Pairs(int[] images) =>
                images.Where((image, index) => image >= 0 && (left[index] & right[image]) != 0).Distinct().Count();
        }

        uint[] Sets() => [.. Enumerable.Range(0, random.Next(6)).Select(_ => (1u << random.Next(6)) | (1u << random.Next(6)))];
    }

    [Fact]
    public void Neighbor_biased_mapping_recovers_a_shuffled_tree_and_keeps_more_than_the_bipartite_methods()
    {
        var random = new Random(4);
        var mappers =
            Enum.GetValues<MappingMethod>().ToDictionary(method => method, method => new ClosureMapper(method, Deadline.Never));
        var kept = mappers.Keys.ToDictionary(method => method, _ => 0);
        for (int round = 0; round < 100; round++)
        {
            var tree = random.NextGraph(25, 0, connected: true);
            var store = GraphStore.Of(tree, random.Shuffled(tree), random.PartOf(tree, 18));
            Assert.Equal(new MappingScore(0, 49),
                MappingScore.Of(store[0], store[1], new NeighborBiasedMapping().Map(store[0], store[1])));
            foreach (var (method, mapper) in mappers)
                kept[method] += MappingScore.Of(
                    store[2], store[0], mapper.Map(GraphClosure.Of(store[2]), GraphClosure.Of(store[0]))).Overlap;
        }

        Assert.True(kept[MappingMethod.NeighborBiased] > kept[MappingMethod.WeightedBipartite]);
        Assert.True(kept[MappingMethod.WeightedBipartite] > kept[MappingMethod.Bipartite]);
    }

    [Fact]
    public void Graphs_too_large_for_a_weight_matrix_are_still_mapped()
    {
        var store = GraphStore.Of(RandomGraphs.Path(30_000), RandomGraphs.Path(29_998));
        Assert.Equal(4, MappingScore.Of(store[0], store[1], new NeighborBiasedMapping().Map(store[0], store[1])).EditDistance);
    }

    [Fact]
    public void A_mapper_and_a_solver_allocate_nothing_on_reuse()
    {
        var (from, to) = Pair(new Random(5), 30);
        var (mapper, solver) = (new NeighborBiasedMapping(), new AssignmentSolver(Deadline.Never));
        Assert.NotEqual(0, Allocated());
        Assert.Equal(0, Allocated());

        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            mapper.Map(from, to);
            solver.Reset(20, 20);
            solver.Solve();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static (GraphView, GraphView) Pair(Random random, int mostVertices)
    {
        var store = GraphStore.Of(Enumerable.Range(0, 2).Select(_ => random.NextGraph(random.Next(1, mostVertices + 1), 0.4)));
        return (store[0], store[1]);
    }
}
