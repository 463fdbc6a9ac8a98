using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>What a query bond accepts.</summary>
/// <param name="Kinds">Null if the bond has an ordinary order.</param>
/// <param name="Topology"><see cref="BondKinds.Ring"/>, <see cref="BondKinds.Chain"/> or <see cref="BondKinds.Any"/>.</param>
internal readonly record struct QueryBond(BondKinds? Kinds, BondKinds Topology = BondKinds.Any);

/// <summary>A unit that stands from <paramref name="Min"/> to <paramref name="Max"/> times in a row between two bonds.</summary>
/// <param name="First">An atom of the unit and its bond out of the unit, as indexes of the draft.</param>
internal sealed record LinkNode(int Min, int Max, Draft.Link First, Draft.Link Last, int Place);

/// <summary>A placeholder whose bonds can each end on any one of some atoms. Atoms go by their numbers in the text.</summary>
internal sealed record VariableAttachment(int Placeholder, int[] Ends, int Place);

/// <summary>
/// All that a molfile or a CXSMILES suffix says beyond the atoms and bonds of its <see cref="Draft"/>. A reader fills it in,
/// and <see cref="DrawingReader"/> makes a molecule or a pattern of the two. Methods take indexes of the draft, and
/// tables go by the text's numbers, which survive the removal and the repetition of atoms.
/// </summary>
internal sealed class Drawing(Draft draft, Role role)
{
    private const int MaxRepeats = 1000;

    public Draft Draft => draft;

    public Role Role => role;

    public Dictionary<int, QueryAtom> Atoms { get; } = [];

    public Dictionary<int, QueryBond> Bonds { get; } = [];

    /// <summary>The valences that the text states.</summary>
    public Dictionary<int, int> Valences { get; } = [];

    public List<AtomLabel> Labels { get; } = [];

    public List<LinkNode> LinkNodes { get; } = [];

    public List<VariableAttachment> Attachments { get; } = [];

    /// <summary>Features that cannot be read. A query is refused for them, and a molecule gets a warning.</summary>
    public List<GraphSieveException> Faults { get; } = [];

    /// <summary>Whether the atoms and bonds are those of SMARTS, so that no aromaticity is read into its rings.</summary>
    public bool IsSmarts { get; init; }

    public bool IsMolfile => draft.PlacesAreLines;

    /// <summary>Whether something is there that only a pattern can have.</summary>
    public bool IsPattern => Bonds.Count > 0 || (Atoms.Count > 0 && Atoms.Values.Any(atom => atom.MakesPattern));

    public QueryAtom Atom(int index) =>
        Atoms.TryGetValue(draft.Atoms[index].Number, out var atom) ? atom : Atoms[draft.Atoms[index].Number] = new QueryAtom();

    public void SetList(int index, IEnumerable<int> listed, bool excluded)
    {
        Atom(index).SetList(listed, excluded);
        draft.Atoms[index].Element = Elements.Unknown;
    }

    /// <summary>Puts SMARTS on an atom. A pattern of several atoms describes its surroundings, as in <c>$(...)</c>.</summary>
    /// <param name="replaces">Whether the atom's own symbol then asks for nothing.</param>
    public void SetSmarts(int index, string smarts, bool replaces, int place)
    {
        AtomTest test;
        try
        {
            test = SmartsParser.ReadAtomTest(smarts);
        }
        catch (GraphSieveException error)
        {
            throw draft.Error(place, $"the SMARTS of atom {draft.Atoms[index].Number} cannot be read: {error.Message}");
        }

        var atom = Atom(index);
        bool hasOwnElements = atom.Accepted is not null || draft.Atoms[index].Element != Elements.Unknown;
        if (!replaces)
            atom.Expression = test;
        if (!replaces && hasOwnElements)
            return;
        atom.SetAccepted(test);
        draft.Atoms[index].Element = VertexTests.Of(test).Labels.Only is { } only ? Elements.Find(only) : Elements.Unknown;
    }

    /// <param name="first">An atom of the unit, and its neighbour outside.</param>
    public void AddLinkNode(int min, int max, (int Inner, int Outer) first, (int Inner, int Outer) last, int place)
    {
        if (min < 1 || max < min || max > MaxRepeats)
            throw draft.Error(place, $"a link node can stand from 1 to {MaxRepeats} times, not from {min} to {max}");
        LinkNodes.Add(new LinkNode(min, max, LinkOf(first), LinkOf(last), place));

        Draft.Link LinkOf((int Inner, int Outer) ends) => FindBond(ends.Inner, ends.Outer) is >= 0 and int bond
            ? new Draft.Link(ends.Inner, bond)
            : throw draft.Error(place, $"a link node names a bond from {draft.Name(ends.Inner)} to {draft.Name(ends.Outer)}, "
                + "and there is none");
    }

    public void AddAttachment(int placeholder, IEnumerable<int> ends, int place)
    {
        int[] numbers = [.. ends.Where(end => end != placeholder).Distinct().Select(end => draft.Atoms[end].Number)];
        if (numbers.Length == 0 || draft.Atoms[placeholder].Element != Elements.Unknown)
            throw draft.Error(place, "a variable attachment needs a placeholder atom, such as '*', and atoms to end on");
        Attachments.Add(new VariableAttachment(draft.Atoms[placeholder].Number, numbers, place));
    }

    /// <summary>The index of the bond between two atoms, or -1.</summary>
    public int FindBond(int a, int b)
    {
        draft.Spend(draft.BondCount / 8);
        foreach (ref var bond in draft.Bonds)
        {
            if ((bond.A == a && bond.B == b) || (bond.A == b && bond.B == a))
                return bond.Number;
        }

        return -1;
    }

    /// <summary>Reads a feature that a molecule can do without, and keeps any error for <see cref="Faults"/>.</summary>
    public bool TryRead(Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (GraphSieveException error) when (error.Fault == Fault.MalformedInput)
        {
            Faults.Add(error);
            return false;
        }
    }

    /// <summary>Gives each atom with a stated valence the hydrogens that it lacks. The draft must be connected.</summary>
    public void ApplyValences()
    {
        for (int index = 0; Valences.Count > 0 && index < draft.AtomCount; index++)
        {
            ref var atom = ref draft.Atoms[index];
            if (!Valences.TryGetValue(atom.Number, out int valence))
                continue;
            atom.Hydrogens += Math.Max(valence - atom.Valence - (ChargeSeparation.AromaticBonds(draft, index) / 2), 0);
            atom.CountIsStated = true;
        }
    }
}
