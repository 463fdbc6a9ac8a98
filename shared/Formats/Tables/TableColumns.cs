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
    private readonly string? choiceWarning;
    private readonly bool guessedSmarts;

    /// <param name="header">Empty if the table has none.</param>
    /// <param name="rows">The first rows under the header.</param>
    public TableColumns(string[] header, int structure, List<string[]> rows, char separator, ReadOptions options)
    {
        this.options = options;
        names = new string[Math.Max(structure + 1, header.Length > 0 ? header.Length : rows.Max(row => (int?)row.Length) ?? 0)];
        header.CopyTo(names, 0);
        for (int column = 0; column < names.Length; column++)
            names[column] = string.IsNullOrEmpty(names[column]) ? ColumnNames.Unnamed(column) : names[column];
        if (options.StructureColumn.Length == 0)
            (structure, choiceWarning) = StructureChoice.Make(names, structure, rows);
        this.structure = structure;
        bool patterns = options.WantsSmarts || ColumnNames.SaysSmarts(names[structure]);
        guessedSmarts =
            !patterns && !ColumnNames.SaysSmiles(names[structure]) && StructureShape.ArePatterns(Cells(rows, structure));
        patterns |= guessedSmarts;
        notation = patterns ? Notation.Smarts : Notation.Smiles;
        id = options.IdColumn.Length > 0 ? ChosenId()
            : header.Length > 0 ? IdColumns.FindByName(names, structure, rows, patterns)
            : IdColumns.FindByContent(names.Length, structure, rows, patterns);
        signs = DecimalSigns.Find(rows, names.Length, separator, id);
        numeric = new bool[names.Length];
        for (int column = 0; column < Math.Min(names.Length, 2 * Limits.Properties); column++)
            numeric[column] = CellValues.AreMostlyNumbers(Cells(rows, column), signs[column]);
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
        int width = Array.FindLastIndex(row, cell => !Blanks.Trim(cell.AsSpan()).IsEmpty) + 1;
        var entry = (width > names.Length ? ReadLongRow(row, width) : ReadStructure(row)).WarnOnce(choiceWarning);
        var properties = new List<KeyValuePair<string, PropertyValue>>(width);
        for (int column = 0; column < width; column++)
        {
            if (column == structure || column == id || Blanks.Trim(row[column]) is not { Length: > 0 } text)
                continue;
            bool isExtra = column >= names.Length, isGuarded = CellGuard.IsGuarded(row[column]);
            string name = isExtra ? ExtraName(column) : names[column];
            var value = isGuarded ? PropertyValue.Of(row[column][1..]) : CellValues.Read(text, isExtra ? default : signs[column]);
            if (!isGuarded)
                entry = entry.WarnOnce(CellValues.Doubt(value, "column", name, !isExtra && numeric[column]));
            properties.Add(new(name, value));
        }

        entry = entry.With(Cell(row, id), properties);
        return entry.HasPlaceholderId(options) && !CellGuard.IsGuarded(row[id]) ? entry.WithIdAsProperty(names[id]) : entry;
    }

    private Entry ReadStructure(string[] row)
    {
        string text = Cell(row, structure);
        if (text.Length == 0)
            throw InputErrors.Malformed($"the row has no structure in column {InputErrors.Quote(names[structure])}");
        if (MolfileText.IsOne(text))
            return new MolfileText(row[structure]).Read(options);
        var entry = StructureEntries.Read(text, notation, options);
        return guessedSmarts ? entry.WarnOfGuessedSmarts() : entry;
    }

    /// <summary>
    /// Some tables add cells to a row, such as one for each chain of a protein. But a separator in a cell with no quotes also
    /// does, and may shift the structure: "N,N-dimethylamine" must not be read as ammonia.
    /// </summary>
    private Entry ReadLongRow(string[] row, int width)
    {
        string counts = $"the row has {width} cells, for {names.Length} columns", text = Cell(row, structure);
        bool isShifted = structure > 0 && text.Length <= 2
            && row.Skip(structure + 1).Take(width - names.Length).Any(cell => StructureShape.IsWholeCell(cell));
        if (isShifted || !StructureShape.IsWholeCell(text))
            throw InputErrors.Malformed($"{counts}; a cell with the separator needs quotes");
        return ReadStructure(row).WithWarningOfFile(
            $"{counts}; the others are kept from {InputErrors.Quote(ExtraName(names.Length))} on, but if a cell has the "
            + "separator in it, it needs quotes");
    }

    private string ExtraName(int column)
    {
        string name = ColumnNames.Unnamed(column);
        while (names.Contains(name))
            name += "_";
        return name;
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
