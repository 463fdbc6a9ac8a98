using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Finds what a hit has in common with its query.</summary>
public static class HitHighlight
{
    /// <summary>The images of the query's vertices and edges, less those that differ; or what shared bits cover.</summary>
    public static Highlight Of(V1.Hit hit, LabelledGraph graph, V1.Graph query)
    {
        if (hit.Coverage is { } coverage)
            return Highlight.OfNumbers(graph, coverage.RecordVertices);
        Dictionary<long, long> images = [];
        foreach (var pair in hit.Mapping)
            images[pair.Query] = pair.Record;

        // A vertex stands here as the pair of itself with itself.
        HashSet<(long, long)> shared = [.. images.Values.Select(number => Pair(number, number))];
        foreach (var edge in query.Edges)
        {
            if (images.TryGetValue(NumberOf(edge.Source), out long one)
                && images.TryGetValue(NumberOf(edge.Target), out long other))
                shared.Add(Pair(one, other));
        }

        shared.ExceptWith(hit.Differences.Select(step => step.RecordVertices).Where(ends => ends.Count > 0)
            .Select(ends => Pair(ends[0], ends[^1])));
        return new Highlight(
            Enumerable.Range(0, graph.VertexCount).Where(at => IsShared(at, at)).ToHashSet(),
            Enumerable.Range(0, graph.EdgeCount).Where(at => IsShared(graph.Edges[at].A, graph.Edges[at].B)).ToHashSet());

        long NumberOf(int vertex) => query.Vertices[vertex].HasNumber ? query.Vertices[vertex].Number : vertex;

        bool IsShared(int one, int other) => shared.Contains(Pair(graph.Number(one), graph.Number(other)));

        static (long, long) Pair(long one, long other) => (Math.Min(one, other), Math.Max(one, other));
    }
}
