namespace GraphSieve.Graphs;

/// <summary>
/// The order of <see cref="CheckedSearch"/>: depth first, with smaller branches before larger. Each side chain is finished before
/// the next is begun, so the ways to map it all lead to the same state.
/// </summary>
internal static class BranchOrder
{
    /// <summary>Each vertex with its earlier neighbour in the search tree, which is -1 at the root of a component.</summary>
    /// <param name="roots">All vertices, some perhaps twice. Each component starts at the first of its own.</param>
    public static (int Vertex, int Parent)[] Of(QueryAdjacency adjacency, int[] roots)
    {
        List<(int Vertex, int Parent)> tree = [], order = [];
        Stack<(int Vertex, int Parent)> pending = new(Enumerable.Reverse(roots).Select(root => (root, -1)));
        var sizes = new int[adjacency.VertexCount];
        while (pending.TryPop(out var next))
        {
            if (sizes[next.Vertex] > 0)
                continue;
            sizes[next.Vertex] = 1;
            tree.Add(next);
            foreach (var (neighbour, _) in adjacency[next.Vertex])
                pending.Push((neighbour, next.Vertex));
        }

        foreach (var (vertex, parent) in Enumerable.Reverse(tree).Where(step => step.Parent >= 0))
            sizes[parent] += sizes[vertex];
        var children = tree.ToLookup(step => step.Parent);
        pending = new(children[-1].Reverse());
        while (pending.TryPop(out var next))
        {
            order.Add(next);
            foreach (var child in children[next.Vertex].OrderByDescending(step => sizes[step.Vertex]))
                pending.Push(child);
        }

        return [.. order];
    }
}
