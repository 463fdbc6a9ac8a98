using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Reads the stereo marks of SMILES or SMARTS that its own parser has accepted, and passes over all else. One thread owns it.
/// </summary>
internal sealed class LineStereo() : ChainParser(new Cursor())
{
    [ThreadStatic]
    private static LineStereo? current;

    private readonly Draft draft = new();
    private readonly List<(int Atom, AtomMark Mark)> centres = [];

    // A bond's code is its place in this list, from 1. The two ends of a ring number each have an entry.
    private readonly List<Symbol> symbols = [];

    // For each bond of the draft: its symbol as seen from its first atom, and its place among the bonds of its second.
    private readonly List<(Symbol Symbol, int PlaceAtSecond)> bonds = [];
    private StereoMarks marks = new();

    public static LineStereo OfThisThread => current ??= new LineStereo();

    protected override bool StopsAtGroup => true;

    public StereoMarks Read(string text, bool isSmarts)
    {
        marks = new StereoMarks { IsSmarts = isSmarts };
        draft.Clear(placesAreLines: false);
        centres.Clear();
        symbols.Clear();
        bonds.Clear();
        Cursor.Start(text);
        do
        {
            bool isGroup = Cursor.Take('(');
            ReadChains(nested: isGroup);
            Cursor.Take(')');
        }
        while (Cursor.Take('.'));

        draft.Connect();
        foreach (var (atom, mark) in centres)
            AddCentre(atom, mark);
        foreach (ref var bond in text.AsSpan().ContainsAny('/', '\\') ? draft.Bonds : [])
        {
            if (bond.Order == 2)
                AddDoubleBond(bond);
        }

        Cursor.SkipSpace();
        if (Cursor.Current == '|')
            CxStereo.Apply(text[Cursor.Position..], draft, marks);
        return marks;
    }

    protected override int ReadAtom()
    {
        if (Cursor.Current == '[')
        {
            if (AtomMark.Read(Cursor, marks) is { } mark)
                centres.Add((draft.AtomCount, mark));
        }
        else if (Cursor.OrganicElement(out _) < 0 && !Cursor.Take('a') && !Cursor.Take('A'))
        {
            return -1;
        }

        draft.AddAtom(Elements.Unknown, draft.AtomCount, Cursor.Position);
        return draft.AtomCount - 1;
    }

    protected override int ReadBond()
    {
        int start = Cursor.Position;
        while (Cursor.Current is '-' or '=' or '#' or '$' or ':' or '~' or '@' or '/' or '\\' or '<' or '>'
            or '!' or '&' or ',' or ';' or '?')
            Cursor.Position++;
        var text = Cursor.Text.AsSpan(start..Cursor.Position);
        int rise = text.Contains('/') ? 1 : text.Contains('\\') ? -1 : 0;
        if (rise != 0 && (text.Contains(',') || text.Contains("!/", StringComparison.Ordinal)
            || text.Contains(@"!\", StringComparison.Ordinal)))
            (rise, marks.HasConditionalMarks) = (0, true);
        symbols.Add(new Symbol(start, text.Contains('=') ? 2 : 1, rise, MayBeOpen: text.Contains('?')));
        return symbols.Count;
    }

    protected override void AddBond(int from, int to, int bond, int position, int ringNumber)
    {
        draft.AddBond(from, to, symbols[bond - 1].Order, position).RingNumber = ringNumber;
        bonds.Add((symbols[bond - 1], ringNumber < 0 ? -1 : position));
    }

    protected override int Reconcile(int opening, int closing)
    {
        var (first, second) = (symbols[opening - 1], symbols[closing - 1]);
        symbols[opening - 1] = new Symbol(
            first.Place, Math.Max(first.Order, second.Order), second.Rise != 0 ? -second.Rise : first.Rise,
            first.MayBeOpen || second.MayBeOpen);
        return opening;
    }

    private void AddCentre(int atom, AtomMark mark)
    {
        var links = draft.Links(atom);
        int count = links.Length + (mark.HasHydrogen ? 1 : 0), closures = 0, doubleBonds = 0;
        foreach (var link in links)
        {
            closures += draft.Bonds[link.Bond].RingNumber >= 0 ? 1 : 0;
            doubleBonds += draft.Bonds[link.Bond].Order - 1;
        }

        if (count > StereoUnit.Ligands || (links.Length == 2 && doubleBonds == 2))
        {
            marks.HasOtherKinds = true;
            return;
        }

        // The preceding atom comes first, then the hydrogen, the ring numbers and branches as written, and a lone pair.
        Span<int> ligands = [StereoUnit.Unnamed, StereoUnit.Unnamed, StereoUnit.Unnamed, StereoUnit.Unnamed];
        Span<int> places = stackalloc int[count];
        for (int index = 0; index < links.Length; index++)
        {
            var (symbol, placeAtSecond) = bonds[links[index].Bond];
            ligands[index] = links[index].Atom;
            places[index] = draft.Bonds[links[index].Bond].A == atom ? symbol.Place : placeAtSecond;
        }

        if (mark.HasHydrogen)
            (ligands[count - 1], places[count - 1]) = (StereoUnit.Hydrogen, 0);
        places.Sort(ligands[..count]);

        // As in RDKit, the lone pair of a saturated atom with one ring number follows that number.
        bool followsClosure = links.Length == 3 && !mark.HasHydrogen && closures == 1 && doubleBonds == 0;
        var unit = StereoUnit.Centre(atom, ligands) with { MayBeOpen = mark.MayBeOpen };
        marks.Units.Add(mark.IsClockwise != followsClosure ? unit.Inverted : unit);
    }

    private void AddDoubleBond(in DraftBond bond)
    {
        if (EndOf(bond.A, bond.B) is { } first && EndOf(bond.B, bond.A) is { } second)
        {
            marks.Units.Add(new StereoUnit(bond.A, bond.B, first.Above, first.Below, second.Above, second.Below)
            {
                MayBeOpen = first.MayBeOpen || second.MayBeOpen,
            });
        }

        marks.HasOtherKinds |= IsCumulated(bond.A) && IsCumulated(bond.B);
    }

    private bool IsCumulated(int atom) => draft.Degree(atom) == 2 && draft.Atoms[atom].BondOrders == 4;

    /// <summary>The ligands at one end of a double bond, or null if no slash places them, or two contradict each other.</summary>
    private (int Above, int Below, bool MayBeOpen)? EndOf(int atom, int partner)
    {
        int above = StereoUnit.Unnamed, below = StereoUnit.Unnamed, unmarked = StereoUnit.Unnamed;
        bool mayBeOpen = false;
        foreach (var (other, bond) in draft.Degree(atom) <= 3 ? draft.Links(atom) : [])
        {
            if (other == partner)
                continue;
            var symbol = bonds[bond].Symbol;
            int rise = draft.Bonds[bond].A == atom ? symbol.Rise : -symbol.Rise;
            ref int ligand = ref rise > 0 ? ref above : ref rise < 0 ? ref below : ref unmarked;
            if (ligand >= 0)
                return null;
            (ligand, mayBeOpen) = (other, mayBeOpen || symbol.MayBeOpen);
        }

        return above < 0 && below < 0 ? null : (above < 0 ? unmarked : above, below < 0 ? unmarked : below, mayBeOpen);
    }

    /// <summary>A bond as it is written, if only as nothing.</summary>
    /// <param name="Rise">1 for <c>/</c>, -1 for <c>\</c>, else 0.</param>
    private readonly record struct Symbol(int Place, int Order, int Rise, bool MayBeOpen);
}
