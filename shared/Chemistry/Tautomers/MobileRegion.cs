using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>A way for a hydrogen to move between a carbon and a heteroatom, in either direction.</summary>
/// <param name="Path">The atoms that must have a double bond both before and after the move.</param>
internal readonly record struct CarbonShift(int Carbon, int Heteroatom, int[] Path);

/// <summary>
/// The atoms of a molecule that may have a double bond in some tautomer. The region starts from those that have one, and takes in
/// every atom that could give a hydrogen to it, until there are no more.
/// </summary>
/// <remarks>
/// All tautomers have the same region: a move gives a double bond only to an atom that the region took in, and so does the move
/// back. No hydrogen count is read, so molecules that a plain exact search takes for equal have the same region too.
/// </remarks>
internal sealed class MobileRegion
{
    private readonly LabelledGraph graph;
    private readonly Kind[] kinds;
    private readonly bool[] inside;

    public MobileRegion(LabelledGraph molecule)
    {
        (graph, Skeleton) = (molecule, new Skeleton(molecule));
        (kinds, inside) = (new Kind[molecule.VertexCount], new bool[molecule.VertexCount]);
        FindUnsaturatedAtoms();
        Grow();
    }

    private enum Kind : byte
    {
        /// <summary>Its bonds never change order.</summary>
        Fixed,

        /// <summary>It can pass a double bond on, but keeps its hydrogens.</summary>
        Conduit,
        Carbon,
        Heteroatom,
    }

    public Skeleton Skeleton { get; }

    public bool Contains(int vertex) => inside[vertex];

    /// <summary>Whether the atom can exchange a hydrogen with any other such atom that it is conjugated with.</summary>
    public bool IsHeteroatomSite(int vertex) => inside[vertex] && kinds[vertex] == Kind.Heteroatom;

    /// <summary>Adds the shifts between a heteroatom site and carbons, as from keto to enol or from imine to enamine.</summary>
    public void AddCarbonShifts(int heteroatom, List<CarbonShift> shifts) => ListShifts(heteroatom, shifts, outsideOnly: false);

    private void FindUnsaturatedAtoms()
    {
        var extraOrders = new int[kinds.Length];
        foreach (var edge in graph.Edges)
        {
            int extra = BondLabels.OrderOf(edge.Label) - 1;
            extraOrders[edge.A] += extra;
            extraOrders[edge.B] += extra;
        }

        for (int vertex = 0; vertex < kinds.Length; vertex++)
            kinds[vertex] = extraOrders[vertex] > 1 ? Kind.Fixed : KindOf(vertex);
        foreach (var (a, b, label, _) in graph.Edges)
        {
            if (label == BondLabels.Double && (kinds[a] == Kind.Fixed || kinds[b] == Kind.Fixed))
                kinds[a] = kinds[b] = Kind.Fixed;
        }

        foreach (var (a, b, label, _) in graph.Edges)
        {
            if (label is BondLabels.Double or BondLabels.Aromatic)
                (inside[a], inside[b]) = (kinds[a] != Kind.Fixed, kinds[b] != Kind.Fixed);
        }
    }

    private Kind KindOf(int vertex) => (graph.Labels[vertex], graph.Atoms![vertex].Charge, Skeleton.Degree(vertex)) switch
    {
        ("C", 0, < 4) => Kind.Carbon,
        ("N", 0, < 3) or ("O" or "S" or "Se" or "Te", 0, < 2) => Kind.Heteroatom,
        ("N", 1, < 4) or ("O" or "S", 1, < 3) or ("P", 0, 4) => Kind.Conduit,
        _ => Kind.Fixed,
    };

    private void Grow()
    {
        Stack<int> unvisited = [];
        List<CarbonShift> shifts = [];
        for (int vertex = 0; vertex < kinds.Length; vertex++)
            Visit(vertex);

        // A new member can complete a shift of any heteroatom that is up to three bonds away.
        while (unvisited.TryPop(out int member))
            VisitAround(member, previous: -1, bonds: 3);

        void VisitAround(int vertex, int previous, int bonds)
        {
            Visit(vertex);
            foreach (var (next, _) in bonds > 0 && inside[vertex] ? Skeleton.Links(vertex) : [])
            {
                if (next != previous)
                    VisitAround(next, vertex, bonds - 1);
            }
        }

        void Visit(int vertex)
        {
            if (kinds[vertex] != Kind.Heteroatom)
                return;
            foreach (var link in Skeleton.Links(vertex))
            {
                if (inside[link.Atom])
                    TakeIn(vertex);
            }

            shifts.Clear();
            ListShifts(vertex, shifts, outsideOnly: true);
            foreach (var shift in shifts)
                TakeIn(shift.Carbon);
        }

        void TakeIn(int vertex)
        {
            if (!inside[vertex])
                unvisited.Push(vertex);
            inside[vertex] = true;
        }
    }

    /// <summary>
    /// A 1,3-shift is allowed anywhere. A 1,5-shift runs only over ring bonds, as from phenol to cyclohexa-2,5-dienone: on a
    /// chain, the two together would carry a C=C bond from one place to the next.
    /// </summary>
    private void ListShifts(int heteroatom, List<CarbonShift> shifts, bool outsideOnly)
    {
        foreach (var (first, _) in Skeleton.Links(heteroatom))
        {
            if (!inside[first] || graph.Labels[first] is not ("C" or "N"))
                continue;
            foreach (var (second, bond) in Skeleton.Links(first))
            {
                if (IsWanted(second) && !IsAminoAcid(second, first))
                    shifts.Add(new CarbonShift(second, heteroatom, [first]));
                if (second != heteroatom && inside[second] && graph.Edges[bond].InRing)
                    AddRingShifts(first, second);
            }
        }

        void AddRingShifts(int first, int second)
        {
            foreach (var (third, bond) in Skeleton.Links(second))
            {
                if (third == first || third == heteroatom || !inside[third] || !graph.Edges[bond].InRing)
                    continue;
                foreach (var (carbon, lastBond) in Skeleton.Links(third))
                {
                    if (carbon != second && carbon != first && IsWanted(carbon) && graph.Edges[lastBond].InRing)
                        shifts.Add(new CarbonShift(carbon, heteroatom, [first, second, third]));
                }
            }
        }

        bool IsWanted(int vertex) => kinds[vertex] == Kind.Carbon && !(outsideOnly && inside[vertex]);
    }

    /// <summary>
    /// Whether the two carbons are those of an open-chain amino acid, or of its amide or ester. Their enols are left out, since
    /// they would join the whole backbone of a peptide into one system.
    /// </summary>
    private bool IsAminoAcid(int alpha, int carbonyl)
    {
        if (graph.Atoms![carbonyl].RingBonds > 0 || graph.Labels[carbonyl] != "C")
            return false;
        int heteroatoms = 0, amines = 0;
        foreach (var link in Skeleton.Links(carbonyl))
            heteroatoms += graph.Labels[link.Atom] is "N" or "O" or "S" ? 1 : 0;
        foreach (var link in Skeleton.Links(alpha))
            amines += graph.Labels[link.Atom] == "N" && kinds[link.Atom] != Kind.Conduit ? 1 : 0;
        return heteroatoms > 1 && amines > 0;
    }
}
