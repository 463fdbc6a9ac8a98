using System.Text;
using Google.Protobuf;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Gateway;

/// <summary>Gathers hits, as a table's header needs them all, and writes their records with the distance added.</summary>
/// <param name="withSimilarity">Whether the similarity is added too.</param>
internal sealed class HitFile(Format format, bool withSimilarity)
{
    private const long MostBytes = 128 << 20;

    // Encoded, a hit takes a fraction of the memory of its message.
    private readonly List<byte[]> hits = [];
    private readonly List<string> propertyNames = [];
    private readonly HashSet<string> known = [];
    private long bytes;
    private bool hasDistances, hasPlainGraphs;

    public Format Format => format;

    public void Add(Hit hit)
    {
        // A text stands for its graph, and a table has no place for a graph.
        bool hasText = hit.Record.Text.Length > 0;
        if (hasText || RecordWriter.NeedsPropertyNames(format))
            hit.Record.Graph = null;
        (hasDistances, hasPlainGraphs) = (hasDistances || hit.HasDistance, hasPlainGraphs || !hasText);
        propertyNames.AddRange(hit.Record.Properties.Keys.Where(known.Add));
        hits.Add(hit.ToByteArray());
        if ((bytes += hits[^1].Length) > MostBytes)
        {
            throw new GraphSieveException(
                Fault.LimitExceeded,
                $"the hits take more than {MostBytes >> 20} MiB: set a limit, or use the streaming call",
                "options.limit");
        }
    }

    /// <summary>Returns what the format has dropped.</summary>
    public IReadOnlyList<string> WriteTo(Stream output, CancellationToken token)
    {
        string distance = Unused("distance");
        string? similarity = withSimilarity ? Unused("similarity") : null;
        string[] scores = !hasDistances ? [] : similarity is null ? [distance] : [distance, similarity];
        string[] columns = [.. scores, .. propertyNames];
        var records = hits.Select(encoded => RecordOf(Hit.Parser.ParseFrom(encoded), distance, similarity, token));
        using var text = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        if (hasPlainGraphs && RecordWriter.NeedsPropertyNames(format))
        {
            WriteProperties(records, columns, new CsvRowWriter(text, format == Format.Tsv ? '\t' : ','));
            return ["a table does not keep graphs; jsonl keeps everything"];
        }

        using var writer = RecordWriter.Create(format, text, columns);
        foreach (var record in records)
            writer.Write(record.ToEntry().Record);
        return writer.Warnings;
    }

    private static Record RecordOf(Hit hit, string distance, string? similarity, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        if (hit.HasDistance)
            hit.Record.Properties[distance] = new Value { Number = hit.Distance };
        if (hit.HasSimilarity && similarity is not null)
            hit.Record.Properties[similarity] = new Value { Number = hit.Similarity };
        return hit.Record;
    }

    private static void WriteProperties(IEnumerable<Record> records, string[] columns, CsvRowWriter rows)
    {
        rows.WriteRow(["id", .. columns]);
        foreach (var record in records)
        {
            rows.Write(record.Id);
            foreach (string name in columns)
                rows.Write(record.Properties.GetValueOrDefault(name)?.ToValue(name));
            rows.EndRow();
        }
    }

    /// <summary>A name for a score that no record has as a property.</summary>
    private string Unused(string name) => known.Contains(name) ? Unused($"hit_{name}") : name;
}
