namespace GraphSieve.Formats;

/// <summary>
/// Puts a structure back together that has the separator in it and was not quoted, such as <c>[F,Cl,Br]C</c> or
/// <c>C[C@H](N)O |&amp;1:1,3|</c>. The separator counts as text only where a bracket or the suffix is still open.
/// </summary>
internal static class SplitStructures
{
    // Bounds the work on a row whose brackets never close.
    private const int MaxParts = 500;

    public static TableRow Rejoin(TableRow row, char separator)
    {
        if (separator is not (',' or ';') || !Array.Exists(row.Cells, MayBeOpen))
            return row;
        List<string> cells = [];
        for (int first = 0, count; first < row.Cells.Length; first += count)
        {
            count = CountParts(row.Cells, first, separator);
            string joined = string.Join(separator, row.Cells, first, count);
            if (count > 1 && !joined.Split('\t', ' ').Any(word => StructureShape.IsStructure(word)))
                (joined, count) = (row.Cells[first], 1);
            cells.Add(joined);
        }

        return row with { Cells = [.. cells] };
    }

    /// <summary>Whether a cell is only a piece of something longer, as Cl is when [F,Cl,Br] is split at commas.</summary>
    public static bool IsPiece(string[] cells, int column, char separator)
    {
        for (int first = 0; first < Math.Min(column, cells.Length); first++)
        {
            if (MayBeOpen(cells[first]) && first + CountParts(cells, first, separator) > column)
                return true;
        }

        return false;
    }

    private static bool MayBeOpen(string cell) => cell.AsSpan().ContainsAny('[', '|')
        && (cell.AsSpan().Count('[') > cell.AsSpan().Count(']') || OpensSuffix(cell) || cell[^1] is '-' or '=' or ':' or '#');

    private static int CountParts(string[] cells, int first, char separator)
    {
        int brackets = 0;
        bool inSuffix = false, hasBracket = false;
        for (int last = first; last < Math.Min(cells.Length, first + MaxParts); last++)
        {
            // A cell that holds the separator was quoted, and is whole.
            var cell = cells[last].AsSpan();
            if (cell.Contains(separator))
                break;
            hasBracket |= cell.Contains('[');
            brackets += cell.Count('[') - cell.Count(']');
            inSuffix = inSuffix ? !cell.Contains('|') : OpensSuffix(cell);

            // As in [#6]-,=[#7].
            bool inBondList = hasBracket && cell is [.., '-' or '=' or ':' or '#'] && last + 1 < cells.Length
                && cells[last + 1] is ['-' or '=' or ':' or '#' or '@' or '!', ..];
            if (brackets <= 0 && !inSuffix && !inBondList)
                return last - first + 1;
        }

        return 1;
    }

    private static bool OpensSuffix(ReadOnlySpan<char> cell) =>
        cell.IndexOf(" |") is > 0 and var start && cell.Count('|') == 1 && cell[start..].ContainsAny(":$(");
}
