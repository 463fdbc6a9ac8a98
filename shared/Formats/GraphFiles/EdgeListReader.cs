using System.Globalization;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Reads one graph from a list of its edges. A line has the two ends, and then the columns that a header names, or a label and
/// a weight, or the dictionary of attributes that NetworkX writes. A line of one word is a vertex.
/// </summary>
internal sealed class EdgeListReader(ReadOptions options)
{
    private const int SampleLines = 20;

    private readonly AttributedGraph graph = new(options, "delete the comment or the column that says so");
    private readonly List<(string[] Cells, Dictionary<string, string> Attributes, int Line)> rows = [];
    private string[] header = [];
    private char? separator;
    private bool isDirected;

    /// <summary>Whether the first lines are pairs of whole numbers, or have a header of ends and no structures.</summary>
    public static bool IsEdgeList(ReadOnlySpan<char> sample, ReadOptions options)
    {
        List<string[]> rows = [];
        while (rows.Count < SampleLines && !sample.IsEmpty && options.StructureColumn.Length == 0)
        {
            if (Blanks.Trim(Blanks.TakeLine(ref sample)) is not ([not ('#' or '%'), ..] and var line))
                continue;
            line = line[..StartOfDictionary(line)];
            rows.Add(Cells(line, SeparatorOf(line)));
            if (!IsHeader(rows[0]) && !(rows[^1] is [var from, var to, .. { Length: <= 1 } rest]
                && long.TryParse(from, out _) && long.TryParse(to, out _) && Array.TrueForAll(rest, IsNumber)))
                return false;
        }

        // A table of assays may start with the columns "source" and "target" too.
        return rows.Count > 0 && !Array.Exists(rows[0], name => ColumnNames.StructureRank(name) > 0)
            && 2 * rows.Count(row => Array.Exists(row, IsMolecule)) < rows.Count;
    }

    public static IEnumerable<Piece> Split(TextLines lines, ReadOptions options)
    {
        lines.Keep();
        while (lines.TakeLine(out _))
        {
        }

        if (lines.TakeKept() is var text && Blanks.Trim(text.AsSpan()).Length > 0)
            yield return new Piece(1, text.Length, () => new EdgeListReader(options).Parse(text));
    }

    private static bool IsHeader(string[] cells) => cells is [var first, var second, ..]
        && (ColumnNames.Key(first), ColumnNames.Key(second))
            is ("source", "target") or ("from", "to") or ("src", "dst") or ("node1", "node2");

    // Names of nodes such as "C" and "Ann" have the shape of a structure too.
    private static bool IsMolecule(string cell) =>
        cell.Length > 2 && cell.AsSpan().ContainsAny('C', 'c') && StructureShape.IsStructure(cell);

    private static bool IsNumber(string cell) => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static int StartOfDictionary(ReadOnlySpan<char> line) =>
        line is [.., '}'] && line.IndexOf('{') is > 0 and var start ? start : line.Length;

    /// <summary>The first line shows the separator for all. Null stands for any white space.</summary>
    private static char? SeparatorOf(ReadOnlySpan<char> line) =>
        line.Contains('\t') ? '\t' : line.Contains(';') ? ';' : line.Contains(',') ? ',' : null;

    private static string[] Cells(ReadOnlySpan<char> line, char? usual)
    {
        List<string> cells = [];
        char separator = usual is { } sign && line.Contains(sign) ? sign : ' ';
        while (!(line = separator == ' ' ? Blanks.Trim(line) : line.TrimStart(' ')).IsEmpty)
        {
            int quoted = line[0] == '"' ? line[1..].IndexOf('"') + 2 : 0;
            int end = separator == ' ' ? line[quoted..].IndexOfAny(' ', '\t') : line[quoted..].IndexOf(separator);
            var cell = Blanks.Trim(end < 0 ? line : line[..(quoted + end)]);
            cells.Add((cell is ['"', .. var inside, '"'] ? inside : cell).ToString());
            line = end < 0 ? [] : line[(quoted + end + 1)..];
        }

        return [.. cells[..(cells.FindLastIndex(cell => cell.Length > 0) + 1)]];
    }

    private Entry Parse(string text)
    {
        var rest = text.AsSpan();
        for (int number = 1; !rest.IsEmpty; number++)
        {
            var line = Blanks.Trim(Blanks.TakeLine(ref rest));

            // SNAP and KONECT say in a comment whether the edges have a direction.
            if (line is ['#' or '%', .. var comment])
                isDirected |= Blanks.TakeWord(ref comment) is "Directed" or "asym";
            else if (!line.IsEmpty)
                AddRow(line, number);
        }

        string[] names = header.Length > 0 ? header : UnnamedColumns();
        AddNodes();
        foreach (var (cells, attributes, line) in rows.Where(row => row.Cells.Length > 1))
            AddEdge(cells, names, attributes, line);
        return graph.ToEntry();
    }

    private void AddRow(ReadOnlySpan<char> line, int number)
    {
        int start = StartOfDictionary(line);
        if (rows.Count == 0 && header.Length == 0)
            separator = SeparatorOf(line[..start]);
        string[] cells = Cells(line[..start], separator);
        if (cells.Length == 0)
            return;
        if (rows.Count == 0 && IsHeader(cells))
            header = cells;
        else if (cells[0].Length == 0 || cells is [_, "", ..])
            throw InputErrors.Malformed("an edge needs two ends", number);
        else if (!cells.SequenceEqual(header))
            rows.Add((cells, PythonDictionary.Read(line[start..], number), number));
        Limits.Check(rows.Count, (2 * Limits.Edges) + Limits.Vertices, "lines in an edge list");
    }

    /// <summary>With no header, the first column of numbers is the weight, and the first of words the label.</summary>
    private string[] UnnamedColumns()
    {
        int width = rows.Count == 0 ? 0 : rows.Max(row => row.Cells.Length);
        Limits.Check(width, 16, "columns in an edge list with no header");
        string[] names = new string[width];
        for (int column = 2; column < width; column++)
        {
            bool isNumeric = rows.TrueForAll(row => row.Cells.ElementAtOrDefault(column) is not [_, ..] cell || IsNumber(cell));
            string name = isNumeric ? LabelAttributes.Weight : "label";
            names[column] = names.Contains(name) ? ColumnNames.Unnamed(column) : name;
        }

        return names;
    }

    private void AddNodes()
    {
        var names = rows.SelectMany(row => row.Cells.Take(2)).Distinct().ToList();
        if (names.TrueForAll(name => long.TryParse(name, out _)))
            names = [.. names.OrderBy(name => long.Parse(name, CultureInfo.InvariantCulture))];
        names.ForEach(name => graph.AddNode(name, AttributedGraph.NoAttributes()));
    }

    private void AddEdge(string[] cells, string[] names, Dictionary<string, string> attributes, int line)
    {
        if (cells.Length > names.Length)
            throw InputErrors.Malformed($"the line has {cells.Length} cells, for {names.Length} columns", line);
        for (int column = 2; column < cells.Length; column++)
        {
            if (GraphWords.OfNumber(cells[column]) is { Length: > 0 } value)
                attributes[names[column]] = value;
        }

        // Gephi's column "Type" holds the direction.
        string? type = attributes.GetValueOrDefault("type")?.ToLowerInvariant();
        if (type is "directed" or "undirected")
            attributes.Remove("type");
        attributes.Remove("id");
        graph.AddEdge(cells[0], cells[1], attributes, isDirected || type == "directed", line);
    }
}
