using System.Runtime.InteropServices;

namespace GraphSieve.Mining;

/// <summary>
/// DFS codes with their shared prefixes merged. A node is a code; node <c>l</c> is the lone vertex with label id <c>l</c>.
/// </summary>
public sealed class CodeTree
{
    private readonly List<Node> nodes = [];
    private readonly Dictionary<Node, int> ids = [];

    /// <param name="vertexLabels">How many vertex label ids there are: 1 for skeletons.</param>
    public CodeTree(int vertexLabels)
    {
        Roots = vertexLabels;
        for (int label = 0; label < vertexLabels; label++)
            nodes.Add(new Node(-1, new DfsEdge(0, 0, 0, label)));
    }

    public int Count => nodes.Count;

    internal int Roots { get; }

    internal ReadOnlySpan<Node> Nodes => CollectionsMarshal.AsSpan(nodes);

    /// <summary>Adds the code and its prefixes unless they are there, and returns its node.</summary>
    public int Add(DfsCode code)
    {
        int node = code.FirstLabel;
        foreach (var edge in code.Edges)
            node = Add(node, edge);
        return node;
    }

    /// <summary>Adds the code of a node with one more edge unless it is there, and returns its node.</summary>
    public int Add(int parent, DfsEdge edge)
    {
        var node = new Node(parent, edge);
        if (ids.TryAdd(node, nodes.Count))
            nodes.Add(node);
        return ids[node];
    }

    internal readonly record struct Node(int Parent, DfsEdge Edge);
}
