using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>
/// What an index knows of the images of one query's vertices. The index sorts a store's vertices into classes, and says for
/// each class which query vertices may map there. A plan reads these masks in place of the store's vertex keys.
/// </summary>
/// <param name="Classes">The class of each vertex of the store, followed by <see cref="Padding"/> unused entries.</param>
/// <param name="Masks">
/// For each class, bit <c>d</c> is set if it lies in domain <c>d</c>, and bit <c>d</c> + <see cref="MaxDomains"/> if it is also
/// sure to pass the vertex test of that domain.
/// </param>
/// <param name="OfVertex">The domain of each query vertex.</param>
public sealed record VertexDomains(ReadOnlyArray<ushort> Classes, uint[] Masks, VertexDomains.Domain[] OfVertex)
{
    public const int MaxDomains = 16, Padding = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<ushort> ClassesOf(in GraphView graph) => Classes.AsSpan(graph.FirstVertex, graph.VertexCount);

    /// <summary>The bits of a mask that show a vertex to pass <paramref name="test"/>.</summary>
    internal uint SureBitsOf(QueryGraph query, VertexTest test) => OfVertex
        .Where((_, vertex) => query.Vertices[vertex] == test)
        .Aggregate(0u, (bits, domain) => bits | (1u << (MaxDomains + domain.Number)));

    /// <param name="IsSettled">Whether every vertex in the domain passes the query vertex's own test.</param>
    /// <param name="Share">An estimate of the share of the store's vertices that lie in it.</param>
    public readonly record struct Domain(int Number, bool IsSettled, double Share);
}
