namespace GraphSieve.Formats;

/// <summary>Reads CSV or TSV with a column of SMILES or SMARTS.</summary>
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
        foreach (var (line, cells, isUnclosed) in TableRows.Read(lines, layout.Separator))
        {
            // The layout was found without the rows whose quotes are open, so with no header one may be the first record.
            bool isTitle = line < layout.FirstLine && !(isUnclosed && layout.Header.Length == 0);
            if (isTitle || IsSkipped(cells, layout))
                continue;
            int size = cells.Length;
            foreach (string cell in cells)
                size += cell.Length;
            yield return isUnclosed
                ? Piece.Refused(line, InputErrors.Malformed("a cell opens a quote and does not close it"))
                : new Piece(line, size, () => columns.Read(cells));
        }
    }

    /// <summary>A comment, or the header again where files were joined.</summary>
    private static bool IsSkipped(string[] cells, TableLayout layout)
    {
        string structure = TableColumns.Cell(cells, layout.Structure);
        if (cells[0] is ['#', ..] && (structure is "" or ['#', ..] || cells.Length < layout.Header.Length))
            return !StructureShape.IsStructure(structure);
        return layout.Header.Length > 0 && structure == layout.Header[layout.Structure]
            && cells.Select(CellGuard.Remove).SequenceEqual(layout.Header);
    }
}
