using System.Globalization;

namespace GraphSieve.Chemistry;

/// <summary>
/// The atoms and bonds of one mol2 molecule, as its text has them. A bond of type <c>ar</c> is single and marked aromatic,
/// whether it is in a ring or in a group such as a carboxylate.
/// </summary>
internal sealed class Mol2Table
{
    private readonly Dictionary<int, int> atomByNumber = [];
    private readonly HashSet<int> lonePairs = [];
    private int bondLines, attributesLeft, attributesOwner;

    public Mol2Table(IReadOnlyList<string> lines)
    {
        Draft.Clear(placesAreLines: true);
        int start = Enumerable.Range(0, lines.Count).FirstOrDefault(index => Mol2.StartsMolecule(lines[index]), -1);
        if (start < 0 || start + 2 >= lines.Count)
            throw Draft.Error(start + 1, $"expected '{Mol2.SectionMark}MOLECULE', a name, and the counts of atoms and bonds");

        // Programs write stars where there is no name.
        Name = lines[start + 1].AsSpan().ContainsAnyExcept('*') ? lines[start + 1] : "";
        int countsLine = start + 3;
        while (countsLine < lines.Count && lines[countsLine - 1] is "" or ['#', ..])
            countsLine++;
        string[] counts = Words(lines[countsLine - 1]);
        int atoms = Integer(counts.FirstOrDefault(""), "the count of atoms", countsLine);
        ReadSections(lines, countsLine);
        int bonds = counts.Length > 1 ? Integer(counts[1], "the count of bonds", countsLine) : bondLines;
        if (Draft.AtomCount + lonePairs.Count != atoms || bondLines != bonds)
        {
            string found = $"{Draft.AtomCount + lonePairs.Count} and {bondLines}";
            throw Draft.Error(countsLine, $"the counts promise {atoms} atoms and {bonds} bonds, but there are {found}");
        }

        if (Draft.AtomCount == 0)
            throw Draft.Error(countsLine, "the molecule has no atoms");
        if (bonds == 0 && Draft.AtomCount > 2)
            Draft.Warn("the molecule lists no bonds, and none are worked out from its coordinates");
        Draft.Connect();
        Draft.RefuseRepeatedBonds();
    }

    public Draft Draft { get; } = new();

    public string Name { get; }

    /// <summary>For each atom: its SYBYL type in lower case, its symbol in a molfile, and its position.</summary>
    public List<(string Type, string Symbol, double X, double Y, double Z)> Atoms { get; } = [];

    /// <summary>Whether any hydrogen is listed. Then those on atoms other than carbon are taken to be all there.</summary>
    public bool HasHydrogens { get; private set; }

    /// <summary>The bonds of an atom that lead to an oxygen with no other neighbour.</summary>
    public List<Draft.Link> TerminalOxygens(int atom) => Draft.Links(atom).ToArray()
        .Where(link => Draft.Atoms[link.Atom].Element == Elements.Oxygen && Draft.Degree(link.Atom) == 1)
        .ToList();

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private void ReadSections(IReadOnlyList<string> lines, int after)
    {
        string section = "";
        for (int line = after + 1; line <= lines.Count; line++)
        {
            string text = lines[line - 1];
            if (text is "" or ['#', ..])
                continue;
            if (text.StartsWith(Mol2.SectionMark, StringComparison.OrdinalIgnoreCase))
                section = text[Mol2.SectionMark.Length..].ToUpperInvariant();
            else if (section == "ATOM")
                ReadAtom(Words(text), line);
            else if (section == "BOND")
                ReadBond(Words(text), line);
            else if (section == "UNITY_ATOM_ATTR")
                ReadAttribute(Words(text), line);
        }
    }

