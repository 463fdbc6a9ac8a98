using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Where a table is in its file: the separator, the header under any title, and the column of structures. Each separator
/// is tried on the first rows, and the reading that best shows such a column wins.
/// </summary>
/// <param name="Header">Empty if there is none.</param>
/// <param name="Rows">The first rows of data.</param>
/// <param name="FirstLine">The line that the data starts on, or after.</param>
internal sealed record TableLayout(char Separator, string[] Header, int Structure, List<string[]> Rows, long FirstLine)
{
    private const int SampleLength = 1 << 17;
    private const int SampleRows = 300;

    // Rows in which the header and the first structures are looked for.
    private const int TopRows = 40;

    /// <summary>Whether reading the file as a structure and a name on each line would miss something.</summary>
    public bool IsMoreThanLines =>
        (Header.Length > 0 ? Header : Rows[0]).Length > 1
        && (Rank >= ColumnNames.Certain || ColumnNames.AreHeader(Header) || Separator is ',' or ';' or ' ' || Structure > 0);

    public bool HasMolfiles => Rows.Exists(row => MolfileText.IsOne(TableColumns.Cell(row, Structure)));

    private int Rank { get; init; }

    private int Score { get; init; }

    public static TableLayout? Find(TextLines lines, ReadOptions options)
    {
        string sample = lines.Sample(SampleLength).ToString();
        var rest = Blanks.Trim(sample.AsSpan());
        var firstLine = Blanks.TakeLine(ref rest);
        TableLayout? best = null;
        foreach (char separator in "\t,;| ")
        {
            // Spaces separate only where text is in quotes, as R writes it.
            if (separator == ' ' && !(firstLine is ['"', ..] && sample.Contains("\" \"", StringComparison.Ordinal)))
                continue;

            // A tab also stands for no separator at all.
            if (!sample.Contains(separator) && (separator != '\t' || firstLine.ContainsAny(',', ';')))
                continue;
            var layout = Find(Sample(sample, separator), separator, options);
            if (layout is not null && (best is null || layout.Score > best.Score))
                best = layout;
        }

        return best;
    }

    /// <summary>Says why <see cref="Find(TextLines, ReadOptions)"/> found nothing. Null if the file has no rows.</summary>
    public static GraphSieveException? Explain(TextLines lines, ReadOptions options)
    {
        string sample = lines.Sample(SampleLength).ToString();
        var rows = ",;\t".SelectMany(separator => Sample(sample, separator).Take(5));
        if (Blanks.Trim(sample.AsSpan().Trim(",;\t\r\n ")).IsEmpty || rows.MaxBy(row => row.Cells.Length) is not { } widest)
            return null;
        if (options.StructureColumn.Length == 0 && sample.Contains("InChI=1", StringComparison.Ordinal))
            return InputErrors.Malformed("the table gives its structures as InChI, which is not read; add a column of SMILES");
        return options.StructureColumn.Length > 0
            ? ColumnNames.Missing(options.StructureColumn, widest.Cells, "structure_column")
            : InputErrors.Malformed($"none of the columns {ColumnNames.List(widest.Cells)} holds SMILES, SMARTS or molfiles; "
                + "name the structure column");
    }

    private static List<TableRow> Sample(string text, char separator)
    {
        using var lines = new TextLines(text);
        List<TableRow> rows = [];
        foreach (var row in TableRows.Read(lines, separator).Where(row => !row.IsSlashComment))
        {
            // The sample may end within a molfile, whose lines would then pass for rows.
            if (rows.Count == SampleRows || (row.IsUnclosed && rows is [.., var last] && last.Cells.Any(IsMolfile)))
                break;
            if (!row.IsUnclosed)
                rows.Add(SplitStructures.Rejoin(row, separator));
        }

        if (rows is [var top, ..] && RowNames.Complete(top.Cells, rows[1..].ConvertAll(row => row.Cells)) is { } header)
            rows[0] = top with { Cells = header };
        return rows;

        static bool IsMolfile(string cell) => MolfileText.IsOne(cell);
    }

    private static TableLayout? Find(List<TableRow> rows, char separator, ReadOptions options)
    {
        var top = rows[..Math.Min(rows.Count, TopRows)];
        TableLayout? best = null;
        int columns = top.Count == 0 ? 0 : Math.Min(top.Max(row => row.Cells.Length), 2 * Limits.Properties);
        for (int column = 0; column < columns; column++)
        {
            if (Judge(top, column, separator, options) is not var (header, first, rank, score) || score <= best?.Score)
                continue;
            string[] names = header < 0 ? [] : Array.ConvertAll(top[header].Cells, CellGuard.Remove);
            long line = header < 0 ? top[first].Line : top[header].Line + 1;
            var data = rows[first..].ConvertAll(row => row.Cells);
            best = new TableLayout(separator, names, column, data, line) { Rank = rank, Score = score };
        }

        return best;
    }

