using System.Globalization;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Reads one graph from a list of its edges. A line has the two ends, and then the columns that a header names, or a label and
/// a weight, or the dictionary of attributes that NetworkX writes. With no header, a line of one word is a vertex.
/// </summary>
internal static class EdgeListReader
{
    private const int TopLength = 1 << 12, SampleRows = 20, MaxUnnamedColumns = 16;

    /// <summary>Whether the first lines are pairs of whole numbers, or have a header of ends and no structures.</summary>
    public static bool IsEdgeList(ReadOnlySpan<char> sample, ReadOptions options)
    {
        // Lists and tables of molecules are told apart here, at next to no cost.
        var top = Blanks.Trim(sample[..Math.Min(sample.Length, TopLength)]);
        bool mayBe = top is ['#' or '%' or '-' or (>= '0' and <= '9'), ..] || EdgeListRows.MayHaveHeader(top);
        if (!mayBe || options.StructureColumn.Length > 0 || top.Contains("smiles", StringComparison.OrdinalIgnoreCase)
            || top.Contains("InChI=", StringComparison.Ordinal))
            return false;
        var list = new EdgeListRows(sample.ToString());
        List<string[]> rows = [];
        GraphSieveException? cut = null;
        using var source = list.Read().GetEnumerator();
        while (rows.Count < SampleRows && source.TryMoveNext(ref cut))
            rows.Add(source.Current.Cells);
        if (list.Header.Length == 0)
        {
            return rows.Count > 0 && rows.TrueForAll(row => row is [var from, var to, .. { Length: <= 1 } rest]
                && long.TryParse(from, out _) && long.TryParse(to, out _) && Array.TrueForAll(rest, IsNumber));
        }

        // A table of assays may have the columns "source" and "target" too.
        return !Array.Exists(list.Header, name => ColumnNames.StructureRank(name) > 0)
            && 2 * rows.Count(row => Array.Exists(row, IsMolecule)) < Math.Max(rows.Count, 1);
    }

    public static IEnumerable<Piece> Split(TextLines lines, ReadOptions options)
    {
        lines.Keep();
        while (lines.TakeLine(out _))
        {
        }

        if (lines.TakeKept() is var text && Blanks.Trim(text.AsSpan()).Length > 0)
            yield return new Piece(1, text.Length, () => Parse(text, options));
    }

    // Names of nodes such as "C" and "Ann" have the shape of a structure too.
    private static bool IsMolecule(string cell) =>
        cell.Length > 2 && cell.AsSpan().ContainsAny('C', 'c') && StructureShape.IsStructure(cell);

    private static bool IsNumber(string cell) => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static Entry Parse(string text, ReadOptions options)
    {
        const int MaxRows = (2 * Limits.Edges) + Limits.Vertices;
        var list = new EdgeListRows(text);
        var rows = list.Read().Take(MaxRows + 1).ToList();
        Limits.Check(rows.Count, MaxRows, "lines in an edge list");
        int minCells = list.Header.Length > 0 ? 2 : 1;
        if (rows.Find(row => row.Cells.Length < minCells || row.Cells is ["", ..] or [_, "", ..]) is { } lone)
            throw InputErrors.Malformed("an edge needs two ends", lone.Line);

        var graph = new AttributedGraph(options, "delete the comment or the column that says so")
        {
            IsDirected = SaysDirected(text),
        };
        var nodes = rows.SelectMany(row => row.Cells.Take(2)).Distinct().ToList();
        if (nodes.TrueForAll(name => long.TryParse(name, out _)))
            nodes = [.. nodes.OrderBy(name => long.Parse(name, CultureInfo.InvariantCulture))];
        nodes.ForEach(name => graph.AddNode(name, AttributedGraph.NoAttributes()));
        string[] names = list.Header.Length > 0 ? list.Header : UnnamedColumns(rows);
        foreach (var row in rows.Where(row => row.Cells.Length > 1))
            AddEdge(graph, row, names, hasDecimalCommas: list.Separator == ';');
        return graph.ToEntry();
    }

    // SNAP and KONECT say in a comment at the top whether the edges have a direction.
    private static bool SaysDirected(ReadOnlySpan<char> text)
    {
        for (text = Blanks.Trim(text); Blanks.TakeLine(ref text) is ['#' or '%', .. var comment];)
        {
            if (Blanks.TakeWord(ref comment) is "Directed" or "asym")
                return true;
        }

        return false;
    }

    /// <summary>With no header, the first column of numbers is the weight, and the first of words the label.</summary>
    private static string[] UnnamedColumns(List<EdgeRow> rows)
    {
        int width = rows.Count == 0 ? 0 : rows.Max(row => row.Cells.Length);
        Limits.Check(width, MaxUnnamedColumns, "columns in an edge list with no header");
        string[] names = new string[width];
        for (int column = 2; column < width; column++)
        {
            bool isNumeric = rows.TrueForAll(row => row.Cells.ElementAtOrDefault(column) is not [_, ..] cell || IsNumber(cell));
            string name = isNumeric ? LabelAttributes.Weight : "label";
            names[column] = names.Contains(name) ? ColumnNames.Unnamed(column) : name;
        }

        return names;
    }

    private static void AddEdge(AttributedGraph graph, EdgeRow row, string[] names, bool hasDecimalCommas)
    {
        var (cells, dictionary, line) = row;
        if (cells.Length > names.Length)
            throw InputErrors.Malformed($"the line has {cells.Length} cells, for {names.Length} columns", line);
        var attributes = PythonDictionary.Read(dictionary, line);
        for (int column = 2; column < cells.Length; column++)
        {
            if (GraphWords.OfNumber(cells[column]) is { Length: > 0 } value)
                attributes[names[column]] = value;
        }

        // R writes NA for a missing value, and spreadsheets separate by semicolons where the decimal sign is a comma.
        if (attributes.Remove(LabelAttributes.Weight, out string? weight) && weight != "NA")
            attributes[LabelAttributes.Weight] = hasDecimalCommas ? weight.Replace(',', '.') : weight;

        // Gephi's column "Type" holds the direction.
        string? type = attributes.GetValueOrDefault("type")?.ToLowerInvariant();
        if (type is "directed" or "undirected")
            attributes.Remove("type");
        attributes.Remove("id");
        graph.AddEdge(cells[0], cells[1], attributes, type == "directed", line);
    }
}
