namespace GraphSieve.Formats;

/// <summary>The parts of a line in a list of SMILES or SMARTS.</summary>
internal static class ListLines
{
    /// <summary>Whether a trimmed line is neither blank nor a comment.</summary>
    public static bool HasContent(ReadOnlySpan<char> line) =>
        line is not ([] or ['#', ..] or ['/', '/', ..]) || CellValues.IsSpreadsheetError(Blanks.TakeWord(ref line));

    /// <summary>Takes the first word, with the CXSMILES suffix that follows it between bars.</summary>
    public static ReadOnlySpan<char> TakeStructure(scoped ref ReadOnlySpan<char> line)
    {
        var whole = line;
        Blanks.TakeWord(ref line);
        if (line.TrimStart() is ['|', .. var suffix])
            line = suffix.IndexOf('|') is >= 0 and var close ? suffix[(close + 1)..] : [];
        return whole[..^line.Length];
    }

    /// <summary>The words of a line. Past <paramref name="max"/>, the last one is the rest of the line.</summary>
    public static string[] Words(ReadOnlySpan<char> line, int max = int.MaxValue)
    {
        List<string> words = [];
        while (!(line = Blanks.Trim(line)).IsEmpty && words.Count < max - 1)
            words.Add(TakeStructure(ref line).ToString());
        return line.IsEmpty ? [.. words] : [.. words, line.ToString()];
    }

    /// <summary>Rewrites <c>Name: SMARTS</c> with the structure first. Null if the line is not of that form.</summary>
    public static string? SwapAtColon(string line)
    {
        int colon = line.IndexOf(':');
        if (colon <= 0 || line.AsSpan(0, colon).Contains('\t'))
            return null;

        // With no space after it, the colon may as well be a bond, or a part of an id such as CHEBI:1.
        var rest = line.AsSpan(colon + 1);
        bool endsName = !rest.IsEmpty
            && (Blanks.Is(rest[0]) || (!StructureShape.IsStructure(line) && !line.AsSpan(0, colon).Contains('[')
                && (rest[0] == '[' || StructureShape.HasPatternSigns(rest))));
        return endsName ? Swap(line.AsSpan(0, colon), rest) : null;
    }

    /// <summary>
    /// Rewrites a line that starts with its name, which runs to a tab or else up to the last word. Null if no structure
    /// follows the name.
    /// </summary>
    public static string? SwapAtBlank(string line)
    {
        int end = line.IndexOf('\t');
        if (end < 0)
        {
            int suffix = line.EndsWith('|') ? line.IndexOf(" |", StringComparison.Ordinal) : -1;
            end = (suffix < 0 ? line : line.AsSpan(0, suffix)).LastIndexOf(' ');
        }

        return end < 0 ? null : Swap(line.AsSpan(0, end), line.AsSpan(end));
    }

    private static string? Swap(ReadOnlySpan<char> name, ReadOnlySpan<char> rest)
    {
        rest = Blanks.Trim(rest);
        var structure = TakeStructure(ref rest);
        rest = Blanks.Trim(rest);
        return !StructureShape.IsStructure(structure) ? null
            : HasContent(rest) ? $"{structure}\t{Blanks.Trim(name)}\t{rest}"
            : $"{structure}\t{Blanks.Trim(name)}";
    }
}
