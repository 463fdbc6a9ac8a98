using System.Text;
using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Gateway;

/// <summary>Writes the hits that a client sends, as a file of records or as a page of pictures.</summary>
internal sealed class HitWriter : IDisposable
{
    private readonly Stream output;

    // One of the two is null.
    private readonly ResultFile? records;
    private readonly PicturePage? page;

    public HitWriter(V1.WriteHitsRequest first, Stream output)
    {
        this.output = output;
        string extension = Path.GetExtension(first.FileName).ToLowerInvariant();
        if (extension is ".html" or ".htm")
        {
            var text = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
            page = new PicturePage(text, $"GraphSieve: {first.FileName}");
            return;
        }

        // The name's own extension decides, so that plain bytes never pass for a compressed file or an old workbook.
        var format = FormatNames.OfFile(extension is ".xls" or ".xlsm" ? "" : $"hits{extension}");
        records = FormatNames.Writable.Contains(FormatNames.NameOf(format))
            ? new ResultFile(format) { Columns = first.Columns }
            : throw new GraphSieveException(
                Fault.InvalidArgument,
                $"'{first.FileName}' cannot be written: end the name in .html or in one of ."
                + string.Join(", .", FormatNames.Writable.Select(name => FormatNames.ExtensionOf(FormatNames.Parse(name)))),
                "file_name");
    }

    /// <summary>What a picture of the hit shows.</summary>
    public static (GraphRecord Record, Highlight Highlight) SubjectOf(V1.Hit hit, V1.Graph? query)
    {
        query ??= new V1.Graph();
        if (query.Edges.Any(edge => (uint)edge.Source >= query.Vertices.Count || (uint)edge.Target >= query.Vertices.Count))
            throw new GraphSieveException(Fault.InvalidGraph, "an edge ends at a vertex that is not there", "query_graph");
        var record = (hit.Record ?? new V1.Record()).ToEntry().Record;
        return (record, HitHighlight.Of(hit, record.Graph, query));
    }

    public void Add(V1.WriteHitsRequest request, CancellationToken token)
    {
        foreach (var annotated in request.Hits)
        {
            token.ThrowIfCancellationRequested();
            var hit = annotated.Hit ?? new V1.Hit();
            var added = annotated.Values.Select(value => (Name: value.Key, value.Value))
                .Concat(ResultFile.ScoresOf(hit, withSimilarity: true));
            records?.Add(hit.Record ?? new V1.Record(), added);
            if (page is null)
                continue;
            var (record, highlight) = SubjectOf(hit, request.QueryGraph);
            page.Write(record, highlight, added.Select(each => KeyValuePair.Create(each.Name, each.Value.ToValue(each.Name))));
        }
    }

    /// <summary>Ends the file, and returns what its format has dropped.</summary>
    public IReadOnlyList<string> Finish(CancellationToken token)
    {
        page?.Dispose();
        return records?.WriteTo(output, token) ?? [];
    }

    public void Dispose()
    {
        records?.Dispose();
        page?.Dispose();
    }
}
