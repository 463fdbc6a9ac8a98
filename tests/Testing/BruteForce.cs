using GraphSieve.Graphs;

namespace GraphSieve.Testing;

/// <summary>Containment straight from its definition. It shares no code with the product's matcher.</summary>
public static class BruteForce
{
    public static bool Contains(LabelledGraph graph, LabelledGraph query, bool induced = false) =>
        Contains(graph, QueryGraph.Of(query), induced);

    /// <param name="anchor">The image that the query's vertex 0 must have, if any.</param>
    public static bool Contains(LabelledGraph graph, QueryGraph query, bool induced = false, int? anchor = null)
    {
        if (query.HasAlternatives)
            return query.Alternatives.Any(alternative => Contains(graph, alternative, induced, anchor));
        int[,] queryEdges = EdgeIndexes(query.Graph), edges = EdgeIndexes(graph);
        var images = new int[query.Vertices.Length];
        return Extend(0);

        bool Extend(int vertex)
        {
            if (vertex == images.Length)
                return KeepsGroups(graph, query, images);
            for (images[vertex] = 0; images[vertex] < graph.VertexCount; images[vertex]++)
            {
                bool allowed = vertex > 0 || (anchor ?? images[0]) == images[0];
                if (allowed && Fits(graph, query, induced, images, vertex, queryEdges, edges) && Extend(vertex + 1))
                    return true;
            }

            return false;
        }
    }

    public static bool Isomorphic(LabelledGraph first, LabelledGraph second) =>
        first.VertexCount == second.VertexCount && Contains(first, second, induced: true);

    /// <summary>Whether mapping each query vertex to its entry of <paramref name="images"/> shows containment.</summary>
    public static bool IsEmbedding(LabelledGraph graph, QueryGraph query, int[] images, bool induced = false)
    {
        int[,] queryEdges = EdgeIndexes(query.Graph), edges = EdgeIndexes(graph);
        return images.Length == query.Vertices.Length
            && Enumerable.Range(0, images.Length).All(vertex => Fits(graph, query, induced, images, vertex, queryEdges, edges))
            && KeepsGroups(graph, query, images);
    }

    /// <summary>For each pair of vertices, the index of its edge or -1.</summary>
    public static int[,] EdgeIndexes(LabelledGraph graph)
    {
        var indexes = new int[graph.VertexCount, graph.VertexCount];
        for (int a = 0; a < graph.VertexCount; a++)
        {
            for (int b = 0; b < graph.VertexCount; b++)
                indexes[a, b] = -1;
        }

        foreach (var (index, edge) in graph.Edges.Index())
            indexes[edge.A, edge.B] = indexes[edge.B, edge.A] = index;
        return indexes;
    }

    private static bool KeepsGroups(LabelledGraph graph, QueryGraph query, int[] images) =>
        query.Checks.Cast<ComponentGroups>().All(check =>
        {
            var grouped = check.Groups.Zip(images).Where(pair => pair.First != ComponentGroups.None).ToList();
            return grouped.All(one => Reachable(graph, one.Second) is var reached
                && grouped.All(other => one.First == other.First == reached.Contains(other.Second)));
        });

    private static HashSet<int> Reachable(LabelledGraph graph, int vertex)
    {
        HashSet<int> reached = [vertex];
        while (Array.FindIndex(graph.Edges, edge => reached.Contains(edge.A) != reached.Contains(edge.B)) is >= 0 and int next)
            reached.UnionWith([graph.Edges[next].A, graph.Edges[next].B]);
        return reached;
    }

    private static bool Fits(
        LabelledGraph graph, QueryGraph query, bool induced, int[] images, int vertex, int[,] queryEdges, int[,] edges)
    {
        int image = images[vertex];
        var test = query.Vertices[vertex];
        if (!test.Labels.Contains(graph.Labels[image]) || test.Weight?.Contains(graph.VertexWeight(image)) == false)
            return false;
        for (int earlier = 0; earlier < vertex; earlier++)
        {
            int wanted = queryEdges[earlier, vertex], found = edges[images[earlier], image];
            bool kept = wanted < 0
                ? !induced || found < 0
                : found >= 0 && query.Edges[wanted].Accepts(graph.Edges[found].Label, graph.Edges[found].InRing)
                    && query.Edges[wanted].Weight?.Contains(graph.EdgeWeight(found)) != false;
            if (images[earlier] == image || !kept)
                return false;
        }

        return test.Atom is null || Holds(test.Atom, graph, image);
    }

    private static bool Holds(AtomTest test, LabelledGraph graph, int vertex) => test switch
    {
        AtomTest.Negation negation => !Holds(negation.Test, graph, vertex),
        AtomTest.Conjunction both => Holds(both.Left, graph, vertex) && Holds(both.Right, graph, vertex),
        AtomTest.Disjunction either => Holds(either.Left, graph, vertex) || Holds(either.Right, graph, vertex),
        AtomTest.Environment environment => Contains(graph, environment.Pattern, anchor: vertex),
        AtomTest.Computed computed => computed.Holds(GraphStore.Of(graph)[0], vertex),
        _ => test.Evaluate(graph.Labels[vertex], graph.Atoms?[vertex] ?? default) == true,
    };
}
