using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Collects the atoms and bonds of a SMARTS or molfile query, and compiles them to the narrowest tests that it can.
/// </summary>
internal sealed class PatternBuilder
{
    private const int LongestShownLabel = 32;

    private readonly List<AtomTest> atoms = [];
    private readonly List<long> numbers = [];
    private readonly List<int> groups = [];
    private readonly List<Bond> bonds = [];
    private readonly HashSet<long> joined = [];

    public int AtomCount => atoms.Count;

    public AtomTest FirstAtom => atoms[0];

    public bool IsTerminal(int atom) => bonds.Count(bond => bond.A == atom || bond.B == atom) == 1;

    /// <param name="group">The atom's SMARTS component group.</param>
    public int AddAtom(AtomTest test, long number, int group)
    {
        Limits.Check(atoms.Count + 1, Limits.QueryVertices, "atoms in a pattern");
        atoms.Add(test);
        numbers.Add(number);
        groups.Add(group);
        return atoms.Count - 1;
    }

    /// <summary>Returns false if the two atoms have a bond already.</summary>
    public bool AddBond(int a, int b, BondKinds kinds)
    {
        Limits.Check(bonds.Count + 1, Limits.QueryEdges, "bonds in a pattern");
        bonds.Add(new Bond(a, b) { Kinds = kinds });
        return joined.Add(((long)Math.Min(a, b) << 32) + Math.Max(a, b));
    }

    /// <summary>Replaces each plain hydrogen on another atom by a least hydrogen count there, like RDKit's mergeHs.</summary>
    /// <param name="keepFirst">Whether atom 0 must stay, as the anchor of a recursive pattern.</param>
    public void MergeHydrogens(bool keepFirst)
    {
        var hydrogen = AtomLogic.Is(Elements.Hydrogen);
        if (!atoms.Contains(hydrogen))
            return;
        int[] degrees = new int[atoms.Count], counts = new int[atoms.Count], newIndexes = new int[atoms.Count];
        foreach (var bond in bonds)
        {
            degrees[bond.A]++;
            degrees[bond.B]++;
        }

        bonds.RemoveAll(
            bond => (bond.Kinds & BondKinds.Single & BondKinds.Chain) != 0 && (Merge(bond.A, bond.B) || Merge(bond.B, bond.A)));
        int kept = 0;
        for (int atom = 0; atom < atoms.Count; atom++)
        {
            if (newIndexes[atom] < 0)
                continue;
            var hydrogens = AtomLogic.AtLeast(AtomProperty.TotalHydrogens, counts[atom]);
            atoms[kept] = counts[atom] == 0 ? atoms[atom] : AtomLogic.All(atoms[atom], hydrogens);
            (numbers[kept], groups[kept]) = (numbers[atom], groups[atom]);
            newIndexes[atom] = kept++;
        }

        atoms.RemoveRange(kept, atoms.Count - kept);
        numbers.RemoveRange(kept, numbers.Count - kept);
        groups.RemoveRange(kept, groups.Count - kept);
        for (int index = 0; index < bonds.Count; index++)
            bonds[index] = bonds[index] with { A = newIndexes[bonds[index].A], B = newIndexes[bonds[index].B] };

        bool Merge(int atom, int bearer)
        {
            if (atoms[atom] != hydrogen || degrees[atom] != 1 || atoms[bearer] == hydrogen || (keepFirst && atom == 0))
                return false;
            newIndexes[atom] = -1;
            counts[bearer]++;
            return true;
        }
    }

    public QueryGraph Build()
    {
        NarrowByAromaticity();
        var vertexTests = new VertexTest[atoms.Count];
        var labels = new string[atoms.Count];
        bool renumbered = false;
        for (int atom = 0; atom < atoms.Count; atom++)
        {
            vertexTests[atom] = VertexTests.Of(atoms[atom]);
            labels[atom] = vertexTests[atom].Labels.ToString() is { Length: <= LongestShownLabel } shown ? shown : "*";
            renumbered |= numbers[atom] != atom;
        }

        var edgeTests = new EdgeTest[bonds.Count];
        var edges = new Edge[bonds.Count];
        for (int index = 0; index < bonds.Count; index++)
        {
            edgeTests[index] = EdgeTests.Of(bonds[index].Kinds);
            edges[index] = new Edge(bonds[index].A, bonds[index].B, edgeTests[index].PossibleLabels.ToString());
        }

        var graph = new LabelledGraph(labels, edges) { Numbers = renumbered ? [.. numbers] : null };
        return groups.Exists(group => group != ComponentGroups.None)
            ? new QueryGraph(graph, vertexTests, edgeTests) { Checks = [new ComponentGroups([.. groups])] }
            : new QueryGraph(graph, vertexTests, edgeTests);
    }

    /// <summary>The atoms and bonds so far as a drawing in which all are query atoms and bonds, for a CXSMARTS suffix.</summary>
    public Drawing ToDrawing(Draft draft, Role role)
    {
        draft.Clear(placesAreLines: false);
        var drawing = new Drawing(draft, role) { IsSmarts = true };
        foreach (var (index, test) in atoms.Index())
        {
            draft.AddAtom(Elements.Unknown, index, 1);
            (drawing.Atom(index).Expression, drawing.Atom(index).Group) = (test == AtomLogic.True ? null : test, groups[index]);
        }

        foreach (var bond in bonds)
            drawing.Bonds[draft.AddBond(bond.A, bond.B, 1, 1).Number] = new QueryBond(bond.Kinds);
        return drawing;
    }

    /// <summary>
    /// An aromatic bond has aromatic ends. So an aliphatic atom has none, and an atom that has one need not be asked.
    /// </summary>
    private void NarrowByAromaticity()
    {
        bool[] aliphatic = new bool[atoms.Count], aromatic = new bool[atoms.Count];
        for (int atom = 0; atom < atoms.Count; atom++)
            aliphatic[atom] = !CanBeAromatic(atoms[atom]);
        foreach (var bond in bonds)
        {
            if (aliphatic[bond.A] || aliphatic[bond.B])
                bond.Kinds &= ~BondKinds.Aromatic;
            if (bond.Kinds == BondKinds.Aromatic)
                aromatic[bond.A] = aromatic[bond.B] = true;
        }

        for (int atom = 0; atom < atoms.Count; atom++)
            atoms[atom] = aromatic[atom] ? AtomLogic.Given(atoms[atom], aromatic: true) : atoms[atom];
    }

    private static bool CanBeAromatic(AtomTest test)
    {
        var labels = VertexTests.Of(AtomLogic.Given(test, aromatic: true)).Labels;
        return labels.IsComplement || labels.Listed.Any(label => Elements.CanBeAromatic(Elements.Find(label)));
    }

    private sealed record Bond(int A, int B)
    {
        public BondKinds Kinds { get; set; }
    }
}
