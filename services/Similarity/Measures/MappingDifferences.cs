using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>Lists where a record differs from a query under a mapping. The query has the record's label ids.</summary>
internal sealed class MappingDifferences(GraphView query, GraphView record, int[] images)
{
    private readonly Dictionary<int, int> sources =
        images.Index().Where(pair => pair.Item >= 0).ToDictionary(pair => pair.Item, pair => pair.Index);

    /// <summary>Whether a vertex or edge that lands on an equal is listed too, since costs may price that.</summary>
    public bool ListsEquals { get; init; }

    public IEnumerable<Difference> OfQueryVertices()
    {
        foreach (var (vertex, image) in images.Index())
        {
            if (image < 0)
                yield return new([vertex], [], VertexName(query, vertex), "");
            else if (ListsEquals || record.Label(image) != query.Label(vertex))
                yield return new([vertex], [image], VertexName(query, vertex), VertexName(record, image));
        }
    }

    public IEnumerable<Difference> OfQueryEdges()
    {
        foreach (var (a, b, label) in EdgesOf(query))
        {
            int found = images[a] < 0 || images[b] < 0 ? -1 : record.EdgeLabel(images[a], images[b]);
            if (found < 0)
                yield return new([a, b], [], query.Store.EdgeLabels[label], "");
            else if (ListsEquals || found != label)
                yield return new([a, b], [images[a], images[b]], query.Store.EdgeLabels[label], record.Store.EdgeLabels[found]);
        }
    }

    public IEnumerable<Difference> ExtraVertices() => Enumerable.Range(0, record.VertexCount)
        .Where(vertex => !sources.ContainsKey(vertex))
        .Select(vertex => new Difference([], [vertex], "", VertexName(record, vertex)));

    public IEnumerable<Difference> ExtraEdges(bool betweenImagesOnly)
    {
        foreach (var (a, b, label) in EdgesOf(record))
        {
            bool isExtra = sources.TryGetValue(a, out int from) && sources.TryGetValue(b, out int to)
                ? query.FindArc(from, to) < 0
                : !betweenImagesOnly;
            if (isExtra)
                yield return new([], [a, b], "", record.Store.EdgeLabels[label]);
        }
    }

    private static string VertexName(GraphView graph, int vertex) => graph.Store.VertexLabels[graph.Label(vertex)];

    private static IEnumerable<(int A, int B, int Label)> EdgesOf(GraphView graph) =>
        from a in Enumerable.Range(0, graph.VertexCount)
        from arc in graph.Arcs(a).ToArray()
        where a < arc.To
        select (a, arc.To, arc.Label);
}
