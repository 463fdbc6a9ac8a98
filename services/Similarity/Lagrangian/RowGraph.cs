using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// The smaller graph of a pair, in the order of a sweep. A row is a vertex's place in that order, which is breadth first from
/// a peripheral vertex, so that what one end of the graph learns reaches the other in one sweep.
/// </summary>
internal sealed class RowGraph
{
    private Lanes<int> vertices = new(), rows = new(), kinds = new(), starts = new(), earlier = new(), filled = new();
    private Lanes<int> edges = new(), neighbours = new(), edgeKinds = new();

    public GraphView Graph { get; private set; }

    public int Count => Graph.VertexCount;

    public int MaxDegree { get; private set; }

    public DistinctLabels VertexLabels { get; } = new();

    public DistinctLabels EdgeLabels { get; } = new();

    /// <summary>A row has the slots from its start to the next row's. Those of edges to earlier rows come first.</summary>
    public Lanes<int> Starts => starts;

    /// <summary>For each row, the number of its edges to earlier rows.</summary>
    public Lanes<int> Earlier => earlier;

    /// <summary>For each slot, the index of its edge.</summary>
    public Lanes<int> Edges => edges;

    /// <summary>For each slot, the row at the far end.</summary>
    public Lanes<int> Neighbours => neighbours;

    public int Vertex(int row) => vertices[row];

    public int Row(int vertex) => rows[vertex];

    public int Degree(int row) => starts[row + 1] - starts[row];

    public int VertexKind(int row) => kinds[row];

    public int EdgeKind(int edge) => edgeKinds[edge];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(in GraphView graph)
    {
        (Graph, MaxDegree) = (graph, 0);
        Reserve(graph.VertexCount + 1, graph.EdgeCount);
        VertexLabels.Clear();
        EdgeLabels.Clear();
        Order(graph, 0);
        if (Count > 0)
            Order(graph, vertices[Count - 1]);
        starts[0] = 0;
        for (int row = 0; row < Count; row++)
        {
            int degree = graph.Degree(vertices[row]);
            (starts[row + 1], filled[row], MaxDegree) = (starts[row] + degree, starts[row], Math.Max(MaxDegree, degree));
            kinds[row] = VertexLabels.KindOf(graph.Label(vertices[row]));
        }

        for (int row = 0, edge = 0; row < Count; row++)
        {
            earlier[row] = filled[row] - starts[row];
            foreach (var arc in graph.Arcs(vertices[row]))
            {
                int other = rows[arc.To];
                if (other < row)
                    continue;
                int near = filled[row]++, far = filled[other]++;
                (edges[near], edges[far], neighbours[near], neighbours[far]) = (edge, edge, other, row);
                edgeKinds[edge++] = EdgeLabels.KindOf(arc.Label);
            }
        }
    }

    private void Reserve(int count, int edgeCount)
    {
        vertices.Reserve(count);
        rows.Reserve(count);
        kinds.Reserve(count);
        starts.Reserve(count);
        earlier.Reserve(count);
        filled.Reserve(count);
        edges.Reserve(2 * edgeCount);
        neighbours.Reserve(2 * edgeCount);
        edgeKinds.Reserve(edgeCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Order(in GraphView graph, int first)
    {
        int count = graph.VertexCount, ordered = 0;
        rows.Span(0, count).Fill(-1);
        for (int next = 0, seed = first; next < count; next++)
        {
            if (next == ordered)
            {
                while (rows[seed] >= 0)
                    seed = (seed + 1) % count;
                (vertices[ordered], rows[seed]) = (seed, ordered++);
            }

            foreach (var arc in graph.Arcs(vertices[next]))
            {
                if (rows[arc.To] < 0)
                    (vertices[ordered], rows[arc.To]) = (arc.To, ordered++);
            }
        }
    }
}
