using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Reads the costs of changing labels from a table: a matrix with labels along both sides, or a list of pairs.
/// </summary>
public static class CostFile
{
    private const int MostCharacters = 8 << 20;

    /// <param name="encoding">Empty to recognise it.</param>
    /// <exception cref="GraphSieveException">If the file cannot be read. It gives the line at fault.</exception>
    public static V1.MutationDistance Read(string path, string encoding = "")
    {
        using var file = InputFiles.Open(path);
        return Read(file, encoding);
    }

    /// <inheritdoc cref="Read(string, string)"/>
    public static V1.MutationDistance Read(Stream stream, string encoding = "")
    {
        using var bytes = new PeekedStream(stream);
        if (FormatRecognition.IsPacked(bytes.Head))
            throw InputErrors.Malformed("the file is a workbook or an archive; save the table of costs as CSV");
        using var lines = new TextLines(new TextDecoder(bytes, encoding));
        var text = lines.Ahead(MostCharacters + 1);
        Limits.Check(text.Length, MostCharacters, "characters in a table of costs");
        string whole = text.ToString();

        // Damage in the encoding shows only once the text before it is used up.
        lines.Take(whole.Length);
        lines.Ahead(1);
        var (rows, separator) = Split(whole);
        return new CostTable(rows, separator).Read();
    }

    /// <summary>
    /// Splits at the separator that gives the most rows of three cells or more. Runs of blanks are the last resort.
    /// </summary>
    private static (List<TableRow> Rows, char Separator) Split(string text)
    {
        string aligned = string.Join('\n', text.ReplaceLineEndings("\n").Split('\n')
            .Select(line => string.Join('\t', line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))));
        var readings = "\t;|,".Select(separator => (Rows: Rows(text, separator), separator)).ToList();
        var best = readings.MaxBy(reading => Wide(reading.Rows));
        var byBlanks = Rows(aligned, '\t');
        return 2 * Wide(best.Rows) >= best.Rows.Count || Wide(best.Rows) >= Wide(byBlanks) ? best : (byBlanks, '\t');

        static int Wide(List<TableRow> rows) => rows.Count(row => row.Cells.Length >= 3);
    }

    private static List<TableRow> Rows(string text, char separator)
    {
        using var lines = new TextLines(text);
        var rows = TableRows.Read(lines, separator).Where(row => !IsComment(row)).ToList();

        // A table need not start in a sheet's first column.
        int indent = rows.Where(row => row.Filled > 1).Select(row => Array.FindIndex(row.Cells, cell => Blanks.Trim(cell) != ""))
            .DefaultIfEmpty().Min();
        return rows.ConvertAll(row => row with { Cells = [.. row.Cells.Skip(indent).Select(CellGuard.Remove)] })
            .FindAll(row => row.Filled > 0);
    }

    /// <summary>A lone # may be a label: that of a triple bond.</summary>
    private static bool IsComment(TableRow row) =>
        Blanks.Trim(row.Cells[0]) is ['#', _, ..] || (row.Filled == 1 && row.Cells[0] == "#");
}
