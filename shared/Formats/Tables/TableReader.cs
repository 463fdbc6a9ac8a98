namespace GraphSieve.Formats;

/// <summary>Reads a table with a column of SMILES, SMARTS or molfiles.</summary>
internal static class TableReader
{
    public static IEnumerable<Piece> Split(TextLines lines, ReadOptions options) =>
        TableLayout.Find(lines, options) is { } layout ? Split(lines, layout, options)
        : TableLayout.Explain(lines, options) is { } error ? throw error
        : [];

    public static IEnumerable<Piece> Split(TextLines lines, TableLayout layout, ReadOptions options)
    {
        var sample = layout.Rows.FindAll(row => !IsSkipped(row, layout));
        var columns = new TableColumns(layout.Header, layout.Structure, sample, layout.Separator, options);
        var file = new FileLayout(layout.Separator == '\t' ? V1.Format.Tsv : V1.Format.Csv, layout.Header, layout.Separator);
        foreach (var row in TableRows.Read(lines, layout.Separator).Where(row => !row.IsSlashComment))
        {
            var (line, cells, isUnclosed) = SplitStructures.Rejoin(row, layout.Separator);

            // The layout was found without the rows whose quotes are open, so with no header one may be the first record.
            bool isTitle = line < layout.FirstLine && !(isUnclosed && layout.Header.Length == 0);
            if (isTitle || IsSkipped(cells, layout))
                continue;
            int size = cells.Length;
            foreach (string cell in cells)
                size += cell.Length;
            var piece = isUnclosed
                ? Piece.Refused(line, InputErrors.Malformed("a cell opens a quote and does not close it"))
                : new Piece(line, size, () => columns.Read(cells));
            yield return piece with { Original = new(file, null, cells) };
        }
    }

    /// <summary>A comment, or the header again where files were joined.</summary>
    private static bool IsSkipped(string[] cells, TableLayout layout)
    {
        string structure = TableColumns.Cell(cells, layout.Structure);
        if (cells[0] is ['#', ..] && !CellValues.IsSpreadsheetError(cells[0]))
        {
            // An id may start with '#' too. But in a list with no header, "# name" is an entry that was commented out.
            if (layout.Header.Length == 0 && cells[0] is [_, ' ', ..])
                return true;
            if (structure is "" or ['#', ..] || cells.Length < layout.Header.Length)
                return !StructureShape.IsStructure(structure);
        }

        // R leaves the first column out of its header.
        int missing = layout.Header.Length - cells.Length;
        return missing is 0 or 1 && TableColumns.Cell(cells, layout.Structure - missing) == layout.Header[layout.Structure]
            && cells.Select(CellGuard.Remove).SequenceEqual(layout.Header.Skip(missing));
    }
}