    private void ReadAtom(string[] words, int line)
    {
        if (words is not [var numbered, _, var first, var second, var third, var type, ..]
            || !ConnectionTable.IsCoordinate(first, out double x) || !ConnectionTable.IsCoordinate(second, out double y)
            || !ConnectionTable.IsCoordinate(third, out double z))
            throw Draft.Error(line, "an atom needs a number, a name, three coordinates and a type");
        int number = Integer(numbered, "the atom number", line);
        if (atomByNumber.ContainsKey(number) || lonePairs.Contains(number))
            throw Draft.Error(line, $"atom {number} is defined twice");
        if (type is "LP" or "lp")
        {
            lonePairs.Add(number);
            return;
        }

        var (element, symbol) = ElementOf(type, line);
        atomByNumber[number] = Draft.AtomCount;
        Draft.AddAtom(element, number, line);
        Atoms.Add((type.ToLowerInvariant(), symbol, x, y, z));
        HasHydrogens |= element == Elements.Hydrogen;
    }

    private (int Element, string Symbol) ElementOf(string type, int line)
    {
        string name = type.Split('.')[0];
        if (name switch { "Du" or "Any" => "*", "Hev" => "A", "Het" => "Q", "Hal" => "X", _ => null } is { } generic)
            return (Elements.Unknown, generic);

        // The types of the GAFF force field are in small letters, and start with the element: "ca" is an aromatic carbon.
        if (type is [>= 'a' and <= 'z', ..] and not ("cl" or "br") && !type.Contains('.'))
            name = name[..1];
        int element = name.Length is 1 or 2 ? Elements.Find(name[..1].ToUpperInvariant() + name[1..].ToLowerInvariant()) : -1;
        return element > 0
            ? (element, Elements.Symbol(element))
            : throw Draft.Error(line, $"'{Shown(type)}' is not a SYBYL atom type, such as C.3, N.ar or Cl");
    }

    private void ReadBond(string[] words, int line)
    {
        if (words is not [_, var first, var second, var written, ..])
            throw Draft.Error(line, "a bond needs a number, two atoms and a type");
        bondLines++;
        string type = written.ToLowerInvariant();
        var (a, b) = (AtomAt(first, line), AtomAt(second, line));
        if (a < 0 || b < 0 || type == "nc")
            return;
        if (a == b)
            throw Draft.Error(line, $"the bond joins {Draft.Name(a)} to itself");
        if (type is "du" or "un" && Draft.Warnings.Count == 0)
            Draft.Warn("bonds of the types 'du' and 'un' are taken to be single");
        int order = type switch
        {
            "1" or "am" or "ar" or "du" or "un" => 1,
            "2" => 2,
            "3" => 3,
            _ => throw Draft.Error(line, $"'{Shown(written)}' is not a bond type: 1, 2, 3, am, ar, du, un or nc"),
        };
        Draft.AddBond(a, b, order, line).Aromatic = type == "ar";
    }

    /// <summary>An atom's number and a count come first, and then so many attributes. One is the formal charge.</summary>
    private void ReadAttribute(string[] words, int line)
    {
        if (attributesLeft <= 0)
        {
            attributesOwner = AtomAt(words[0], line);
            attributesLeft = Integer(words.ElementAtOrDefault(1) ?? "", "the count of attributes", line);
            return;
        }

        attributesLeft--;
        if (words is ["charge", var charge] && attributesOwner >= 0)
            Draft.Atoms[attributesOwner].Charge = Integer(charge, "the charge", line, -Draft.MostCharge, Draft.MostCharge);
    }

    /// <summary>The index of the atom with this number, or -1 for a lone pair.</summary>
    private int AtomAt(string word, int line)
    {
        int number = Integer(word, "the atom number", line);
        return atomByNumber.TryGetValue(number, out int index) ? index
            : lonePairs.Contains(number) ? -1
            : throw Draft.Error(line, $"atom {number} is not defined");
    }

    private int Integer(string word, string what, int line, int min = 0, int max = int.MaxValue) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
        && value >= min && value <= max
            ? value
            : throw Draft.Error(line, $"{what} cannot be '{Shown(word)}'");

    private static string Shown(string word) => word.Length > 20 ? $"{word[..20]}..." : word;
}
