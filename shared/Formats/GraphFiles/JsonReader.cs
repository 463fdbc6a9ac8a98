using System.Text;
using System.Text.Json;
using Google.Protobuf;

namespace GraphSieve.Formats;

/// <summary>
/// Reads JSON objects that stand one a line, one after another, or in an array. Each is a node-link graph, or a record or
/// graph message in protobuf's JSON form.
/// </summary>
internal static class JsonReader
{
    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static IEnumerable<Piece> Split(TextLines lines, ReadOptions options)
    {
        if (options.InRecord)
            throw InputErrors.Malformed("the text of a JSON record cannot be JSON again; put its graph in 'graph'");
        bool inArray = false;
        while (lines.Ahead(1) is [var next, ..])
        {
            long start = lines.Line;
            if (next == '{')
            {
                yield return Piece.Of(start, lines.Take(ObjectLength(lines, inArray)).ToString(), options, Parse);
            }
            else if (Blanks.Is(next) || next == ',' || next == (inArray ? ']' : '['))
            {
                inArray ^= next is '[' or ']';
                lines.Take(1);
            }
            else
            {
                lines.TakeLine(out var line);
                var error = InputErrors.Malformed($"expected a JSON object, not {InputErrors.Quote(line)}");
                if (line is not (['#', ..] or ['/', '/', ..]))
                    yield return inArray ? throw error.AtLine(start) : Piece.Refused(start, error);
            }
        }

        if (inArray)
            throw InputErrors.Malformed("the file ends within its JSON array", lines.Line);
    }

    /// <summary>
    /// The length up to the closing brace. In JSON lines, a broken object ends with its line, and spares the next.
    /// </summary>
    private static int ObjectLength(TextLines lines, bool inArray)
    {
        bool mayBeOneLine = !inArray && lines.Ahead(64)[1..].TrimStart(" \t") is not ['\r' or '\n', ..];
        bool inString = false;
        int depth = 0;
        var text = lines.Ahead(2);
        for (int at = 0; at < text.Length; at++)
        {
            if (at + 3 > text.Length)
                text = lines.Ahead(at + 3);
            char next = text[at];
            if (next is '\r' or '\n' && mayBeOneLine && (inString || text[(at + 1)..] is ['{', ..]))
                return at;
            if (inString && next == '\\' && text[(at + 1)..] is ['"' or '\\', ..])
                at++;
            else if (next == '"')
                inString = !inString;
            else if (!inString && next is '{' or '}' && (depth += next == '{' ? 1 : -1) == 0)
                return at + 1;
        }

        // The end may be that of what could be read of a damaged file. The object is not whole either way.
        return text.Length;
    }

    /// <summary>Python writes NaN and Infinity, which JSON lacks. NaN is a missing value, and an infinity becomes text.</summary>
    private static string WithoutNonFinite(string text)
    {
        var strict = new StringBuilder(text.Length);
        bool inString = false;
        for (int at = 0; at < text.Length;)
        {
            var rest = text.AsSpan(at);
            inString ^= rest[0] == '"';
            var (length, replacement) = inString ? (rest is ['\\', _, ..] ? 2 : 1, null)
                : rest.StartsWith("NaN") ? (3, "null")
                : rest.StartsWith("Infinity") ? (8, "\"Infinity\"")
                : rest.StartsWith("-Infinity") ? (9, "\"-Infinity\"")
                : (1, (string?)null);
            strict.Append(replacement is null ? rest[..length] : replacement);
            at += length;
        }

        return strict.ToString();
    }

    private static Entry Parse(string text, ReadOptions options)
    {
        if (text.Contains("NaN", StringComparison.Ordinal) || text.Contains("Infinity", StringComparison.Ordinal))
            text = WithoutNonFinite(text);
        try
        {
            using var document = JsonDocument.Parse(text, Lenient);
            var root = document.RootElement;
            if (root.TryGetProperty("nodes", out _))
                return NodeLinkReader.Read(root, options);

            // Protobuf's parser takes only strict JSON, and does not say where it is not.
            JsonDocument.Parse(text).Dispose();
            var record = root.TryGetProperty("vertices", out _)
                ? new V1.Record { Graph = JsonParser.Default.Parse<V1.Graph>(text) }
                : JsonParser.Default.Parse<V1.Record>(text);
            return record.ToEntry(new ReadOptions { Kind = options.Kind, AsQueries = options.AsQueries, InRecord = true });
        }
        catch (JsonException error)
        {
            string reason = error.Message.Split([" Change the reader", " LineNumber"], StringSplitOptions.None)[0];
            throw InputErrors.Malformed(
                $"the JSON is not well formed at byte {error.BytePositionInLine + 1}: {reason}", (error.LineNumber ?? 0) + 1);
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidJsonException)
        {
            throw InputErrors.Malformed($"the object is neither a record nor a node-link graph: {error.Message}");
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // Half of a surrogate pair in a string, or a null where a message needs a value.
            throw InputErrors.Malformed($"the JSON has a value that cannot be read: {error.Message}");
        }
    }
}
