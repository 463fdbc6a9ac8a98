using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>What each column of a table is for, as its name and its first rows show. Any thread may read a row with it.</summary>
internal sealed class TableColumns
{
    private readonly ReadOptions options;
    private readonly string[] names;
    private readonly int structure, id;
    private readonly Notation notation;
    private readonly DecimalSign[] signs;
    private readonly bool[] numeric;

    /// <param name="header">Empty if the table has none.</param>
    /// <param name="rows">The first rows under the header.</param>
    public TableColumns(string[] header, int structure, List<string[]> rows, char separator, ReadOptions options)
    {
        (this.options, this.structure) = (options, structure);
        names = header.Length > 0 ? [.. header] : new string[rows.Max(row => row.Length)];
        for (int column = 0; column < names.Length; column++)
            names[column] = string.IsNullOrEmpty(names[column]) ? ColumnNames.Unnamed(column) : names[column];
        id = options.IdColumn.Length > 0 ? ChosenId() : header.Length > 0 ? NamedId(rows) : UnnamedId(rows);
        bool patterns = options.WantsSmarts || ColumnNames.SaysSmarts(names[structure])
            || (!ColumnNames.SaysSmiles(names[structure]) && StructureShape.ArePatterns(Cells(rows, structure)));
        notation = patterns ? Notation.Smarts : Notation.Smiles;
        signs = DecimalSigns.Find(rows, names.Length, separator, id);
        numeric = new bool[names.Length];
        for (int column = 0; column < Math.Min(names.Length, 2 * Limits.Properties); column++)
            numeric[column] = Cells(rows, column).Sum(cell => CellValues.ReadNumber(cell, signs[column]) is null ? -1 : 1) > 0;
        MakePropertyNamesDistinct();
    }

    /// <summary>The columns of a list whose header is split by spaces.</summary>
    public static TableColumns Find(string[] header, List<string[]> rows, ReadOptions options)
    {
        int structure = options.StructureColumn.Length > 0
            ? ColumnNames.IndexOf(header, options.StructureColumn)
            : Array.IndexOf(header, header.MaxBy(ColumnNames.StructureRank));
        return structure >= 0
            ? new TableColumns(header, structure, rows, ' ', options)
            : throw ColumnNames.Missing(options.StructureColumn, header, "structure_column");
    }

    /// <summary>The cells of one column that are not empty, trimmed.</summary>
    public static List<string> Cells(List<string[]> rows, int column)
    {
        List<string> cells = [];
        foreach (string[] row in rows)
        {
            if (Cell(row, column) is { Length: > 0 } cell)
                cells.Add(cell);
        }

        return cells;
    }

    public static string Cell(string[] row, int column) => (uint)column < (uint)row.Length ? CellGuard.Remove(row[column]) : "";

    public Entry Read(string[] row)
    {
        if (row.Length > names.Length && Array.FindIndex(row, names.Length, cell => Blanks.Trim(cell).Length > 0) >= 0)
        {
            throw InputErrors.Malformed(
                $"the row has {row.Length} cells, for {names.Length} columns; a cell with the separator needs quotes");
        }

        string text = Cell(row, structure);
        if (text.Length == 0)
            throw InputErrors.Malformed($"the row has no structure in column {InputErrors.Quote(names[structure])}");

        string? warning = null;
        var properties = new List<KeyValuePair<string, PropertyValue>>(names.Length - (id < 0 ? 1 : 2));
        for (int column = 0; column < Math.Min(row.Length, names.Length); column++)
        {
            if (column != structure && column != id && ValueOf(row[column], column, ref warning) is { } value)
                properties.Add(new(names[column], value));
        }

        var entry = StructureEntries.Read(text, notation, options).With(Cell(row, id), properties);
        return warning is null ? entry : entry with { FileWarning = warning };
    }

    private PropertyValue? ValueOf(string cell, int column, ref string? warning)
    {
        if (CellGuard.IsGuarded(cell))
            return PropertyValue.Of(cell[1..]);
        if (Blanks.Trim(cell) is not { Length: > 0 } text)
            return null;
        var value = CellValues.Read(text, signs[column]);
        if (value.Type == PropertyType.Text && CellValues.LooksTyped(text))
        {
            warning = $"column {InputErrors.Quote(names[column])} has numbers whose comma or point could mean two things, and "
                + "they were kept as text; write them with a decimal point and no thousands mark";
        }
        else if (value.Type == PropertyType.Text && numeric[column])
        {
            warning = $"column {InputErrors.Quote(names[column])} is mostly numbers, but here and perhaps later it has text, "
                + "which a filter on numbers does not match";
        }

        return value;
    }

    private int ChosenId()
    {
        int column = ColumnNames.IndexOf(names, options.IdColumn);
        if (column == structure)
            throw new GraphSieveException(Fault.InvalidArgument, "the ids and the structures need a column each", "id_column");
        return column >= 0 || options.IdColumn == ColumnNames.NoColumn
            ? column
            : throw ColumnNames.Missing(options.IdColumn, names, "id_column");
    }

    /// <summary>"id" always holds the ids. Among other likely names, a column whose values are all distinct goes first.</summary>
    private int NamedId(List<string[]> rows)
    {
        int best = -1, bestScore = 0;
        for (int column = 0; column < names.Length; column++)
        {
            int rank = column == structure ? 0 : ColumnNames.IdRank(names[column]);
            if (rank == ColumnNames.PlainId)
                return column;
            if (rank == 0)
                continue;
            var cells = Cells(rows, column);
            int distinct = cells.ToHashSet().Count;
            int score = distinct == rows.Count ? rank + ColumnNames.PlainId
                : rank >= ColumnNames.UsualId && 2 * distinct >= cells.Count ? rank
                : 0;
            if (score > bestScore)
                (best, bestScore) = (column, score);
        }

        return best;
    }

    /// <summary>With no header, the ids are in the first column of distinct values that are not measurements.</summary>
    private int UnnamedId(List<string[]> rows)
    {
        for (int column = 0; column < Math.Min(names.Length, Limits.Properties); column++)
        {
            var cells = Cells(rows, column);
            bool areCodes =
                cells.TrueForAll(cell => !CellValues.LooksTyped(cell) || (column == 0 && cell.All(char.IsAsciiDigit)));
            if (column != structure && areCodes && cells.ToHashSet().Count == rows.Count)
                return column;
        }

        return -1;
    }

    private void MakePropertyNamesDistinct()
    {
        HashSet<string> taken = [];
        for (int column = 0; column < names.Length; column++)
        {
            while (column != structure && column != id && !taken.Add(names[column]))
                names[column] += $"_{column + 1}";
        }
    }
}
