using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// Tests whether a connected subgraph dominates a graph's connectivity (GrafD, Definition 5): whatever edges cut it cut the
/// graph too. That holds exactly when it takes each block (biconnected component) whole or not at all. Then it meets every
/// connected subgraph in one piece, on which the triangle inequality rests. One thread owns it.
/// </summary>
internal sealed class ConnectivityDominance
{
    private readonly Stack<(int Vertex, int Parent)> pending = new();

    // The vertices in depth-first preorder. A block is named by the first vertex that the search reaches through it.
    private int[] preorder = [], blockOfArc = [];
    private Visit[] visits = [];
    private (int Edges, long LastTest)[] blocks = [];
    private long tests;

    /// <summary>Turns to a graph, and finds its blocks by the low points of a depth-first search.</summary>
    public void Load(in GraphView graph)
    {
        int count = graph.VertexCount;
        if (visits.Length < count)
            (preorder, visits, blocks) = (new int[2 * count], new Visit[2 * count], new (int, long)[2 * count]);
        if (blockOfArc.Length < graph.AllArcs.Length)
            blockOfArc = new int[2 * graph.AllArcs.Length];
        Search(graph);
        for (int rank = count - 1; rank >= 0; rank--)
        {
            ref var visit = ref visits[preorder[rank]];
            foreach (var arc in graph.Arcs(preorder[rank]))
            {
                var other = visits[arc.To];
                visit.Low = Math.Min(visit.Low, other.Parent == preorder[rank] ? other.Low : other.Rank);
            }
        }

        // An edge is in the block of the tree edge that leads to its later end.
        foreach (int vertex in preorder.AsSpan(0, count))
        {
            ref var visit = ref visits[vertex];
            visit.Block = visit.Parent < 0 || visit.Low >= visits[visit.Parent].Rank ? vertex : visits[visit.Parent].Block;
            blocks[vertex] = default;
        }

        for (int vertex = 0, index = 0; vertex < count; vertex++)
        {
            foreach (var arc in graph.Arcs(vertex))
            {
                int block = blockOfArc[index++] = visits[visits[vertex].Rank > visits[arc.To].Rank ? vertex : arc.To].Block;
                blocks[block].Edges += vertex < arc.To ? 1 : 0;
            }
        }
    }

    /// <param name="arcs">One index in <see cref="GraphView.AllArcs"/> for each edge of a connected subgraph.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsDominatedBy(ReadOnlySpan<int> arcs)
    {
        int edgesOfBlocks = 0;
        tests++;
        foreach (int arc in arcs)
        {
            ref var block = ref blocks[blockOfArc[arc]];
            edgesOfBlocks += block.LastTest == tests ? 0 : block.Edges;
            block.LastTest = tests;
        }

        return edgesOfBlocks == arcs.Length;
    }

    private void Search(in GraphView graph)
    {
        visits.AsSpan(0, graph.VertexCount).Fill(new Visit { Rank = -1 });
        for (int root = 0, rank = 0; root < graph.VertexCount; root++)
        {
            for (pending.Push((root, -1)); pending.TryPop(out var next);)
            {
                if (visits[next.Vertex].Rank >= 0)
                    continue;
                visits[next.Vertex] = new Visit { Rank = rank, Low = rank, Parent = next.Parent };
                preorder[rank++] = next.Vertex;
                foreach (var arc in graph.Arcs(next.Vertex))
                    pending.Push((arc.To, next.Vertex));
            }
        }
    }

    private struct Visit
    {
        /// <summary>The vertex's place in preorder, and the least place that an edge from its subtree reaches.</summary>
        public int Rank, Low;

        /// <summary>The other end and the block of the tree edge that leads to the vertex.</summary>
        public int Parent, Block;
    }
}
