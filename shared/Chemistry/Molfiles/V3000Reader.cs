using System.Text;

namespace GraphSieve.Chemistry;

/// <summary>Reads the first connection table of a V3000 molfile.</summary>
internal sealed class V3000Reader(ConnectionTable table)
{
    private const string Prefix = "M  V30 ";

    private readonly Dictionary<int, int> atomByNumber = [];
    private readonly HashSet<int> stars = [];

    public void Read()
    {
        if (NextEntry("'BEGIN CTAB'") is not ["BEGIN", "CTAB", ..])
            throw table.Error("expected 'M  V30 BEGIN CTAB'");
        if (NextEntry("the counts") is not ["COUNTS", var atomCount, var bondCount, ..])
            throw table.Error("expected 'M  V30 COUNTS' with the counts of atoms and bonds");
        int atoms = table.Integer(atomCount, "the count of atoms"), bonds = table.Integer(bondCount, "the count of bonds");
        while (NextEntry("'END CTAB'") is var entry && entry is not ["END", "CTAB", ..])
        {
            if (entry is ["BEGIN", var block, ..])
                ReadBlock(block);
            else if (entry is ["LINKNODE", ..])
                table.Drawing.TryRead(() => ReadLinkNode(entry));
        }

        if (table.Draft.AtomCount != atoms || table.Draft.BondCount != bonds)
        {
            string found = $"{table.Draft.AtomCount} and {table.Draft.BondCount}";
            throw table.Error($"the counts promise {atoms} atoms and {bonds} bonds, but there are {found}");
        }

        while (table.NextLine("'M  END'") is var line && !line.StartsWith("M  END", StringComparison.Ordinal))
        {
            if (line.StartsWith(Prefix + "BEGIN", StringComparison.Ordinal))
                table.Draft.WarnOnce(ConnectionTable.RGroupsIgnored);
        }
    }

    /// <summary>Splits at spaces outside quotes and parentheses, and drops the quotes.</summary>
    private static List<string> Words(string entry)
    {
        List<string> words = [];
        bool quoted = false, listed = false;
        for (int start = 0, end = 0; end <= entry.Length; end++)
        {
            if (end == entry.Length || (char.IsWhiteSpace(entry[end]) && !quoted && !listed))
            {
                if (end > start)
                    words.Add(entry[start..end].Trim('"'));
                start = end + 1;
            }
            else
            {
                quoted ^= entry[end] == '"';
                listed = entry[end] == '(' || (listed && entry[end] != ')');
            }
        }

        return words;
    }

    private static (string Name, string Value) Split(string option) =>
        option.Split('=', 2) is [var name, var value] ? (name.ToUpperInvariant(), value.Trim('"')) : ("", "");

    private static BondStyle StyleOf(string code) =>
        code switch { "1" => BondStyle.Wedge, "2" => BondStyle.Either, "3" => BondStyle.Hash, _ => BondStyle.Plain };

    private List<string> NextEntry(string expected)
    {
        var entry = new StringBuilder();
        while (true)
        {
            string line = table.NextLine(expected);
            if (!line.StartsWith(Prefix, StringComparison.Ordinal))
                throw table.Error($"expected {expected}, on a line that starts with '{Prefix}'");
            var text = line.AsSpan(Prefix.Length).TrimEnd();
            if (text is not [.., '-'])
                return Words(entry.Append(text).ToString());
            entry.Append(text[..^1]);
        }
    }

    private void ReadBlock(string block)
    {
        string end = $"'END {block}'";
        while (NextEntry(end) is var entry && entry is not ["END", ..])
        {
            if (block == "ATOM")
                ReadAtom(entry);
            else if (block == "BOND")
                ReadBond(entry);
            else if (block == "SGROUP" && entry is [_, _, ..])
                table.Drawing.TryRead(() => ReadSubstanceGroup(entry));
            else if (block == "COLLECTION" && table.Stereo is { } stereo)
                table.Drawing.TryRead(() => ReadStereoGroup(entry, stereo));
            else if (block == "OBJ3D")
                table.Draft.WarnOnce(ConnectionTable.ConstraintsIgnored);
        }
    }

