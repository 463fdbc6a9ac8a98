using System.Text;
using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

/// <summary>The hits of <c>--out hits.html</c>, each drawn with what it has in common with its query highlighted.</summary>
internal sealed class HitPage(string title) : IDisposable
{
    // Three entries for each hit: itself, its query's graph, and a record whose properties are the added values.
    private readonly Spool spool = new();

    public static bool IsNamedBy(string path) =>
        Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToLowerInvariant()
            is ".html" or ".htm";

    public void Add(V1.Hit hit, V1.Graph? query, IEnumerable<(string Name, V1.Value Value)> added)
    {
        var values = new V1.Record();
        foreach (var (name, value) in added)
            values.Properties[name] = value;
        spool.Add(hit);
        spool.Add(query ?? new V1.Graph());
        spool.Add(values);
    }

    public void WriteTo(Stream output, CancellationToken token)
    {
        using var text = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        using var page = new PicturePage(text, title);
        foreach (byte[][] entries in spool.Read(0, spool.End).Select(entry => entry.ToArray()).Chunk(3))
        {
            token.ThrowIfCancellationRequested();
            var hit = V1.Hit.Parser.ParseFrom(entries[0]);
            var record = hit.Record.ToEntry().Record;
            var values = V1.Record.Parser.ParseFrom(entries[2]).Properties
                .Select(added => KeyValuePair.Create(added.Key, added.Value.ToValue(added.Key)));
            page.Write(record, HighlightOf(hit, record.Graph, V1.Graph.Parser.ParseFrom(entries[1])), values);
        }
    }

    public void Dispose() => spool.Dispose();

    /// <summary>The images of the query's vertices and edges, less those that differ; or what shared bits cover.</summary>
    private static Highlight HighlightOf(V1.Hit hit, LabelledGraph graph, V1.Graph query)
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
