namespace GraphSieve.Chemistry;

/// <summary>Reads the property lines of a V2000 molfile, from after its bonds and lists through <c>M  END</c>.</summary>
internal sealed class V2000Properties(ConnectionTable table)
{
    // Where the text of an S-group's line starts, and the columns of 'M  SDT' that follow.
    private const int TextStart = 11, FieldNameLength = 30, QueryTypeStart = 63;

    private readonly Draft draft = table.Draft;
    private readonly Drawing drawing = table.Drawing;
    private OrderedDictionary<int, SubstanceGroup>? groups;
    private bool chargesAreReplaced;

    public void Read()
    {
        while (table.NextLine("'M  END'") is var line && V2000Reader.Words(line) is var words && words is not ["M", "END", ..])
            ReadLine(line, words);
        for (int index = 0; index < groups?.Count; index++)
            groups.GetAt(index).Value.Apply(drawing);
    }

    private void ReadLine(string line, string[] words)
    {
        switch (words)
        {
            case ["M", "CHG" or "RAD" or "ISO" or "SUB" or "RBC" or "UNS", _, ..]:
                foreach (string[] pair in Entries(words, 2, "pairs of an atom and a value"))
                    SetProperty(words[1], AtomAt(pair[0]), pair[1]);
                break;
            case ["M", "ALS", var atom, _, ("T" or "F") and var excluded, _, ..]:
                drawing.SetList(AtomAt(atom), words[5..].Select(word => table.ElementOf(word)), excluded == "T");
                break;
            case ["M", "STY" or "SAL" or "SMT" or "SDT" or "SCD" or "SED" or "LIN" or "MRV" or "ZBO" or "ZCH" or "HYD", ..]:
                TryReadFeature(line, words);
                break;
            case ["M", "LOG" or "$3D", ..]:
                draft.WarnOnce(words[1] == "LOG" ? ConnectionTable.RGroupsIgnored : ConnectionTable.ConstraintsIgnored);
                break;
            case ["A", ..]:
                ReadAlias(words);
                break;
            case ["G", ..]:
                // The atoms of such a group are all in the file.
                table.NextLine("the text of a group");
                break;
            case ["S", "SKP", var count]:
                for (int left = table.Integer(count, "the count of lines"); left > 0; left--)
                    table.NextLine("a line to skip");
                break;
            case ["M", [_, _, _, _, ..] or "CHG" or "RAD" or "ISO" or "ALS" or "V30", ..]:
                throw table.Error($"this '{line.Trim()[..6]}' line cannot be read in a V2000 molfile");
            case [] or ["M" or "V", ..]:
                break;
            default:
                throw table.Error("expected 'M  END' or a property line; the counts of atoms and bonds may be too low");
        }
    }

    private void TryReadFeature(string line, string[] words) => drawing.TryRead(() => ReadFeature(line, words));

    private void ReadFeature(string line, string[] words)
    {
        switch (words[1..])
        {
            case ["STY", _, ..]:
                foreach (string[] pair in Entries(words, 2, "pairs of a group and a type"))
                    GroupAt(pair[0]).Type = pair[1];
                break;
            case ["SAL", var group, _, .. var atoms]:
                GroupAt(group).Atoms.AddRange(atoms.Select(AtomAt));
                break;
            case ["SMT", var group, ..]:
                GroupAt(group).Label = V2000Reader.Field(line, TextStart, line.Length).ToString();
                break;
            case ["SDT", var group, ..]:
                GroupAt(group).FieldName = V2000Reader.Field(line, TextStart, FieldNameLength).ToString();
                var type = V2000Reader.Field(line, QueryTypeStart, 2);
                GroupAt(group).QueryType = line.Contains("SMARTSQ", StringComparison.Ordinal) ? "SMARTSQ"
                    : type is "SQ" or "MQ" or "IQ" or "PQ" ? type.ToString() : "";
                break;
            case ["SCD" or "SED", var group, ..]:
                GroupAt(group).Data += V2000Reader.Field(line, TextStart, line.Length).ToString();
                break;
            case ["LIN", _, ..]:
                foreach (string[] node in Entries(words, 4, "sets of an atom, a count and two neighbours"))
                {
                    int atom = AtomAt(node[0]), max = table.Integer(node[1], "the count of repeats");
                    drawing.AddLinkNode(1, max, (atom, AtomAt(node[2])), (atom, AtomAt(node[3])), table.Line);
                }

                break;
            case ["MRV", "SMA", var atom, var smarts, ..]:
                drawing.SetSmarts(AtomAt(atom), smarts, replaces: false, table.Line);
                break;
            case ["MRV", not "SMA", ..]:
                break;
            case ["ZBO" or "ZCH" or "HYD", _, ..]:
                foreach (string[] pair in Entries(words, 2, "pairs of a number and a value"))
                    ReadZeroOrderExtension(words[1], pair[0], pair[1]);
                break;
            default:
                throw table.Error($"this 'M  {words[1]}' line is incomplete");
        }
    }

    /// <summary>These lines override a bond's order, an atom's charge and its hydrogens, mostly around metals.</summary>
    private void ReadZeroOrderExtension(string name, string target, string value)
    {
        if (name == "ZCH")
        {
            table.SetProperty("CHG", AtomAt(target), value);
        }
        else if (name == "HYD")
        {
            ref var atom = ref draft.Atoms[AtomAt(target)];
            (atom.Hydrogens, atom.CountIsStated) = (table.Integer(value, "the hydrogen count", 0, byte.MaxValue), true);
        }
        else
        {
            ref var bond = ref draft.Bonds[table.Integer(target, "the bond number", 1, draft.BondCount) - 1];
            (bond.Order, bond.Aromatic) = (table.Integer(value, "the bond order", 0, 4), false);
            drawing.Bonds.Remove(bond.Number);
            if (bond.Order == 0)
                draft.WarnOnce(ConnectionTable.ZeroOrderBondsIgnored);
        }
    }

    private void ReadAlias(string[] words)
    {
        int atom = -1;
        drawing.TryRead(() => atom = AtomAt(words.ElementAtOrDefault(1) ?? ""));
        string text = table.NextLine("the text of an alias").Trim();
        if (atom >= 0)
            drawing.Labels.Add(new AtomLabel(atom, text, LabelKind.Alias));
    }

    private IEnumerable<string[]> Entries(string[] words, int size, string what) =>
        words.Length - 3 == (long)size * table.Integer(words[2], "the count of entries")
            ? words[3..].Chunk(size)
            : throw table.Error($"'M  {words[1]}' should have {words[2]} {what}");

    private int AtomAt(string word) => table.Integer(word, "the atom number", 1, draft.AtomCount) - 1;

    private SubstanceGroup GroupAt(string word)
    {
        int number = table.Integer(word, "the number of the group");
        groups ??= [];
        return groups.TryGetValue(number, out var group) ? group : groups[number] = new SubstanceGroup(table.Line);
    }

    private void SetProperty(string name, int index, string value)
    {
        // The first such line voids every charge and radical of the atom block.
        if (name is "CHG" or "RAD" && !chargesAreReplaced)
        {
            foreach (ref var earlier in draft.Atoms)
                (earlier.Charge, earlier.Radicals) = (0, 0);
            chargesAreReplaced = true;
        }

        table.SetProperty(name, index, value);
    }
}