    private void ReadAtom(List<string> entry)
    {
        if (entry is [_, "NOT", _, ..])
        {
            entry[1] += entry[2];
            entry.RemoveAt(2);
        }

        if (entry is not [var numbered, var symbol, var x, var y, var z, .. var options])
            throw table.Error("an atom needs a number, an element and three coordinates");
        int number = table.Integer(numbered, "the atom number"), index = table.Draft.AtomCount;
        if (!atomByNumber.TryAdd(number, index))
            throw table.Error($"atom {number} is defined twice");

        bool excluded = symbol.StartsWith("NOT", StringComparison.Ordinal);
        string? list = (excluded ? symbol[3..].Trim() : symbol) is ['[', .. var inside, ']'] ? inside : null;
        table.AddAtom(list is null ? symbol : "*", number, table.Coordinate(x), table.Coordinate(y), table.Coordinate(z));
        if (symbol == "*")
            stars.Add(index);
        if (list is not null)
            table.Drawing.SetList(index, list.Split(',').Select(word => table.ElementOf(word.Trim())), excluded);
        foreach (var (name, value) in options.Select(Split))
            table.SetProperty(name, index, value);
    }

    private void ReadBond(List<string> entry)
    {
        if (entry is not [_, var type, var first, var second, .. var options])
            throw table.Error("a bond needs a number, a type and two atoms");
        int topology = 0, a = AtomAt(first), b = AtomAt(second);
        foreach (var (name, value) in options.Select(Split))
        {
            if (name == "CFG")
                table.SetNextStyle(StyleOf(value));
            else if (name == "TOPO")
                topology = table.Integer(value, "the bond topology", 0, 2);
            else if (name == "ENDPTS")
                ReadEndPoints(a, b, value, toAll: options.Select(Split).Contains(("ATTACH", "ALL")));
        }

        table.AddBond(a, b, table.Integer(type, "the bond type", 0, 10), topology);
    }

    private void ReadEndPoints(int a, int b, string list, bool toAll)
    {
        bool startsAtPlaceholder = stars.Contains(a) || (!stars.Contains(b) && table.Draft.Atoms[a].Element == Elements.Unknown);
        if (toAll)
            table.Draft.WarnOnce("a bond to all of several atoms is kept as one bond to an unknown atom");
        else
            table.Drawing.TryRead(() => table.Drawing.AddAttachment(startsAtPlaceholder ? a : b, AtomsOf(list), table.Line));
    }

    private void ReadLinkNode(List<string> entry)
    {
        if (entry is not [_, var min, var max, "2", var firstInner, var firstOuter, var lastInner, var lastOuter])
            throw table.Error("a link node needs its min and max count of repeats, and two bonds");
        table.Drawing.AddLinkNode(
            table.Integer(min, "the min count of repeats"), table.Integer(max, "the max count of repeats"),
            (AtomAt(firstInner), AtomAt(firstOuter)), (AtomAt(lastInner), AtomAt(lastOuter)), table.Line);
    }

    private void ReadSubstanceGroup(List<string> entry)
    {
        var options = entry.Select(Split).ToLookup(option => option.Name, option => option.Value);
        var group = new SubstanceGroup(table.Line)
        {
            Type = entry[1],
            Label = string.Concat(options["LABEL"]),
            FieldName = string.Concat(options["FIELDNAME"]),
            QueryType = string.Concat(options["QUERYTYPE"]),
            Data = string.Concat(options["FIELDDATA"]),
        };
        group.Atoms.AddRange(options["ATOMS"].SelectMany(AtomsOf));
        group.Apply(table.Drawing);
    }

    private void ReadStereoGroup(List<string> entry, MolfileStereo stereo)
    {
        if (entry is [var name, ..] && (name.StartsWith("MDLV30/STERAC", StringComparison.OrdinalIgnoreCase)
            || name.StartsWith("MDLV30/STEREL", StringComparison.OrdinalIgnoreCase)))
        {
            stereo.AddToGroup(
                name, entry.Select(Split).Where(option => option.Name == "ATOMS").SelectMany(option => AtomsOf(option.Value)));
        }
    }

    /// <summary>Reads a list such as <c>(2 5 6)</c>, which starts with its length.</summary>
    private IEnumerable<int> AtomsOf(string list) =>
        list.Trim('(', ')').Split(' ', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(AtomAt);

    private int AtomAt(string word) => atomByNumber.TryGetValue(table.Integer(word, "the atom number"), out int index)
        ? index
        : throw table.Error($"the entry names atom {word}, which is not defined");
}
