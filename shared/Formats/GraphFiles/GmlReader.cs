using System.Net;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Reads the Graph Modelling Language: keys, each with a number, a quoted string or a list in brackets. Every top-level
/// <c>graph</c> is a record. Lists inside a node or an edge, such as <c>graphics</c>, are passed over.
/// </summary>
internal sealed class GmlReader(TextLines lines, ReadOptions options)
{
    private const string Open = "[", Close = "]";

    // Characters since the last graph.
    private int taken;

    public static bool IsGml(ReadOnlySpan<char> text)
    {
        // yEd and igraph start with their name and version.
        while (text.StartsWith("Creator") || text.StartsWith("Version"))
        {
            Blanks.TakeLine(ref text);
            text = Blanks.Trim(text);
        }

        return text.StartsWith("graph") && Blanks.Trim(text["graph".Length..]) is ['[', ..];
    }

    public static IEnumerable<Piece> Split(TextLines lines, ReadOptions options)
    {
        var reader = new GmlReader(lines, options);
        foreach (var (key, value, line) in reader.Pairs(isTop: true))
        {
            if (key == "graph" && value == Open)
                yield return reader.ReadGraph(line);
            else if (value == Open)
                reader.SkipList();
        }
    }

    private static string TextOf(string value) =>
        value is ['"', .. var quoted, '"'] ? WebUtility.HtmlDecode(quoted) : GraphWords.OfNumber(value);

    private Piece ReadGraph(long start)
    {
        List<(string Kind, Dictionary<string, string> Attributes, int Line)> parts = [];
        Dictionary<string, string> own = [];
        foreach (var (key, value, line) in Pairs())
        {
            if (value != Open)
                own[key] = value;
            else if (key is "node" or "edge")
                parts.Add((key, ReadAttributes(), (int)(line - start + 1)));
            else
                SkipList();
        }

        (int size, taken) = (taken, 0);
        return new Piece(start, size, () => ToGraph(own, parts).ToEntry());
    }

    private AttributedGraph ToGraph(
        Dictionary<string, string> own, List<(string Kind, Dictionary<string, string> Attributes, int Line)> parts)
    {
        var graph = new AttributedGraph(options, "set 'directed' to 0") { LabelsAreNames = true };
        bool isDirected = own.Remove("directed", out string? directed) && TextOf(directed) is not ("0" or "false");
        foreach (var (key, value) in own.Where(pair => pair.Key is not ("multigraph" or "hierarchic")))
        {
            if (TextOf(value) is { Length: > 0 } text)
                graph.Properties[key] = value[0] == '"' ? PropertyValue.Of(text) : CellValues.Read(text);
        }

        foreach (var (kind, attributes, line) in parts)
        {
            attributes.Remove("id", out string? id);
            if (kind == "node")
            {
                graph.AddNode(id ?? throw InputErrors.Malformed("a node has no id", line), attributes, line);
                continue;
            }

            if (!attributes.Remove("source", out string? source) || !attributes.Remove("target", out string? target))
                throw InputErrors.Malformed("an edge needs a source and a target", line);
            attributes.Remove("key");
            bool hasArrow = attributes.Remove("directed", out directed) ? directed != "0" : isDirected;
            graph.AddEdge(source, target, attributes, hasArrow, line);
        }

        return graph;
    }

    private Dictionary<string, string> ReadAttributes()
    {
        var attributes = AttributedGraph.NoAttributes();
        foreach (var (key, value, _) in Pairs())
        {
            // A key that comes again makes a list. Past the length of a label, more of it changes nothing.
            if (value == Open)
                SkipList();
            else if (TextOf(value) is { Length: > 0 } text && !attributes.TryAdd(key, text))
                attributes[key] += attributes[key].Length <= Limits.LabelLength ? $",{text}" : "";
        }

        return attributes;
    }

    /// <summary>The keys and values up to the end of the list. The caller reads or skips a value that opens another.</summary>
    private IEnumerable<(string Key, string Value, long Line)> Pairs(bool isTop = false)
    {
        while (NextToken(mayEnd: isTop) is { } key && (key != Close || isTop))
        {
            long line = lines.Line;
            if (!char.IsLetter(key[0]) && key[0] != '_')
                throw InputErrors.Malformed($"expected a key of GML, not {InputErrors.Quote(key)}", line);
            yield return NextToken() is { } value and not Close
                ? (key, value, line)
                : throw InputErrors.Malformed($"the key {InputErrors.Quote(key)} has no value", line);
        }
    }

    private void SkipList()
    {
        for (int depth = 1; depth > 0;)
            depth += NextToken() switch { Open => 1, Close => -1, _ => 0 };
    }

    /// <summary>A bracket, a word, or a string with its quotes. Null at the end of the file.</summary>
    private string? NextToken(bool mayEnd = false)
    {
        while (lines.Ahead(2) is [var next, ..] && (Blanks.Is(next) || next == '#'))
        {
            if (next == '#')
                lines.TakeLine(out _);
            else
                lines.Take(1);
        }

        var text = lines.Ahead(1);
        if (text.IsEmpty)
            return mayEnd ? null : throw InputErrors.Malformed("the file ends within a list of GML", lines.Line);
        char first = text[0];
        int length = 1;
        while (first is not ('[' or ']') && (text = lines.Ahead(length + 1)).Length > length
            && (first == '"' ? text[length] != '"' : !Blanks.Is(text[length]) && text[length] is not ('[' or ']')))
            length++;
        if (first == '"' && length++ == text.Length)
            throw InputErrors.Malformed("a string opens a quote and does not close it", lines.Line);
        Limits.Check(taken += length + 1, InputLimits.RecordCharacters, "characters in one graph");
        return lines.Take(length).ToString();
    }
}
