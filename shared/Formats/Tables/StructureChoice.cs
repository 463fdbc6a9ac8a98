namespace GraphSieve.Formats;

/// <summary>Chooses among a table's columns of structures: whole molecules before parts, and stereo before none.</summary>
internal static class StructureChoice
{
    // Codes such as "CI" or "S" look like structures too.
    private const int LongestCode = 3;

    /// <summary>The column to read and, if another would have done too, a warning that says which was taken.</summary>
    /// <param name="found">The column that its name and place suggest.</param>
    public static (int Column, string? Warning) Make(string[] names, int found, List<string[]> rows)
    {
        var rivals = Enumerable.Range(0, Math.Min(names.Length, Graphs.Limits.Properties))
            .Where(column => column != found && HoldsStructures(names[column], TableColumns.Cells(rows, column), names[found]))
            .ToList();
        if (rivals.Count == 0)
            return (found, null);

        int best = rivals.Aggregate(found, (held, rival) => IsBetter(names, rows, rival, held) ? rival : held);
        string[] others = [.. rivals.Append(found).Where(column => column != best).Order().Select(column => names[column])];
        return (best, $"the structures were taken from column {InputErrors.Quote(names[best])}, and not from "
            + $"{ColumnNames.List(others)}; to take another, name it as the structure column");
    }

    private static bool HoldsStructures(string name, List<string> cells, string foundName)
    {
        var structures = cells.FindAll(cell => StructureShape.IsWholeCell(cell));
        return 2 * structures.Count > cells.Count && (ColumnNames.StructureRank(name) > 0
            || (ColumnNames.StructureRank(foundName) == 0 && structures.Exists(cell => cell.Length > LongestCode)));
    }

    private static bool IsBetter(string[] names, List<string[]> rows, int rival, int held)
    {
        var pairs = rows.Select(row => (Rival: TableColumns.Cell(row, rival), Held: TableColumns.Cell(row, held)))
            .Where(pair => pair.Held.Length > 0).ToList();

        // A column with gaps would lose rows, and patterns or molfiles are no better spelling of the same molecules.
        if (pairs.Exists(pair => pair.Rival.Length == 0 || MolfileText.IsOne(pair.Rival) || MolfileText.IsOne(pair.Held))
            || ColumnNames.SaysSmarts(names[rival]) || ColumnNames.SaysSmarts(names[held]))
            return false;
        bool rivalIsPart = IsPart(names[rival], pairs.Select(pair => pair.Rival));
        if (rivalIsPart != IsPart(names[held], pairs.Select(pair => pair.Held)))
            return !rivalIsPart;
        if (pairs.TrueForAll(pair => Atoms(pair.Rival) == Atoms(pair.Held)))
        {
            int stereo = pairs.Count(pair => HasStereo(pair.Rival)) - pairs.Count(pair => HasStereo(pair.Held));
            return stereo > 0
                || (stereo == 0 && ColumnNames.SaysIsomeric(names[rival]) && !ColumnNames.SaysIsomeric(names[held])
                    && ColumnNames.Key(names[held]) != "smiles");
        }

        // Where the names do not tell, the whole molecule is the one that is never the smaller.
        return pairs.Count > LongestCode && ColumnNames.StructureRank(names[rival]) >= ColumnNames.StructureRank(names[held])
            && pairs.TrueForAll(pair => Atoms(pair.Rival) >= Atoms(pair.Held));
    }

    private static bool IsPart(string name, IEnumerable<string> cells) =>
        ColumnNames.SaysPart(name) || cells.Sum(cell => cell.Contains('*') ? 1 : -1) > 0;

    private static bool HasStereo(string smiles) => smiles.AsSpan().ContainsAny('@', '/', '\\');

    /// <summary>A count of letters that spellings of one molecule share.</summary>
    private static int Atoms(string smiles) =>
        smiles.TakeWhile(sign => sign != ' ').Count(sign => char.IsAsciiLetter(sign) && sign != 'H');
}
