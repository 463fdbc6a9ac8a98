namespace GraphSieve.Superimposed;

/// <summary>
/// A query unrolled into a rooted tree. Each edge is one node, which also stands for the vertex that the edge leads to; an edge
/// that closes a ring is a leaf. A large or disconnected query gives a tree of only a part, which still bounds the whole.
/// </summary>
/// <remarks>
/// Parents come before children, and the children of a node are neighbours: the order in which they are placed.
/// </remarks>
internal sealed class QueryTree
{
    public const int MostNodes = 96;

    /// <summary>In place of a demand: the element costs nothing here, since another node pays for it.</summary>
    public const int Free = -1;

    private readonly PricedQuery query;
    private readonly List<Node> nodes = [];
    private readonly Dictionary<int, int> nodeOfVertex = [];
    private readonly HashSet<int> paidEdges = [];
    private readonly PriorityQueue<int, int> unexpanded = new();

    private QueryTree(PricedQuery query, int root)
    {
        this.query = query;
        Place(root, new Node(-1, Free, query.VertexDemands[root], 0));
        while (unexpanded.TryDequeue(out int vertex, out _) && nodes.Count + ArcTape.MostDegree < MostNodes)
            Expand(vertex);
        Nodes = [.. nodes];
        IsWhole = paidEdges.Count == query.Graph.EdgeCount && nodeOfVertex.Count == query.Graph.VertexCount;
    }

    /// <summary>The root is node 0, and has at least two children.</summary>
    public Node[] Nodes { get; }

    /// <summary>Whether the tree has every vertex and edge of the query.</summary>
    public bool IsWhole { get; }

    /// <summary>Null if no vertex has two edges.</summary>
    public static QueryTree? Of(PricedQuery query)
    {
        var skeleton = query.Skeleton;
        int root = Enumerable.Range(0, skeleton.VertexCount).MaxBy(vertex => Promise(skeleton, vertex));
        return skeleton.Degree(root) < 2 ? null : new QueryTree(query, root);
    }

    /// <summary>
    /// The relaxation is blind to rings and to a long arm that curls up, so the search that follows it does best to start in a
    /// ring, and near the middle.
    /// </summary>
    private static double Promise(Skeleton skeleton, int vertex)
    {
        if (skeleton.Degree(vertex) < 2)
            return double.NegativeInfinity;
        int promise = 0;
        foreach (int arc in skeleton.ArcsOf(vertex))
            promise += skeleton.Degree(skeleton.Arcs[arc].To) + (skeleton.Cycles[arc] != 0 ? 4 : 0);
        return skeleton.VertexCount > MostNodes ? promise : promise - (Eccentricity(skeleton, vertex) / 2.0);
    }

    private static int Eccentricity(Skeleton skeleton, int vertex)
    {
        Span<int> depths = stackalloc int[skeleton.VertexCount], queue = stackalloc int[skeleton.VertexCount];
        (depths[vertex], queue[0]) = (1, vertex);
        int end = 1;
        for (int at = 0; at < end; at++)
        {
            foreach (var arc in skeleton.Arcs.AsSpan(skeleton.Starts[queue[at]], skeleton.Degree(queue[at])))
            {
                if (depths[arc.To] == 0)
                    (depths[arc.To], queue[end++]) = (depths[queue[at]] + 1, arc.To);
            }
        }

        return depths[queue[end - 1]] - 1;
    }

    private void Place(int vertex, Node node)
    {
        nodeOfVertex[vertex] = nodes.Count;

        // Rings go first and depth first, so that one closes before the next is begun. The rest goes breadth first.
        unexpanded.Enqueue(vertex, node.Cycles != 0 ? -nodes.Count : nodes.Count);
        nodes.Add(node);
    }

    private void Expand(int vertex)
    {
        var skeleton = query.Skeleton;
        int parent = nodeOfVertex[vertex], first = nodes.Count;
        var arcs = skeleton.ArcsOf(vertex)
            .Where(arc => !nodeOfVertex.TryGetValue(skeleton.Arcs[arc].To, out int node) || node != nodes[parent].Parent)
            .OrderByDescending(arc => (nodeOfVertex.ContainsKey(skeleton.Arcs[arc].To), skeleton.Degree(skeleton.Arcs[arc].To)))
            .Take(ArcTape.MostDegree);
        foreach (int arc in arcs.ToList())
        {
            int next = skeleton.Arcs[arc].To, edge = skeleton.Edges[arc];
            var node = new Node(parent, paidEdges.Add(edge) ? query.EdgeDemands[edge] : Free, Free, skeleton.Cycles[arc]);
            if (nodeOfVertex.TryGetValue(next, out int placed))
                nodes.Add(node with { Closes = placed });
            else
                Place(next, node with { VertexDemand = query.VertexDemands[next] });
        }

        nodes[parent] = nodes[parent] with { FirstChild = first, Children = nodes.Count - first };
    }

    /// <param name="Cycles">The lengths of <see cref="SmallCycles"/> through the edge.</param>
    /// <param name="Closes">For an edge that closes a ring, the node of the vertex that it leads to. Otherwise -1.</param>
    internal readonly record struct Node(
        int Parent, int EdgeDemand, int VertexDemand, int Cycles, int Closes = -1, int FirstChild = 0, int Children = 0);
}
