using System.Net;
using System.Text.RegularExpressions;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Reads the <c>|...|</c> of CXSMILES and CXSMARTS into a drawing. Coordinates and lone pairs are passed over, and stereo is
/// left to <see cref="CxStereo"/>. A feature that could change the hits but is not applied gets a warning.
/// </summary>
internal sealed partial class CxSuffix(Cursor cursor, Drawing drawing)
{
    private readonly Draft draft = drawing.Draft;

    private int Place => cursor.Position + 1;

    public void Read()
    {
        int start = cursor.Position++;
        while (!cursor.Take('|'))
        {
            if (cursor.AtEnd)
                throw cursor.Error("the CXSMILES suffix that opens here has no closing '|'", start);
            if (cursor.Current == '$')
                ReadLabels();
            else if (cursor.Current == '(')
                SkipPast(')');
            else if (!cursor.Take(','))
                ReadFeature();
        }
    }

    private void ReadFeature()
    {
        int start = cursor.Position;
        while (char.IsAsciiLetterOrDigit(cursor.Current) || cursor.Current is '^' or '&')
            cursor.Position++;
        string name = cursor.Text[start..cursor.Position];
        switch (cursor.Take(':') ? name : "")
        {
            case "C" or "H":
                ReadEach(() => ReadBond(dative: name == "C"));
                return;
            case ['^', >= '1' and <= '7' and char kind]:
                ReadEach(() => draft.Atoms[AtomIndex()].Radicals = kind switch { '1' => 1, <= '4' => 2, _ => 3 });
                return;
            case "rb" or "s" or "u" or "m" or "LN" or "Z":
                drawing.TryRead(() => ReadEach(() => ReadQueryFeature(name)));
                break;
            case "SgD":
                drawing.TryRead(ReadDataField);
                break;
            case "c" or "t" or "wU" or "wD":
                draft.HasStereo = true;
                break;
            case "Sg" or "RG" or "LOG":
                draft.WarnOnce($"the CXSMILES feature '{name}' is not expanded: only the atoms and bonds as written are kept");
                break;
            case "a" or "r" or "w" or "f" or "ctu" or "lp" or "LP" or "LO" or "SgH" or "atomProp" or "THB" or "TLB" or "TEB":
            case "" or ['&' or (>= '0' and <= '9'), ..] or ['o'] or ['o', >= '0' and <= '9', ..]:
                break;
            case { Length: <= 20 } when draft.Warnings.Count < 5:
                draft.WarnOnce($"the CXSMILES feature '{name}' is unknown, and is not applied");
                break;
        }

        while (!cursor.AtEnd && cursor.Current is not (',' or '|'))
        {
            if (cursor.Current == '{')
                SkipPast('}');
            else
                cursor.Position++;
        }
    }

    private void ReadQueryFeature(string name)
    {
        if (name == "Z")
        {
            draft.Bonds[Index(draft.BondCount, "bond")].Order = 0;
            return;
        }

        int place = Place, atom = AtomIndex();
        if (name != "u" && !cursor.Take(':'))
            throw cursor.Expected("':' after the atom number");
        if (name == "u")
            drawing.Atom(atom).Unsaturated = true;
        else if (name == "rb")
            drawing.Atom(atom).RingBonds = Count();
        else if (name == "s")
            drawing.Atom(atom).Substituents = Count();
        else if (name == "m")
            drawing.AddAttachment(atom, AtomIndexes('.'), place);
        else
            ReadLinkNode(atom, place);
    }

    /// <summary>Reads <c>min.max</c>, and the two outer neighbours unless the atom has no others.</summary>
    private void ReadLinkNode(int atom, int place)
    {
        int min = Number("the min count of repeats");
        int max = cursor.Take('.') ? Number("the max count of repeats") : throw cursor.Expected("'.' and the max count");
        draft.Connect();
        List<int> outer = cursor.Take('.') ? AtomIndexes('.') : [.. draft.Links(atom).ToArray().Select(link => link.Atom)];
        if (outer is not [int first, int last])
            throw draft.Error(place, "a link node needs two outer neighbours");
        drawing.AddLinkNode(min, max, (atom, first), (atom, last), place);
    }

