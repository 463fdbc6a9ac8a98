using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// A graph as feature extraction reads it: each vertex's arcs as tokens, in their order. It is filled again for each graph.
/// </summary>
internal sealed class TokenGraph
{
    private const int ShortList = 8;

    public int VertexCount { get; private set; }

    public int ArcCount => Starts[VertexCount];

    public uint[] Labels { get; private set; } = [];

    public int[] Starts { get; private set; } = [0];

    /// <summary>Each arc's token in the upper half, and its neighbour in the lower.</summary>
    public uint[] Arcs { get; private set; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(in GraphView graph)
    {
        Resize(graph.VertexCount, 2 * graph.EdgeCount);
        var labels = graph.Labels;
        int end = 0;
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            Labels[vertex] = FeatureKey.Label(labels[vertex]);
            foreach (var arc in graph.Arcs(vertex))
                Insert(Starts[vertex], end++, (FeatureKey.Token(arc.Label, labels[arc.To]) << 16) | (uint)arc.To);
            Starts[vertex + 1] = end;
        }

        SortLongLists();
    }

    /// <summary>Takes the part of a query whose labels are fixed. Other vertices and edges have the label -1.</summary>
    public void Fill(QueryAdjacency query, int[] labels, int[] edgeLabels)
    {
        Resize(labels.Length, 2 * edgeLabels.Length);
        int end = 0;
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            Labels[vertex] = labels[vertex] < 0 ? uint.MaxValue : FeatureKey.Label(labels[vertex]);
            foreach (var (neighbour, edge) in query[vertex])
            {
                if ((labels[vertex] | labels[neighbour] | edgeLabels[edge]) >= 0)
                    Insert(
                        Starts[vertex], end++, (FeatureKey.Token(edgeLabels[edge], labels[neighbour]) << 16) | (uint)neighbour);
            }

            Starts[vertex + 1] = end;
        }

        SortLongLists();
    }

    public int Degree(int vertex) => Starts[vertex + 1] - Starts[vertex];

    public ReadOnlySpan<uint> ArcsOf(int vertex) => Arcs.AsSpan(Starts[vertex], Degree(vertex));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(int start, int at, uint arc)
    {
        for (bool isShort = at - start < ShortList; isShort && at > start && Arcs[at - 1] > arc; at--)
            Arcs[at] = Arcs[at - 1];
        Arcs[at] = arc;
    }

    private void SortLongLists()
    {
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            if (Degree(vertex) > ShortList)
                Arcs.AsSpan(Starts[vertex], Degree(vertex)).Sort();
        }
    }

    private void Resize(int vertices, int arcs)
    {
        VertexCount = vertices;
        if (Labels.Length < vertices)
            (Labels, Starts) = (new uint[2 * vertices], new int[(2 * vertices) + 1]);
        if (Arcs.Length < arcs)
            Arcs = new uint[2 * arcs];
    }
}