    /// <summary>
    /// How well a column would do for the structures: first by its name, then by the table's width, then by content.
    /// </summary>
    private static (int Header, int First, int Rank, int Score)? Judge(
        List<TableRow> rows, int column, char separator, ReadOptions options)
    {
        string[] cells = [.. rows.Select(row => TableColumns.Cell(row.Cells, column))];
        bool[] shaped = [.. cells.Select((cell, row) =>
            StructureShape.IsWholeCell(cell) && !SplitStructures.IsPiece(rows[row].Cells, column, separator))];
        int first = Array.IndexOf(shaped, true);
        var (header, rank) = FindHeader(rows, cells, first, options);
        bool byNumber = int.TryParse(options.StructureColumn, out int number) && number == column + 1;
        if (options.StructureColumn.Length > 0 && header < 0 && !byNumber)
            return null;

        int found = shaped.AsSpan(header + 1).Count(true);
        int length = cells.Where((_, row) => row > header && shaped[row]).Sum(cell => Math.Min(cell.Length, 20));
        if (header >= 0 && rank < ColumnNames.Certain && found == 0)
            return null;
        if (header < 0)
        {
            if (found == 0 || (!byNumber && 2 * found < cells.Skip(first).Count(cell => cell.Length > 0)))
                return null;
            (header, first) = GuessHeader(rows, cells, first);
        }

        int width = Math.Min(rows[header < 0 ? first : header].Filled, 9);
        int preference = options.WantsSmarts && header >= 0 && ColumnNames.SaysSmarts(cells[header]) ? 2 : 0;

        // Among columns with names of one rank, the top and first wins: an export puts its structures before any property.
        int tieBreak = rank > 0 ? TopRows - header : length;
        int score = (Math.Min(found, 1) << 24) + ((rank + preference) << 20) + (width << 16) + tieBreak;
        return (header, header < 0 ? first : header + 1, rank, score);
    }

    /// <summary>The row above the first structure with the best name for the column, and of those the lowest; or -1.</summary>
    private static (int Row, int Rank) FindHeader(List<TableRow> rows, string[] cells, int first, ReadOptions options)
    {
        (int Row, int Rank) best = (-1, 0);
        bool chosen = options.StructureColumn.Length > 0;
        for (int row = 0; row < (first < 0 ? cells.Length : first + 1); row++)
        {
            int rank = !chosen ? ColumnNames.StructureRank(cells[row])
                : cells[row] == options.StructureColumn ? ColumnNames.Certain + 1
                : cells[row].Equals(options.StructureColumn.Trim(), StringComparison.OrdinalIgnoreCase) ? ColumnNames.Certain
                : 0;

            // A title may name the format too, and a bad first record may be called "bad_smiles". A header fills more cells.
            bool better = best.Row < 0 || rank > best.Rank || (rank == best.Rank && rows[row].Filled > rows[best.Row].Filled);
            bool isTitle = rank < ColumnNames.Certain && row + 1 < first && rows[row].Filled < rows[first - 1].Filled;
            if (rank > 0 && better && !isTitle)
                best = (row, rank);
        }

        return best;
    }

    /// <summary>
    /// With no telling name, the rows as wide as the data belong to the table, and the top one is its header if it is
    /// all words.
    /// </summary>
    private static (int Header, int First) GuessHeader(List<TableRow> rows, string[] cells, int first)
    {
        int top = first;
        while (top > 0 && (HasStructure(rows[top - 1])
            || (rows[top - 1].Filled >= Math.Min(2, rows[first].Filled) && rows[top - 1].Cells.Length >= rows[first].Filled)))
            top--;
        bool isHeader = top < first && cells[top].All(sign => char.IsLetter(sign) || " _-.".Contains(sign))
            && !Array.Exists(rows[top].Cells, cell => CellValues.LooksTyped(Blanks.Trim(cell))) && !HasStructure(rows[top]);
        return (isHeader ? top : -1, top);

        // A record whose structure is in another column must be refused, and not passed over. A word has no brackets or digits.
        static bool HasStructure(TableRow row) =>
            Array.Exists(row.Cells, cell => !cell.All(char.IsLetter) && StructureShape.IsWholeCell(cell));
    }
}
