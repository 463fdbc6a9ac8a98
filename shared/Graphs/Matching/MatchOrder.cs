namespace GraphSieve.Graphs;

/// <summary>
/// Chooses the order in which a query's vertices are mapped. A component starts at its rarest vertex, and goes on with
/// whichever neighbour closes the most rings, then is rarest. Common leaves come last, since they seldom fail.
/// </summary>
internal static class MatchOrder
{
    private const double RareShare = 0.01;

    /// <summary>A guess at the share of a vertex's images that a check allows, such as those that are stereo centres.</summary>
    private const double CheckedShare = 0.2;

    /// <summary>The vertices of each component in order. Components that are hardest to place come first.</summary>
    /// <param name="anchored">Start at vertex 0, whose image will be given.</param>
    /// <param name="scopes">Groups of vertices that a check judges together. They come as early as they can.</param>
    public static List<int[]> Choose(QueryAdjacency adjacency, VertexDemand[] demands, bool anchored, int[][] scopes)
    {
        var (roots, ranks, isChecked) = (new int[demands.Length], new double[demands.Length], new bool[demands.Length]);
        for (int vertex = 0; vertex < roots.Length; vertex++)
            (roots[vertex], ranks[vertex]) = (vertex, demands[vertex].Share + (adjacency.Degree(vertex) == 0 ? 2 : 0));
        foreach (int[] scope in scopes)
        {
            ranks[scope[0]] *= CheckedShare;
            Array.ForEach(scope, vertex => isChecked[vertex] = true);
        }

        if (anchored)
            ranks[0] = -1;
        Array.Sort(roots, (left, right) => ranks[left] != ranks[right] ? ranks[left].CompareTo(ranks[right]) : left - right);

        var placed = new bool[demands.Length];
        var placedNeighbours = new int[demands.Length];
        var frontier = new PriorityQueue<int, double>();
        List<int[]> components = [];
        List<int> order = [];
        foreach (int root in roots)
        {
            if (placed[root])
                continue;
            frontier.Enqueue(root, 0);
            while (frontier.TryDequeue(out int vertex, out _))
            {
                if (placed[vertex])
                    continue;
                placed[vertex] = true;
                order.Add(vertex);
                foreach (var (neighbour, _) in adjacency[vertex])
                {
                    if (placed[neighbour])
                        continue;
                    var (_, keysSuffice, share) = demands[neighbour];
                    bool late = adjacency.Degree(neighbour) == 1 && keysSuffice && share > RareShare;
                    double rank = isChecked[neighbour] ? share - 1 : late ? share + 2 : share;
                    frontier.Enqueue(neighbour, rank - (4 * ++placedNeighbours[neighbour]));
                }
            }

            components.Add([.. order]);
            order.Clear();
        }

        return components;
    }
}
