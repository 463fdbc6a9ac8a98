using System.Text;
using GraphSieve.Formats;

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
            page.Write(record, HitHighlight.Of(hit, record.Graph, V1.Graph.Parser.ParseFrom(entries[1])), values);
        }
    }

    public void Dispose() => spool.Dispose();
}
