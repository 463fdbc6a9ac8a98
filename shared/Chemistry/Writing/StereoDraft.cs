using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>A draft that is being written, with the configuration at each of its atoms.</summary>
internal sealed class StereoDraft
{
    // For each vertex of the molecule: its centre, and the double bond that it is an end of, seen from that end.
    private readonly Dictionary<int, StereoUnit> centres = [], ends = [];

    /// <param name="draft">The molecule's vertices in their order, and then any hydrogens that are drawn.</param>
    public StereoDraft(Draft draft, Stereoisomer molecule)
    {
        (Draft, Molecule) = (draft, molecule);
        foreach (var unit in molecule.Units)
        {
            if (unit.IsBond)
                (ends[unit.Atom], ends[unit.Partner]) = (unit, unit.Reversed);
            else
                centres[unit.Atom] = unit;
        }

        // Only its hydrogen can show the configuration of an imine.
        if (HasDoubleBonds)
            DrawHydrogens(atom => ends.ContainsKey(atom) && draft.Degree(atom) == 1);
    }

    public Draft Draft { get; }

    public Stereoisomer Molecule { get; }

    public bool HasCentres => centres.Count > 0;

    public bool HasDoubleBonds => ends.Count > 0;

    public StereoUnit? CentreAt(int atom) => centres.TryGetValue(atom, out var unit) ? unit : null;

    /// <summary>The specified double bond at the atom, which is then its <see cref="StereoUnit.Atom"/>.</summary>
    public StereoUnit? DoubleBondAt(int atom) => ends.TryGetValue(atom, out var unit) ? unit : null;

    /// <summary>The slot of a unit that a neighbour of its atom fills. A drawn hydrogen fills that of the count.</summary>
    public int SlotOf(in StereoUnit unit, int neighbour)
    {
        int ligand = neighbour < Molecule.Graph.VertexCount ? neighbour : StereoUnit.Hydrogen, slot = 0;
        while (slot < unit.EndOfSide(0) - 1 && unit[slot] != ligand)
            slot++;
        return slot;
    }

    /// <summary>Whether the ends of a path of four atoms are cis, or null if its middle is no specified double bond.</summary>
    public bool? AreCis(int before, int atom, int partner, int after) => DoubleBondAt(atom) is { } unit && unit.Partner == partner
        ? SlotOf(unit, before) == SlotOf(unit.Reversed, after)
        : null;

    /// <summary>Turns one counted hydrogen of each chosen vertex into an atom.</summary>
    public void DrawHydrogens(Predicate<int> isChosen)
    {
        int atomCount = Draft.AtomCount;
        for (int atom = 0; atom < Molecule.Graph.VertexCount; atom++)
        {
            if (Draft.Atoms[atom].Hydrogens == 0 || !isChosen(atom))
                continue;
            Draft.AddAtom(Elements.Hydrogen, Draft.AtomCount, 0);
            Draft.AddBond(atom, Draft.AtomCount - 1, 1, 0);
            Draft.Atoms[atom].Hydrogens--;
        }

        if (Draft.AtomCount > atomCount)
            Draft.Connect();
    }
}
