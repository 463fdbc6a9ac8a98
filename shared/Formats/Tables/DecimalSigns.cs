namespace GraphSieve.Formats;

/// <summary>Finds whether a table writes 1.5 or 1,5, which settles what 1,234 and 1.234 mean.</summary>
internal static class DecimalSigns
{
    /// <summary>
    /// One sign a column: by its own numbers that read only one way, else by the table's, else by the separator.
    /// </summary>
    /// <param name="ids">The column of ids, if any. An id such as 1.2 is no number, and shows nothing.</param>
    public static DecimalSign[] Find(List<string[]> rows, int columns, char separator, int ids = -1)
    {
        bool[] points = new bool[columns], commas = new bool[columns], lists = new bool[columns];
        foreach (string[] row in rows)
        {
            for (int column = 0; column < Math.Min(columns, row.Length); column++)
            {
                var cell = Blanks.Trim(row[column].AsSpan());
                if (column == ids || !cell.ContainsAny('.', ','))
                    continue;
                bool asPoint = CellValues.ReadNumber(cell, DecimalSign.Point) is not null;
                bool asComma = CellValues.ReadNumber(cell, DecimalSign.Comma) is not null;
                points[column] |= asPoint && !asComma;
                commas[column] |= asComma && !asPoint;

                // Beside 1,2,3 the cell 1,2 is a list too.
                lists[column] |= !asPoint && !asComma && cell.Count(',') > 1 && char.IsAsciiDigit(cell[0]);
            }
        }

        for (int column = 0; column < columns; column++)
            commas[column] &= !lists[column];
        var ofTable = Sign(points.Contains(true), commas.Contains(true));

        // Spreadsheets separate by semicolons just where the comma is the decimal sign.
        var fallback = ofTable ?? (separator == ';' ? DecimalSign.Either : DecimalSign.Unknown);
        var signs = new DecimalSign[columns];
        for (int column = 0; column < columns; column++)
            signs[column] = lists[column] ? DecimalSign.Unknown : Sign(points[column], commas[column]) ?? fallback;
        return signs;
    }

    private static DecimalSign? Sign(bool point, bool comma) =>
        point && comma ? DecimalSign.Either : point ? DecimalSign.Point : comma ? DecimalSign.Comma : null;
}
