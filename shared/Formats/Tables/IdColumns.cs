using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Finds the column of a table that holds its ids, or -1. The names of patterns may repeat, since that loses none of them.
/// </summary>
internal static class IdColumns
{
    /// <summary>"id" always holds the ids. Among other likely names, a column whose values are all distinct goes first.</summary>
    public static int FindByName(string[] names, int structure, List<string[]> rows, bool patterns)
    {
        int best = -1, bestScore = 0;
        for (int column = 0; column < names.Length; column++)
        {
            int rank = column == structure ? 0 : ColumnNames.IdRank(names[column]);
            if (rank == ColumnNames.PlainId)
                return column;
            if (rank == 0 || (!patterns && NonIds(rows, column, structure) == IdShape.ClassLabels))
                continue;
            var cells = TableColumns.Cells(rows, column);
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
    public static int FindByContent(int columns, int structure, List<string[]> rows, bool patterns)
    {
        for (int column = 0; column < Math.Min(columns, Limits.Properties); column++)
        {
            var cells = TableColumns.Cells(rows, column);
            bool areCodes =
                cells.TrueForAll(cell => !CellValues.LooksTyped(cell) || (column == 0 && cell.All(char.IsAsciiDigit)));
            int distinct = cells.ToHashSet().Count;
            bool areNames = distinct == rows.Count || (patterns && cells.Count == rows.Count && 2 * distinct > rows.Count);
            if (column != structure && areCodes && areNames && NonIds(rows, column, structure) is null)
                return column;
        }

        return -1;
    }

    private static string? NonIds(List<string[]> rows, int column, int structure) =>
        IdShape.NonIds(rows.Select(row => (TableColumns.Cell(row, column), TableColumns.Cell(row, structure))));
}
