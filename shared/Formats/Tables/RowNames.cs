namespace GraphSieve.Formats;

/// <summary>R's <c>write.table</c> starts each row with a name, and leaves that column out of the header.</summary>
internal static class RowNames
{
    /// <summary>What R itself calls the column.</summary>
    public const string Heading = "row.names";

    /// <summary>The header with a name for the first column, or null if it does not lack one.</summary>
    public static string[]? Complete(string[] header, List<string[]> rows)
    {
        // A damaged row must not shift the columns of all the others.
        var longer = rows.FindAll(row => row.Length == header.Length + 1);
        if (2 * longer.Count <= rows.Count || Array.Exists(header, name => name.Length > 2 && StructureShape.IsStructure(name)))
            return null;

        var names = TableColumns.Cells(longer, 0);
        bool areNumbers = names.Count == longer.Count && names.TrueForAll(name => name.All(char.IsAsciiDigit));
        int named = Array.IndexOf(header, header.MaxBy(ColumnNames.StructureRank));
        bool isShifted = ColumnNames.StructureRank(header[named]) > 0
            ? 2 * Structures(longer, named) < Structures(longer, named + 1)
            : areNumbers && !Array.Exists(header, name => CellValues.LooksTyped(name));
        return isShifted ? [areNumbers ? "" : Heading, .. header] : null;
    }

    private static int Structures(List<string[]> rows, int column) =>
        TableColumns.Cells(rows, column).Count(cell => StructureShape.IsWholeCell(cell));
}
