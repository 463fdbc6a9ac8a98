using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// Finds vertices that can trade places: they have the same label, and the same edges to all others. A search need try
/// only the first free one of them, which keeps stars and cliques from costing a factorial.
/// </summary>
internal sealed class TwinVertices
{
    private const int MostComparisons = 64;

    private int[] before = [];

    /// <summary>A twin with a lower index, or -1.</summary>
    public int Before(int vertex) => before[vertex];

    public void Find(in GraphView graph)
    {
        if (before.Length < graph.VertexCount)
            before = new int[2 * graph.VertexCount];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            var arcs = graph.Arcs(vertex);
            before[vertex] = vertex > 0 && AreTwins(graph, vertex - 1, vertex) ? vertex - 1 : -1;

            // Any other twin is the first neighbour, or one of that one's neighbours.
            if (before[vertex] >= 0 || arcs.IsEmpty)
                continue;
            before[vertex] = LastTwinAmong(graph, vertex, graph.Arcs(arcs[0].To));
            if (before[vertex] < 0)
                before[vertex] = LastTwinAmong(graph, vertex, arcs[..1]);
        }
    }

    private static int LastTwinAmong(in GraphView graph, int vertex, ArcList arcs)
    {
        for (int index = Math.Min(arcs.Length, MostComparisons) - 1; index >= 0; index--)
        {
            if (arcs[index].To < vertex && AreTwins(graph, arcs[index].To, vertex))
                return arcs[index].To;
        }

        return -1;
    }

    private static bool AreTwins(in GraphView graph, int first, int second)
    {
        if (graph.Label(first) != graph.Label(second) || graph.Degree(first) != graph.Degree(second))
            return false;
        foreach (var arc in graph.Arcs(first))
        {
            if (arc.To != second && graph.EdgeLabel(second, arc.To) != arc.Label)
                return false;
        }

        return true;
    }
}