    /// <summary>Reads <c>atoms:name:data:operator:unit:tag</c>, of which any part can be empty.</summary>
    private void ReadDataField()
    {
        int place = Place;
        int[] atoms = char.IsAsciiDigit(cursor.Current) ? [.. AtomIndexes(',')] : [];
        int start = cursor.Position;
        while (!cursor.AtEnd && cursor.Current is not (',' or '|'))
            cursor.Position++;
        if (cursor.Text[start..cursor.Position].Split(':') is ["", var name, var data, ..])
            DataFields.Apply(drawing, WebUtility.HtmlDecode(name), "", WebUtility.HtmlDecode(data), atoms, place);
    }

    private void ReadLabels()
    {
        int start = cursor.Position + 1;
        SkipPast('$');
        string labels = cursor.Text[start..(cursor.Position - 1)];
        if (labels.StartsWith("_AV:", StringComparison.Ordinal))
            return;
        foreach (var (atom, written) in LabelSeparator().Split(labels).Take(draft.AtomCount).Index())
        {
            bool isPseudoAtom = written is [.., '_', 'p' or 'e'], isUnknown = draft.Atoms[atom].Element == Elements.Unknown;
            string text = WebUtility.HtmlDecode(isPseudoAtom ? written[..^2] : written);
            var kind = isUnknown && (isPseudoAtom || !drawing.IsSmarts) ? LabelKind.Alias : LabelKind.Name;
            if (isPseudoAtom && isUnknown && QueryAtom.IsGeneric(text))
                drawing.Atom(atom).SetGeneric(text);
            else if (text.Length > 0)
                drawing.Labels.Add(new AtomLabel(atom, text, kind));
        }
    }

    private void ReadBond(bool dative)
    {
        int start = cursor.Position, atom = AtomIndex();
        if (!cursor.Take('.'))
            throw cursor.Expected("'.' and a bond number");
        ref var bond = ref draft.Bonds[Index(draft.BondCount, "bond")];
        if (bond.A != atom && bond.B != atom)
            throw cursor.Error($"atom {atom} is not an end of bond {bond.Number}", start);
        bond = bond with { A = atom, B = bond.Other(atom), Order = dative ? 1 : 0, Dative = dative, Aromatic = false };
    }

    private void ReadEach(Action readEntry)
    {
        do
            readEntry();
        while (TakeBeforeDigit(','));
    }

    private int Count() => cursor.Take('*') ? QueryAtom.AsDrawn
        : cursor.Number(byte.MaxValue, "a count") switch
        {
            null => throw cursor.Expected("a count or '*'"),
            0 => QueryAtom.None,
            int count => count,
        };

    private List<int> AtomIndexes(char separator)
    {
        List<int> atoms = [];
        do
            atoms.Add(AtomIndex());
        while (TakeBeforeDigit(separator));
        return atoms;
    }

    private int AtomIndex() => Index(draft.AtomCount, "atom");

    private int Index(int count, string what)
    {
        int start = cursor.Position, index = Number($"the {what} number");
        return index < count ? index : throw cursor.Error($"there is no {what} {index}", start);
    }

    private int Number(string what) => cursor.Number(Limits.Edges, what) ?? throw cursor.Expected(what);

    private bool TakeBeforeDigit(char separator) => char.IsAsciiDigit(cursor.Peek(1)) && cursor.Take(separator);

    private void SkipPast(char closing)
    {
        int end = cursor.Text.IndexOf(closing, cursor.Position + 1);
        cursor.Position = end >= 0 ? end + 1 : throw cursor.Error($"'{cursor.Current}' has no closing '{closing}'");
    }

    /// <summary>A semicolon, unless it ends an escape such as <c>&amp;#44;</c>.</summary>
    [GeneratedRegex("(?<!&#[0-9]{1,5});")]
    private static partial Regex LabelSeparator();
}
