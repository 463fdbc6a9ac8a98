using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Turns a graph back into a draft that can be written: no aromatic marks, drawn hydrogens as atoms, and dative bonds
/// where an atom's valence is less than its bonds suggest. The draft is this thread's, and the next read overwrites it.
/// </summary>
internal static class KekuleForm
{
    public static Draft Of(LabelledGraph graph)
    {
        var perceiver = Perceiver.OfThisThread;
        var draft = perceiver.Draft;
        if (graph.Atoms is null)
        {
            Load(draft, graph);
            try
            {
                graph = Perceive(perceiver);
            }
            catch (GraphSieveException error) when (error.Fault == Fault.MalformedInput)
            {
                throw NoMolecule(error.Message);
            }
        }

        // A graph does not tell a pyrrole's nitrogen on a metal from a pyridine's dative one, so each reading is tried.
        foreach (var doubtful in (ReadOnlySpan<Pairing>)[Pairing.Never, Pairing.Optional, Pairing.Required])
        {
            if (!TryKekulise(draft, graph, doubtful, out bool anyDoubt))
                continue;
            if (anyDoubt)
            {
                if (!Perceive(perceiver).Edges.Select(edge => edge.Label).SequenceEqual(graph.Edges.Select(edge => edge.Label)))
                    continue;
                TryKekulise(draft, graph, doubtful, out _);
            }

            DrawHydrogens(draft);
            return draft;
        }

        throw NoMolecule("its aromatic bonds have no Kekulé form");
    }

    /// <summary>Whether a reader would give the atom its hydrogens without being told.</summary>
    public static bool HydrogensAreImplied(in DraftAtom atom) =>
        Valences.ImplicitHydrogens(atom with { Hydrogens = 0, CountIsStated = false }) == atom.Hydrogens;

    /// <summary>Whether an aromatic atom whose valence seems full could instead have a double bond and a dative one.</summary>
    public static bool MayGiveBond(Draft draft, int atom) =>
        draft.Atoms[atom].BondOrders == draft.Degree(atom) && BestAcceptor(draft, atom).Rank > 0;

    public static GraphSieveException NoMolecule(string reason) =>
        new(Fault.InvalidGraph, $"the graph cannot be written as a molecule: {reason}");

    private static LabelledGraph Perceive(Perceiver perceiver)
    {
        perceiver.FindRings();
        return perceiver.Finish().Graph;
    }

    /// <summary>Fills the draft with the graph's atoms and bonds, the aromatic bonds as marked single ones.</summary>
    public static void Load(Draft draft, LabelledGraph graph)
    {
        draft.Clear(placesAreLines: true);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            int element = Elements.Find(graph.Labels[vertex]);
            if (element < 0)
                throw NoMolecule($"the label '{graph.Labels[vertex]}' is not an element");
            ref var atom = ref draft.AddAtom(element, vertex, 0);
            if (graph.Atoms?[vertex] is not { } known)
                continue;
            (atom.Charge, atom.Isotope, atom.CountIsStated) = (known.Charge, known.Isotope, true);
            (atom.Hydrogens, atom.DrawnHydrogens) = (known.Hydrogens, Math.Min(known.DrawnHydrogens, known.Hydrogens));
        }

        foreach (var (a, b, label, inRing) in graph.Edges)
        {
            int order = BondLabels.OrderOf(label) is > 0 and int known
                ? known
                : throw NoMolecule($"the label '{label}' is not a bond");
            ref var bond = ref draft.AddBond(a, b, order, 0);
            (bond.Aromatic, bond.InRing) = (label == BondLabels.Aromatic, inRing && graph.Atoms is not null);
        }

        draft.Connect();
    }

    /// <param name="doubtful">What to ask for aromatic atoms that could have both a double bond and a dative one.</param>
    private static bool TryKekulise(Draft draft, LabelledGraph graph, Pairing doubtful, out bool anyDoubt)
    {
        Load(draft, graph);
        var matching = new BlossomMatching(draft);
        matching.Reset();
        anyDoubt = false;
        for (int atom = 0; atom < draft.AtomCount; atom++)
        {
            if (!graph.Atoms![atom].Aromatic)
                continue;
            if (draft.Atoms[atom].Valence < graph.Atoms[atom].Valence)
            {
                matching.Ask(atom, Pairing.Required);
            }
            else if (MayGiveBond(draft, atom))
            {
                matching.Ask(atom, doubtful);
                anyDoubt = true;
            }
        }

        for (int bond = 0; bond < draft.BondCount; bond++)
        {
            if (draft.Bonds[bond].Aromatic)
                matching.Allow(bond);
        }

        if (matching.Solve() >= 0)
            return false;
        for (int bond = 0; bond < draft.BondCount; bond++)
        {
            if (matching.IsPaired(bond))
                draft.SetOrder(bond, 2);
        }

        RestoreDativeBonds(draft, graph.Atoms!);
        foreach (ref var bond in draft.Bonds)
            bond.Aromatic = false;
        return true;
    }

    private static void RestoreDativeBonds(Draft draft, Atom[] atoms)
    {
        for (int atom = 0; atom < draft.AtomCount; atom++)
        {
            int valence = atoms[atom].Valence < byte.MaxValue ? atoms[atom].Valence : int.MaxValue;
            while (draft.Atoms[atom].Valence > valence && BestAcceptor(draft, atom).Bond is >= 0 and int index)
            {
                ref var bond = ref draft.Bonds[index];
                bond = bond with { A = atom, B = bond.Other(atom), Dative = true };
                draft.Atoms[atom].BondOrders--;
            }
        }
    }

    /// <summary>
    /// The single bond that is likeliest to be dative: to a metal (rank 2), else to no carbon (1). -1 if there is none.
    /// </summary>
    private static (int Bond, int Rank) BestAcceptor(Draft draft, int atom)
    {
        var best = (Bond: -1, Rank: -1);
        foreach (var (other, bond) in draft.Links(atom))
        {
            int element = draft.Atoms[other].Element, rank = Elements.IsMetal(element) ? 2 : element == Elements.Carbon ? 0 : 1;
            if (rank > best.Rank && draft.Bonds[bond] is { Order: 1, Aromatic: false, Dative: false })
                best = (bond, rank);
        }

        return best;
    }

    private static void DrawHydrogens(Draft draft)
    {
        for (int atom = 0, heavy = draft.AtomCount; atom < heavy; atom++)
        {
            for (int left = draft.Atoms[atom].DrawnHydrogens; left > 0; left--)
            {
                draft.AddAtom(Elements.Hydrogen, draft.AtomCount, 0);
                draft.AddBond(atom, draft.AtomCount - 1, 1, 0);
                draft.Atoms[atom].Hydrogens--;
            }
        }

        draft.Connect();
    }
}
