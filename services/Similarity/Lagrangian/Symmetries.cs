using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// Finds the vertices onto which an automorphism can move a given one while some others stay fixed: the two sides of a
/// phenyl ring, or the two halves of a dimer. It may miss some, and never reports one without the automorphism in hand.
/// </summary>
internal sealed class Symmetries(Deadline deadline)
{
    private const int Refinements = 5;

    private readonly List<int> orbit = [], fixedVertices = [];
    private GraphView graph;

    // Vertices that an automorphism exchanges have the same colour, which is a hash of their surroundings.
    private Lanes<ulong> colours = new(), next = new();
    private Lanes<int> images = new(), sources = new(), queue = new();
    private int work;

    /// <summary>Turns to a graph, with no vertex fixed.</summary>
    public void Begin(in GraphView view)
    {
        fixedVertices.Clear();
        if (view.Store == graph.Store && view.FirstVertex == graph.FirstVertex && view.VertexCount == graph.VertexCount)
            return;
        graph = view;
        colours.Reserve(view.VertexCount);
        next.Reserve(view.VertexCount);
        images.Reserve(view.VertexCount);
        sources.Reserve(view.VertexCount);
        queue.Reserve(view.VertexCount);
        Colour();
    }

    public void Fix(int vertex) => fixedVertices.Add(vertex);

    /// <summary>The vertex and those that are like it, until the next call.</summary>
    public ReadOnlySpan<int> Orbit(int vertex)
    {
        orbit.Clear();
        for (int other = 0; other < graph.VertexCount; other++)
        {
            if (other == vertex || (colours[other] == colours[vertex] && CanMove(vertex, other)))
                orbit.Add(other);
        }

        return CollectionsMarshal.AsSpan(orbit);
    }

    private static ulong Mix(ulong value) => (value ^ (value >> 29)) * 0x9E3779B97F4A7C15;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Colour()
    {
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            colours[vertex] = Mix((ulong)graph.Label(vertex) + 1);
        for (int round = 0; round < Refinements; round++, (colours, next) = (next, colours))
        {
            for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            {
                next[vertex] = colours[vertex];
                foreach (var arc in graph.Arcs(vertex))
                    next[vertex] += Mix(Mix(colours[arc.To] + (ulong)arc.Label));
            }
        }
    }

    /// <summary>
    /// Grows a map outwards from the pair, with no backtracking. It covers the vertex's component, and if the image lies in
    /// another, the two components trade places.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CanMove(int vertex, int image)
    {
        deadline.Tick(ref work, graph.EdgeCount + 1);
        images.Span(0, graph.VertexCount).Fill(-1);
        sources.Span(0, graph.VertexCount).Fill(-1);
        foreach (int kept in fixedVertices)
            images[kept] = sources[kept] = kept;
        if (sources[image] >= 0)
            return false;
        (images[vertex], sources[image], queue[0]) = (image, vertex, vertex);
        for (int head = 0, count = 1; head < count; head++)
        {
            int from = queue[head], to = images[from];
            if (graph.Label(from) != graph.Label(to) || graph.Degree(from) != graph.Degree(to))
                return false;
            foreach (var arc in graph.Arcs(from))
            {
                if (images[arc.To] < 0)
                {
                    if (FreeNeighbour(to, arc) is not (>= 0 and int found))
                        return false;
                    (images[arc.To], sources[found], queue[count++]) = (found, arc.To, arc.To);
                }
                else if (graph.EdgeLabel(to, images[arc.To]) != arc.Label)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>A neighbour that is no image yet, and is like the arc's far end.</summary>
    private int FreeNeighbour(int vertex, Arc like)
    {
        foreach (var arc in graph.Arcs(vertex))
        {
            if (sources[arc.To] < 0 && arc.Label == like.Label && colours[arc.To] == colours[like.To])
                return arc.To;
        }

        return -1;
    }
}
