namespace GraphSieve.Formats;

/// <summary>Tells SMILES and SMARTS from other text by their look alone, to find them in a file without parsing it.</summary>
internal static class StructureShape
{
    private const string Bonds = "-=#$:/\\~@";

    /// <summary>Whether the first word is made of atoms and bonds, with its brackets and rings closed.</summary>
    public static bool IsStructure(ReadOnlySpan<char> text)
    {
        var word = Blanks.TakeWord(ref text);
        int branches = 0, brackets = 0, openRings = 0;
        for (int at = 0; at < word.Length; at++)
        {
            char next = word[at], before = at == 0 ? ' ' : word[at - 1];
            if (next is '[' or ']')
                brackets += next == '[' ? 1 : -1;
            else if (brackets > 0 || "BCNOPSFIbcnopsaA*".Contains(next) || (before, next) is ('C', 'l') or ('B', 'r'))
                continue;
            else if (at == 0 && !HasComponentGroups(word))
                return false;
            else if (next is '(' or ')')
                branches += next == '(' ? 1 : -1;
            else if (char.IsAsciiDigit(next))
                openRings ^= 1 << (next - '0');
            else if (!(Bonds.Contains(next) || ".%!<>?".Contains(next) || (",;&".Contains(next) && Bonds.Contains(before))))
                return false;
        }

        return !word.IsEmpty && branches == 0 && brackets == 0 && openRings == 0;
    }

    /// <summary>
    /// Whether a cell is one structure and nothing more. A sentence can start with a word such as "No" or "I". A lone "a" or
    /// "NA" is valid SMARTS, but is far more often a name or a missing value.
    /// </summary>
    public static bool IsWholeCell(ReadOnlySpan<char> cell) => cell is not ("NA" or "A" or [>= 'a' and <= 'z'])
        && (MolfileText.IsOne(cell) || (IsStructure(Blanks.TakeWord(ref cell)) && Blanks.Trim(cell) is [] or ['|', .., '|']));

    /// <summary>Whether the first word has a sign that only SMARTS has.</summary>
    public static bool HasPatternSigns(ReadOnlySpan<char> text)
    {
        var word = Blanks.TakeWord(ref text);
        for (int at = 1; at < word.Length; at++)
        {
            if (",;&!~".Contains(word[at])
                || (word[at - 1], word[at]) is ('[', '#' or '$') or ('X' or 'D' or 'R', >= '0' and <= '9'))
                return true;
        }

        return HasComponentGroups(word);
    }

    /// <summary>Whether a list that nothing else tells about is one of patterns: a quarter of it can be nothing else.</summary>
    public static bool ArePatterns(IEnumerable<string> texts)
    {
        int structures = 0, patterns = 0;
        foreach (string text in texts)
        {
            if (IsStructure(text))
                (structures, patterns) = (structures + 1, patterns + (HasPatternSigns(text) ? 1 : 0));
        }

        return patterns > 0 && 4 * patterns >= structures;
    }

    // As in (C=O).(N), which only SMARTS has.
    private static bool HasComponentGroups(ReadOnlySpan<char> word) => word is ['(', ..] && word.Contains('.');
}
