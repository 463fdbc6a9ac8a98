using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace GraphSieve.Cli;

/// <summary>One line of JSON a query.</summary>
internal sealed class JsonLinesPrinter(Terminal terminal, Layout layout) : ResultPrinter
{
    private const int HeldBytes = 64 << 10;

    // The end of the line, which is not yet in the output.
    private readonly ArrayBufferWriter<byte> line = new();

    public override void Print(PrintedAnswer answer) => WriteLine(answer.Query, answer.Summary.Count, answer.Hits, json =>
    {
        var summary = answer.Summary;
        json.WriteBoolean("complete", summary.Complete);
        if (summary.IncompleteReason is { } reason)
            WriteProblem(json, "incomplete_reason", reason);
        if (summary.Approximate)
            json.WriteBoolean("approximate", true);
        if (summary.NextPageToken.Length > 0)
            json.WriteString("next_page_token", summary.NextPageToken);
        if (summary.Notes.Count > 0)
            WriteArray(json, "notes", summary.Notes, json.WriteStringValue);
        WriteStats(json, summary);
    });

    public override void PrintFailure(string query, V1.Problem error) => WriteLine(query, 0, [], json =>
    {
        json.WriteBoolean("complete", false);
        WriteProblem(json, "error", error);
    });

    private static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            write(item);
        json.WriteEndArray();
    }

    private static void WriteProblem(Utf8JsonWriter json, string name, V1.Problem problem)
    {
        json.WriteStartObject(name);
        json.WriteString("reason", problem.Reason);
        json.WriteString("message", problem.Message);
        json.WriteEndObject();
    }

    private static void WriteStats(Utf8JsonWriter json, V1.Summary summary)
    {
        var counters = summary.Counters ?? new V1.Counters();
        json.WriteStartObject("stats");
        json.WriteString("engine", summary.Engine);
        json.WriteNumber("candidates", counters.Candidates);
        json.WriteNumber("microseconds", (long)Math.Round(counters.Microseconds));
        json.WriteNumber("filter_microseconds", (long)Math.Round(counters.FilterMicroseconds));
        json.WriteNumber("verify_microseconds", (long)Math.Round(counters.VerifyMicroseconds));
        json.WriteNumber("nodes_visited", counters.NodesVisited);
        json.WriteNumber("revision", summary.Revision);
        foreach (var (name, count) in counters.Details)
            json.WriteNumber(name, count);
        json.WriteEndObject();
    }

    private static void WriteDifference(Utf8JsonWriter json, V1.Difference difference)
    {
        json.WriteStartObject();
        json.WriteString("kind", difference.Kind.ToString().ToLowerInvariant());
        WriteArray(json, "query_vertices", difference.QueryVertices, json.WriteNumberValue);
        WriteArray(json, "record_vertices", difference.RecordVertices, json.WriteNumberValue);
        json.WriteString("query_label", difference.QueryLabel);
        json.WriteString("record_label", difference.RecordLabel);
        json.WriteNumber("cost", difference.Cost);
        json.WriteEndObject();
    }

    private static void WriteCoverage(Utf8JsonWriter json, V1.Coverage coverage)
    {
        json.WriteStartObject("coverage");
        WriteArray(json, "query_vertices", coverage.QueryVertices, json.WriteNumberValue);
        WriteArray(json, "record_vertices", coverage.RecordVertices, json.WriteNumberValue);
        json.WriteEndObject();
    }

    private static void WriteProperties(Utf8JsonWriter json, V1.Record record)
    {
        json.WriteStartObject("properties");
        foreach (var (name, value) in record.Properties)
        {
            if (value.HasNumber)
                json.WriteNumber(name, value.Number);
            else if (value.HasFlag)
                json.WriteBoolean(name, value.Flag);
            else
                json.WriteString(name, value.Text);
        }

        json.WriteEndObject();
    }

    private void WriteLine(string query, long count, IEnumerable<SourcedHit> hits, Action<Utf8JsonWriter> writeRest)
    {
        terminal.EndProgress();
        using (var json = new Utf8JsonWriter(
            line, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true }))
        {
            json.WriteStartObject();
            json.WriteString("query", query);
            json.WriteNumber("count", count);
            WriteArray(json, "hits", hits, row => WriteHit(json, row.Hit, row.Source));
            writeRest(json);
            json.WriteEndObject();
        }

        line.Write("\n"u8);
        Send();
    }

    private void Send()
    {
        terminal.Output.Write(line.WrittenSpan);
        line.ResetWrittenCount();
    }

    private void WriteHit(Utf8JsonWriter json, V1.Hit hit, string source)
    {
        if (line.WrittenCount >= HeldBytes)
        {
            json.Flush();
            Send();
        }

        json.WriteStartObject();
        json.WriteString("id"u8, hit.Id);
        if (layout.Sources)
            json.WriteString("source"u8, source);
        if (hit.HasDistance)
            json.WriteNumber("distance"u8, hit.Distance);
        if (hit.HasLowerBound)
            json.WriteNumber("lower_bound"u8, hit.LowerBound);
        if (hit.HasSimilarity)
            json.WriteNumber("similarity"u8, hit.Similarity);
        if (hit.Coverage is { } coverage)
            WriteCoverage(json, coverage);
        else if (layout.Mappings)
            WriteMapping(json, hit);
        if (hit.Record is { } record && (layout.AllProperties || layout.Columns.Count > 0))
            WriteProperties(json, record);
        json.WriteEndObject();
    }

    private void WriteMapping(Utf8JsonWriter json, V1.Hit hit)
    {
        WriteArray(json, "mapping", hit.Mapping, pair =>
        {
            json.WriteStartArray();
            json.WriteNumberValue(pair.Query);
            json.WriteNumberValue(pair.Record);
            json.WriteEndArray();
        });
        if (layout.Scores == Scores.Distance)
            WriteArray(json, "differences", hit.Differences, difference => WriteDifference(json, difference));
    }
}
