namespace GraphSieve.Formats;

/// <summary>One line of an edge list, with the two ends as its first cells.</summary>
/// <param name="Dictionary">The attributes that NetworkX writes in braces, or empty.</param>
internal sealed record EdgeRow(string[] Cells, string Dictionary, int Line);

/// <summary>Splits an edge list into rows. One with a header and a separator is a table, and is quoted as one.</summary>
internal sealed class EdgeListRows
{
    private const int HeaderLines = 20;

    private static readonly (string From, string To)[] EndNames =
        [("source", "target"), ("from", "to"), ("src", "dst"), ("node1", "node2")];

    private readonly string text;
    private readonly int headerLine;
    private readonly int[] order = [];

    public EdgeListRows(string text)
    {
        this.text = text;
        foreach (var (line, number) in Lines().Take(HeaderLines))
        {
            char? separator = SeparatorOf(line.AsSpan(0, StartOfDictionary(line)));
            string[] names = Cells(line, separator), keys = Array.ConvertAll(names, ColumnNames.Key);
            int[] ends = EndNames.Select(pair => (int[])[Array.IndexOf(keys, pair.From), Array.IndexOf(keys, pair.To)])
                .FirstOrDefault(found => found.Min() >= 0, []);
            if (ends.Length == 0)
                continue;
            order = [.. ends.Union(Enumerable.Range(0, names.Length))];
            (Header, Separator, headerLine) = (Reorder(names), separator, number);
            return;
        }

        string first = Lines().FirstOrDefault().Text ?? "";
        Separator = SeparatorOf(first.AsSpan(0, StartOfDictionary(first)));
    }

    /// <summary>Empty if there is none. The lines above it are titles.</summary>
    public string[] Header { get; } = [];

    /// <summary>Null stands for any white space.</summary>
    public char? Separator { get; }

    public static bool MayHaveHeader(ReadOnlySpan<char> text)
    {
        // "node" stands for "Node 1" and "node_1" alike.
        foreach (var (from, _) in EndNames)
        {
            if (text.Contains(from.AsSpan().TrimEnd('1'), StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    public IEnumerable<EdgeRow> Read() => (Header.Length > 0 && Separator is { } separator ? AsTable(separator) : AsLines())
        .Where(row => row.Line > headerLine && row.Cells.Length > 0 && !row.Cells.SequenceEqual(Header));

    private static int StartOfDictionary(string line) =>
        line is [.., '}'] && line.IndexOf('{') is > 0 and var start ? start : line.Length;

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

        return [.. cells];
    }

    private IEnumerable<(string Text, int Number)> Lines()
    {
        using var lines = new TextLines(text);
        while (lines.TakeLine(out var line))
        {
            if (Blanks.Trim(line) is [not ('#' or '%'), ..] content)
                yield return (content.ToString(), (int)lines.Line - 1);
        }
    }

    private IEnumerable<EdgeRow> AsLines() => Lines().Select(line => new EdgeRow(
        Reorder(Cells(line.Text.AsSpan(0, StartOfDictionary(line.Text)), Separator)),
        line.Text[StartOfDictionary(line.Text)..],
        line.Number));

    private IEnumerable<EdgeRow> AsTable(char separator)
    {
        using var lines = new TextLines(text);
        foreach (var (line, cells, isUnclosed) in TableRows.Read(lines, separator))
        {
            if (cells is [['#' or '%', ..], ..] && cells.Length < Header.Length)
                continue;
            yield return isUnclosed && line > headerLine
                ? throw InputErrors.Malformed("a cell opens a quote and does not close it", line)
                : new EdgeRow(Reorder(Array.ConvertAll(cells, cell => Blanks.Trim(cell))), "", (int)line);
        }
    }

    /// <summary>The cells with the ends first, and no empty ones last.</summary>
    private string[] Reorder(string[] cells)
    {
        string[] ordered = [.. order.Select(column => cells.ElementAtOrDefault(column) ?? ""), .. cells.Skip(order.Length)];
        return ordered[..(Array.FindLastIndex(ordered, cell => cell.Length > 0) + 1)];
    }
}
