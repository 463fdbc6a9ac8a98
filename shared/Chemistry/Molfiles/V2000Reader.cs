namespace GraphSieve.Chemistry;

/// <summary>Reads the fixed columns of a V2000 molfile. A line whose columns have slipped is read by its words.</summary>
internal sealed class V2000Reader(ConnectionTable table)
{
    private const int DoubletCode = 4, ZeroValenceCode = 15;

    private readonly Draft draft = table.Draft;

    public void Read(string counts)
    {
        if (counts.AsSpan().IsWhiteSpace())
            throw table.Error("the fourth line should have the counts of atoms and bonds, but is empty");
        if (!IsNumber(Field(counts, 0, 3)) || !IsNumber(Field(counts, 3, 3)))
            counts = Aligned(Words(counts));
        int atoms = table.Integer(Field(counts, 0, 3), "the count of atoms");
        int bonds = table.Integer(Field(counts, 3, 3), "the count of bonds");
        for (int atom = 1; atom <= atoms; atom++)
            ReadAtom(table.NextLine("an atom"), atom);
        for (int bond = 0; bond < bonds; bond++)
            ReadBond(table.NextLine("a bond"));
        int lists = IsNumber(Field(counts, 6, 3)) ? table.Integer(Field(counts, 6, 3), "the count of lists") : 0;
        for (int list = 0; list < lists; list++)
            ReadOldList(table.NextLine("an atom list"));
        new V2000Properties(table).Read();
    }

    public static ReadOnlySpan<char> Field(string line, int start, int length) =>
        start >= line.Length ? [] : line.AsSpan(start, Math.Min(length, line.Length - start)).Trim();

    public static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether the field holds digits and nothing else.</summary>
    private static bool IsNumber(ReadOnlySpan<char> field) => !field.IsEmpty && !field.ContainsAnyExceptInRange('0', '9');

    /// <summary>The words in columns of three. One that does not fit spoils its column, and no other.</summary>
    private static string Aligned(IEnumerable<string> words) =>
        string.Concat(words.Select(word => word.Length <= 3 ? word.PadLeft(3) : word[..2] + "~"));

    private void ReadAtom(string line, int number)
    {
        bool symbolOverflows = line.Length > 34 && line[33] != ' ' && line[34] is not (' ' or '-');
        if (line.Length > 31 && line[30] == ' ' && line[31] != ' ' && !symbolOverflows
            && ConnectionTable.IsCoordinate(Field(line, 0, 10), out double x)
            && ConnectionTable.IsCoordinate(Field(line, 10, 10), out double y)
            && ConnectionTable.IsCoordinate(Field(line, 20, 10), out double z)
            && !Field(line, 31, 3).ContainsAny(' ', '\t'))
        {
            ReadAtomFields(ref table.AddAtom(Field(line, 31, 3), number, x, y, z), line, 33);
            return;
        }

        if (Words(line) is not [var first, var second, var third, var symbol, .. var rest] || char.IsAsciiDigit(symbol[0]))
            throw table.Error($"the counts line promises atom {number}, but this line has no coordinates and element");
        ref var atom =
            ref table.AddAtom(symbol, number, table.Coordinate(first), table.Coordinate(second), table.Coordinate(third));
        ReadAtomFields(ref atom, Aligned(rest), 0);
    }

    /// <param name="start">Where the columns of three start. The first has only two characters.</param>
    private void ReadAtomFields(ref DraftAtom atom, string line, int start)
    {
        if (table.Integer(Field(line, start + 1, 2), "the mass difference", -9, 99) is not 0 and int difference)
        {
            atom.Isotope = Elements.MassNumber(atom.Element) + difference;
            if (atom.Isotope < 1)
                throw table.Error($"the mass difference {difference} leaves the atom no mass");
        }

        int charge = table.Integer(Field(line, start + 3, 3), "the charge code", 0, 7);
        (atom.Charge, atom.Radicals) = (charge == 0 ? 0 : DoubletCode - charge, charge == DoubletCode ? 1 : 0);
        table.SetParity(atom.Number - 1, Field(line, start + 6, 3));
        if (table.Integer(Field(line, start + 9, 3), "the hydrogen count") is > 0 and int hydrogens)
            table.Drawing.Atom(atom.Number - 1).Hydrogens = hydrogens == 1 ? QueryAtom.None : hydrogens - 1;
        if (table.Integer(Field(line, start + 15, 3), "the valence", 0, ZeroValenceCode) is > 0 and int valence)
            table.Drawing.Valences[atom.Number] = valence % ZeroValenceCode;
    }

    private void ReadBond(string line)
    {
        if (line.StartsWith('M') || line.Contains('.', StringComparison.Ordinal))
            throw table.Error("the counts line promises a bond here, but this line is not one");
        if (!IsNumber(Field(line, 0, 3)) || !IsNumber(Field(line, 3, 3)) || !IsNumber(Field(line, 6, 3)))
            line = Words(line) is { Length: >= 3 } words
                ? Aligned(words)
                : throw table.Error("a bond needs two atoms and a type");
        table.SetNextStyle(Field(line, 9, 3) switch
        {
            "1" => BondStyle.Wedge,
            "6" => BondStyle.Hash,
            "3" or "4" => BondStyle.Either,
            _ => BondStyle.Plain,
        });
        table.AddBond(
            AtomAt(Field(line, 0, 3)),
            AtomAt(Field(line, 3, 3)),
            table.Integer(Field(line, 6, 3), "the bond type", 0, 10),
            table.Integer(Field(line, 15, 3), "the bond topology", 0, 2));
    }

    private int AtomAt(ReadOnlySpan<char> field) => table.Integer(field, "the atom number", 1, draft.AtomCount) - 1;

    private void ReadOldList(string line)
    {
        if (Words(line) is not [var atom, ("T" or "F") and var excluded, _, _, ..] words)
            throw table.Error("the counts line promises an atom list here, but this line is not one");
        int[] listed = Array.ConvertAll(words[3..], word => table.Integer(word, "the atomic number", 1, Elements.Count - 1));
        table.Drawing.SetList(AtomAt(atom), listed, excluded == "T");
    }
}
