using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// The graph mapping methods of Closure-Tree, §4. The numbers are the values of the <c>ctree.mapping</c> setting.
/// </summary>
internal enum MappingMethod
{
    NeighborBiased = 0,
    Bipartite = 1,
    WeightedBipartite = 2,

    /// <summary>The best mapping between small closures, and <see cref="NeighborBiased"/> between others.</summary>
    StateSearch = 3,

    /// <summary><see cref="NeighborBiased"/>, cut down to its <see cref="Indexes.CommonCore"/> in the leaves.</summary>
    CommonCore = 4,
}

/// <summary>Maps closures by a chosen method. One thread owns it.</summary>
internal sealed class ClosureMapper(MappingMethod method, Deadline deadline)
{
    /// <summary>A tree needs a mapping for every graph, and the search takes factorial time.</summary>
    private const int MostSearchedVertices = 7;

    private readonly NeighborBiasedMapping neighborBiased = new() { Deadline = deadline };
    private readonly BipartiteMapping bipartite = new(deadline);

    /// <returns>For each vertex of <paramref name="from"/>, its image or -1. The next call may overwrite it.</returns>
    public ReadOnlySpan<int> Map(GraphClosure from, GraphClosure to) => method switch
    {
        MappingMethod.Bipartite => bipartite.MapUnweighted(from, to),
        MappingMethod.WeightedBipartite => bipartite.MapWeighted(from, to),
        MappingMethod.StateSearch when Math.Max(from.VertexCount, to.VertexCount) <= MostSearchedVertices =>
            StateSearch.Map(from, to, neighborBiased.Map(from, to), deadline),
        _ => neighborBiased.Map(from, to),
    };
}
