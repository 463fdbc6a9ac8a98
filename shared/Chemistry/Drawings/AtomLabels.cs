using System.Text.RegularExpressions;

namespace GraphSieve.Chemistry;

/// <summary>Where a drawing puts a text on an atom, which settles what happens if the text is no known group.</summary>
internal enum LabelKind
{
    /// <summary>In place of the element: an error.</summary>
    Symbol,

    /// <summary>An element's symbol that is also a group's, such as Ac. It is the group only in a query or a pattern.</summary>
    ElementSymbol,

    /// <summary>Shown in place of the element: a warning.</summary>
    Alias,

    /// <summary>Often just a name for the atom: nothing.</summary>
    Name,
}

/// <param name="Atom">The atom's index in the draft.</param>
internal sealed record AtomLabel(int Atom, string Text, LabelKind Kind);

/// <summary>Turns labels into what they stand for: the atoms of an abbreviation, an R group, or a generic atom.</summary>
internal static partial class AtomLabels
{
    private const string Aryl = "Ar";

    /// <summary>Whether a symbol that names an element is also a usual label.</summary>
    public static bool IsAmbiguous(ReadOnlySpan<char> symbol) =>
        symbol is Aryl or "Ac" or "Pr" or "Ts" or "CN" or "NH" or "NO" or "CO" or "HO" or "HS";

    /// <summary>Whether the label stands for any substituent: R, R1, R', Ra, or a resin.</summary>
    public static bool IsPlaceholder(ReadOnlySpan<char> label) => Placeholder().IsMatch(label);

    /// <param name="isSubstructure">Whether the drawing is read as a query or a pattern.</param>
    public static void Apply(Drawing drawing, bool isSubstructure)
    {
        var draft = drawing.Draft;
        var valences = new int[draft.AtomCount];
        foreach (var bond in draft.Bonds)
            (valences[bond.A], valences[bond.B]) = (valences[bond.A] + bond.Order, valences[bond.B] + bond.Order);
        int lastNumber = draft.Atoms.ToArray().Max(atom => atom.Number);

        // Of two labels on one atom, the later is the one that is shown.
        foreach (var label in Enumerable.Reverse(drawing.Labels).DistinctBy(label => label.Atom).Reverse())
        {
            var query = drawing.Atoms.GetValueOrDefault(draft.Atoms[label.Atom].Number);
            if (query is { Accepted: not null } or { Expression: not null })
                continue;
            var group = Abbreviations.Find(label.Text, valences[label.Atom]);
            if (label.Kind == LabelKind.ElementSymbol && !isSubstructure)
            {
                if (group is not null || (label.Text == Aryl && valences[label.Atom] > 0))
                    draft.WarnOnce($"the symbol '{label.Text}' is read as an element; as an alias it would be a group");
            }
            else if (group is not null && CanStandFor(draft, label, group))
            {
                Expand(draft, label.Atom, group, isSubstructure, ref lastNumber);
                if (drawing.Role == Role.Query)
                    draft.WarnOnce($"'{label.Text}' is expanded to its atoms, whose carbons may carry further substituents");
            }
            else if (label.Kind != LabelKind.ElementSymbol || (label.Text == Aryl && valences[label.Atom] > 0))
            {
                ApplyOther(drawing, label, isSubstructure);
            }
        }
    }

    /// <summary>Editors put an alias on a carbon, an unknown atom or the group's first atom. No charge may be lost.</summary>
    private static bool CanStandFor(Draft draft, AtomLabel label, Sketch group)
    {
        var (atom, first) = (draft.Atoms[label.Atom], group.Atoms[0]);
        return (label.Kind == LabelKind.ElementSymbol || atom.Element is Elements.Unknown or Elements.Carbon
                || atom.Element == first.Element)
            && atom.Isotope == 0
            && (atom.Charge == 0 || atom.Charge == first.Charge || atom.Charge == group.Atoms.Sum(member => member.Charge));
    }

    private static void ApplyOther(Drawing drawing, AtomLabel label, bool isSubstructure)
    {
        var (draft, text) = (drawing.Draft, label.Text);
        ref var atom = ref draft.Atoms[label.Atom];
        if (label.Kind == LabelKind.Symbol)
            throw draft.Error(atom.Place, $"'{text}' is not an element, and as an abbreviation it cannot have these bonds");
        if (label.Kind == LabelKind.Name || text.Length == 0 || (text == Elements.Symbol(atom.Element) && text != Aryl))
            return;

        bool isOpen = label.Kind == LabelKind.ElementSymbol || atom.Element is Elements.Unknown or Elements.Carbon;
        if (isOpen && IsPlaceholder(text))
        {
            atom.Element = Elements.Unknown;
        }
        else if (isOpen && isSubstructure && (text == Aryl || QueryAtom.IsGeneric(text)))
        {
            atom.Element = Elements.Unknown;
            if (text == Aryl)
                drawing.Atom(label.Atom).SetAccepted(AtomLogic.Aromatic);
            else
                drawing.Atom(label.Atom).SetGeneric(text);
        }
        else if (atom.Element != Elements.Unknown || isSubstructure || drawing.IsMolfile)
        {
            string shown = text.Length > 20 ? $"{text[..20]}..." : text;
            string kept = atom.Element != Elements.Unknown ? "keeps its own element"
                : isSubstructure ? "matches any atom" : "is '*'";
            if (draft.Warnings.Count < 5)
                draft.WarnOnce($"the alias '{shown}' is not expanded: its atom {kept}");
        }
    }

    /// <summary>The label's atom becomes the group's first, and the others get numbers after the last of the text.</summary>
    private static void Expand(Draft draft, int index, Sketch group, bool keepsHydrogens, ref int lastNumber)
    {
        var (number, place) = (draft.Atoms[index].Number, draft.Atoms[index].Place);
        var indexes = new int[group.Atoms.Count];
        foreach (var (member, atom) in group.Atoms.Index())
        {
            bool isHydrogen = atom.Element == Elements.Hydrogen;
            indexes[member] = member == 0 ? index : isHydrogen ? -1 : draft.AtomCount;
            if (member == 0)
                draft.Atoms[index] = new() { Element = atom.Element, Charge = atom.Charge, Number = number, Place = place };
            else if (!isHydrogen)
                draft.AddAtom(atom.Element, ++lastNumber, place).Charge = atom.Charge;
        }

        foreach (var bond in group.Bonds)
        {
            if (indexes[bond.B] >= 0)
            {
                draft.AddBond(indexes[bond.A], indexes[bond.B], bond.Order, place);
            }
            else if (keepsHydrogens)
            {
                draft.Atoms[indexes[bond.A]].Hydrogens++;
                draft.Atoms[indexes[bond.A]].DrawnHydrogens++;
            }
        }
    }

    [GeneratedRegex(@"^(\*|R#|R[0-9]*['""]*|R[a-d]|_R[0-9]*|_AP[0-9]*|star|Pol|Mod)$")]
    private static partial Regex Placeholder();
}
