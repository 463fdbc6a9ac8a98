namespace GraphSieve.Graphs;

/// <summary>The neighbour lists of a query, each entry with the index of its edge.</summary>
public sealed class QueryAdjacency
{
    private readonly int[] starts;
    private readonly (int Vertex, int Edge)[] entries;

    public QueryAdjacency(LabelledGraph graph)
    {
        starts = new int[graph.VertexCount + 2];
        entries = new (int, int)[2 * graph.EdgeCount];
        foreach (var edge in graph.Edges)
        {
            starts[edge.A + 2]++;
            starts[edge.B + 2]++;
        }

        for (int index = 2; index < starts.Length; index++)
            starts[index] += starts[index - 1];
        for (int index = 0; index < graph.EdgeCount; index++)
        {
            var (a, b, _, _) = graph.Edges[index];
            entries[starts[a + 1]++] = (b, index);
            entries[starts[b + 1]++] = (a, index);
        }
    }

    public int VertexCount => starts.Length - 2;

    public ReadOnlySpan<(int Vertex, int Edge)> this[int vertex] => entries.AsSpan(starts[vertex], Degree(vertex));

    public int Degree(int vertex) => starts[vertex + 1] - starts[vertex];

    /// <summary>Which edges lie on a cycle, and so can only be mapped onto ring bonds.</summary>
    /// <param name="among">If it is given, only cycles through these vertices count.</param>
    public bool[] EdgesOnCycles(bool[]? among = null)
    {
        // Each edge outside a breadth-first forest closes a cycle with the tree edges up to its ends' common ancestor.
        var onCycle = new bool[entries.Length / 2];
        var tree = new (int Depth, int Parent, int Edge)[VertexCount];
        var queue = new int[VertexCount];
        for (int root = 0, next = 0, end = 0; root < VertexCount; root++)
        {
            if (tree[root].Depth == 0 && among?[root] != false)
                (tree[root], queue[end++]) = ((1, root, -1), root);
            for (; next < end; next++)
            {
                int vertex = queue[next];
                foreach (var (neighbour, edge) in this[vertex])
                {
                    if (among?[neighbour] == false || edge == tree[vertex].Edge || onCycle[edge])
                        continue;
                    if (tree[neighbour].Depth == 0)
                        (tree[neighbour], queue[end++]) = ((tree[vertex].Depth + 1, vertex, edge), neighbour);
                    else
                        Close(edge, vertex, neighbour);
                }
            }
        }

        return onCycle;

        void Close(int edge, int one, int other)
        {
            for (onCycle[edge] = true; one != other; one = tree[one].Parent)
            {
                if (tree[one].Depth < tree[other].Depth)
                    (one, other) = (other, one);
                onCycle[tree[one].Edge] = true;
            }
        }
    }

    /// <summary>Which vertices are left once leaves have been stripped again and again.</summary>
    public bool[] TwoCore()
    {
        var inCore = new bool[VertexCount];
        var degrees = new int[VertexCount];
        var leaves = new Stack<int>();
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            inCore[vertex] = (degrees[vertex] = Degree(vertex)) >= 2;
            if (!inCore[vertex])
                leaves.Push(vertex);
        }

        while (leaves.TryPop(out int leaf))
        {
            foreach (var (neighbour, _) in this[leaf])
            {
                if (--degrees[neighbour] == 1)
                {
                    inCore[neighbour] = false;
                    leaves.Push(neighbour);
                }
            }
        }

        return inCore;
    }
}
