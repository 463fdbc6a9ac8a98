using System.Net;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Writes one HTML page of records, a card for each as it comes. The page has no script and loads nothing, so it can be mailed or
/// printed. It never closes its output.
/// </summary>
public sealed class PicturePage : IDisposable
{
    private const string Head = """
        <!DOCTYPE html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <style>
        body { font: 14px system-ui, sans-serif; color: #222; background: #fff; margin: 1.5em }
        h1 { font-size: 1.3em; overflow-wrap: anywhere }
        h2 { font-size: 1em; margin: 0; overflow-wrap: anywhere }
        main { display: grid; grid-template-columns: repeat(auto-fill, minmax(300px, 1fr)); gap: 1em }
        article { border: 1px solid #ccc; border-radius: 6px; padding: .8em; break-inside: avoid }
        article { content-visibility: auto; contain-intrinsic-size: auto 300px }
        figure { display: flex; align-items: center; justify-content: center; height: 220px; margin: .5em 0; color: #666 }
        svg { max-width: 100%; max-height: 100% }
        dl { display: grid; grid-template-columns: fit-content(50%) 1fr; gap: .1em .8em; margin: 0; overflow-wrap: anywhere }
        dt { color: #666 }
        dd { margin: 0; white-space: pre-wrap }
        </style>

        """;

    private readonly TextWriter output;
    private bool finished;

    /// <param name="output">It must encode as UTF-8.</param>
    public PicturePage(TextWriter output, string title)
    {
        this.output = output;
        output.Write($"{Head}<title>{Escaped(title)}</title>\n<h1>{Escaped(title)}</h1>\n<main>\n");
    }

    /// <summary>Adds a card with the record's id, its picture and its properties.</summary>
    /// <param name="values">What to list before the properties, such as the distance.</param>
    public void Write(
        GraphRecord record, Highlight? highlight = null, IEnumerable<KeyValuePair<string, PropertyValue>>? values = null)
    {
        string picture = RecordPicture.Svg(record, highlight)
            ?? $"Not drawn: {record.Graph.VertexCount} vertices and {record.Graph.EdgeCount} edges";
        output.Write($"<article><h2>{Escaped(record.Id)}</h2><figure>{picture}</figure><dl>");
        foreach (var (name, value) in (values ?? []).Concat(record.Properties))
            output.Write($"<dt>{Escaped(name)}</dt><dd>{Escaped(value.ToString())}</dd>");
        output.Write("</dl></article>\n");
    }

    /// <summary>Ends the page and flushes it.</summary>
    public void Dispose()
    {
        if (finished)
            return;
        finished = true;
        output.Write("</main>\n</html>\n");
        output.Flush();
    }

    private static string Escaped(string text) => WebUtility.HtmlEncode(text);
}
