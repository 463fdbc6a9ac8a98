using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// A perceived molecule, laid out for descriptors to read. Each thread keeps one, so that loading a molecule allocates
/// nothing; the next load overwrites it.
/// </summary>
internal sealed class MoleculeView
{
    [ThreadStatic]
    private static MoleculeView? current;

    private readonly Draft draft = new();
    private readonly RingSet rings;
    private readonly RingFinder ringFinder;
    private Atom[] perceived = [];

    private MoleculeView()
    {
        rings = new RingSet(draft);
        ringFinder = new RingFinder(draft, rings);
    }

    public ReadOnlySpan<DraftAtom> Atoms => draft.Atoms;

    /// <summary>An aromatic bond has the order 1.</summary>
    public ReadOnlySpan<DraftBond> Bonds => draft.Bonds;

    public static MoleculeView Of(LabelledGraph graph)
    {
        var view = Cleared(graph.VertexCount);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            view.AddAtom(graph.Labels[vertex], graph.Atoms![vertex]);
        foreach (var edge in graph.Edges)
            view.AddBond(edge.A, edge.B, edge.Label, edge.InRing);
        view.draft.Connect();
        return view;
    }

    public static MoleculeView Of(in GraphView graph)
    {
        var (view, store) = (Cleared(graph.VertexCount), graph.Store);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            ref readonly var type = ref store.AtomTypes[graph.AtomType(vertex)];
            view.AddAtom(store.VertexLabels[type.Label], type.Atom);
            foreach (var arc in graph.Arcs(vertex))
            {
                if (arc.To < vertex)
                    view.AddBond(arc.To, vertex, store.EdgeLabels[arc.Label], arc.InRing);
            }
        }

        view.draft.Connect();
        return view;
    }

    public ReadOnlySpan<Draft.Link> Links(int atom) => draft.Links(atom);

    public ref readonly Atom Perceived(int atom) => ref perceived[atom];

    /// <summary>The sum of the atom's bond orders in a Kekulé form, hydrogens included.</summary>
    public int Valence(int atom) => perceived[atom].Valence;

    /// <summary>The atom's hydrogens, both those that are counts and those that are vertices.</summary>
    public int TotalHydrogens(int atom) => perceived[atom].TotalHydrogens;

    /// <summary>The atom's neighbours, with all hydrogens.</summary>
    public int Connections(int atom) => draft.Degree(atom) + Atoms[atom].Hydrogens;

    /// <summary>The atom's element if it is not aromatic, and else -1.</summary>
    public int AliphaticElement(int atom) => Atoms[atom].Aromatic ? -1 : Atoms[atom].Element;

    /// <summary>Lists the relevant cycles, which a stored graph does not keep.</summary>
    public RingSet FindRings()
    {
        ringFinder.Find();
        return rings;
    }

    private static MoleculeView Cleared(int atomCount)
    {
        var view = current ??= new MoleculeView();
        view.draft.Clear(placesAreLines: false);
        if (view.perceived.Length < atomCount)
            view.perceived = new Atom[2 * atomCount];
        return view;
    }

    private void AddAtom(string label, in Atom atom)
    {
        int index = draft.AtomCount;
        ref var added = ref draft.AddAtom(Math.Max(Elements.Find(label), Elements.Unknown), index, place: 0);
        (added.Charge, added.Isotope, added.Hydrogens) = (atom.Charge, atom.Isotope, atom.Hydrogens);
        (added.Aromatic, perceived[index]) = (atom.Aromatic, atom);
    }

    private void AddBond(int a, int b, string label, bool inRing)
    {
        ref var added = ref draft.AddBond(a, b, BondLabels.OrderOf(label), place: 0);
        (added.Aromatic, added.InRing) = (label == BondLabels.Aromatic, inRing);
    }
}
