using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Gives a molecule one spelling, whichever salt or protonation state it was written as. Vertices keep their indexes. No step
/// changes whether a ring is aromatic, so the molecule is not perceived again.
/// </summary>
internal sealed class NeutralForm
{
    private readonly string[] labels;
    private readonly Atom[] atoms;
    private readonly Edge[] edges;
    private readonly Skeleton skeleton;

    private NeutralForm(LabelledGraph molecule)
    {
        (labels, atoms) = (molecule.Labels, [.. molecule.Atoms!]);
        edges = [.. molecule.Edges.Where(edge => !IsIonic(molecule, edge))];
        var orders = new int[labels.Length];
        foreach (var edge in molecule.Edges)
        {
            orders[edge.A] += BondLabels.OrderOf(edge.Label);
            orders[edge.B] += BondLabels.OrderOf(edge.Label);
        }

        foreach (var edge in molecule.Edges.Where(edge => IsIonic(molecule, edge)))
        {
            // A dative bond is no part of its donor's valence, so the donor loses nothing with it.
            int end = IsSaltMetal(labels[edge.A]) ? edge.B : edge.A;
            if (orders[end] + atoms[end].Hydrogens <= molecule.Atoms![end].Valence)
                Change(end, charge: -1, valence: -1);
        }

        skeleton = new Skeleton(new LabelledGraph(labels, edges) { Atoms = atoms, Numbers = molecule.Numbers });
    }

    public static LabelledGraph Of(LabelledGraph molecule)
    {
        if (Array.TrueForAll(molecule.Atoms!, atom => atom.Charge == 0) && !Array.Exists(molecule.Labels, IsSaltMetal))
            return molecule;
        var form = new NeutralForm(molecule);
        foreach (var step in (Action<int>[])[form.JoinCharges, form.Deprotonate, form.SettleAmidinium, form.Protonate])
        {
            for (int vertex = 0; vertex < molecule.VertexCount; vertex++)
                step(vertex);
        }

        return form.skeleton.Graph;
    }

    private static bool IsSaltMetal(string label) =>
        label is "Li" or "Na" or "K" or "Rb" or "Cs" or "Mg" or "Ca" or "Sr" or "Ba" or "Al" or "Zn" or "Ag";

    /// <summary>Whether the bond is that of a salt which is written as if it were covalent.</summary>
    private static bool IsIonic(LabelledGraph molecule, Edge edge) => edge is { Label: BondLabels.Single, InRing: false }
        && (molecule.Labels[edge.A], molecule.Labels[edge.B]) is var (a, b)
        && ((IsSaltMetal(a) && b is "O" or "N" or "S") || (IsSaltMetal(b) && a is "O" or "N" or "S"));

    private void Change(int vertex, int charge, int valence, int hydrogens = 0) => atoms[vertex] = atoms[vertex] with
    {
        Charge = (sbyte)(atoms[vertex].Charge + charge),
        Valence = (byte)(atoms[vertex].Valence + valence),
        Hydrogens = (byte)(atoms[vertex].Hydrogens + hydrogens),
    };

    private void MoveProton(int vertex, int count) => Change(vertex, count, count, count);

    private void Relabel(int bond, string label) => edges[bond] = edges[bond] with { Label = label };

    /// <summary>Makes a double bond of S+ or P+ beside an anion, and gives azides and diazo groups two double bonds.</summary>
    private void JoinCharges(int cation)
    {
        foreach (var (anion, bond) in skeleton.Links(cation))
        {
            if (atoms[cation].Charge <= 0 || atoms[anion].Charge >= 0 || edges[bond].Label != BondLabels.Single)
                continue;
            if (labels[cation] is "P" or "As" or "S" or "Se" or "Cl" or "Br" or "I" && labels[anion] is "C" or "N" or "O" or "S"
                && IsBestPartner(cation, anion))
            {
                Change(cation, charge: -1, valence: 1);
            }
            else if (labels[cation] == "N" && skeleton.Links(cation) is [var first, var second]
                && (first.Atom == anion ? second : first) is var end
                && labels[end.Atom] == "N" && edges[end.Bond].Label == BondLabels.Triple)
            {
                Relabel(end.Bond, BondLabels.Double);
                Change(end.Atom, charge: -1, valence: -1);
            }
            else
            {
                continue;
            }

            Relabel(bond, BondLabels.Double);
            Change(anion, charge: 1, valence: 1);
        }
    }

    /// <summary>Oxygen takes the double bond before other anions do, so that the atom order does not decide.</summary>
    private bool IsBestPartner(int cation, int anion) => labels[anion] == "O" || atoms[cation].Charge > skeleton.Links(cation)
        .ToArray().Count(link => labels[link.Atom] == "O" && atoms[link.Atom].Charge < 0);

    private void Deprotonate(int vertex)
    {
        if (labels[vertex] is "N" or "O" or "P" or "S" or "Se" && atoms[vertex] is { Charge: 1, Hydrogens: > 0 })
            MoveProton(vertex, -1);
    }

    /// <summary>
    /// In N+=C-N the charge can be written on either nitrogen. The one with the most hydrogens loses one. If there is no such
    /// nitrogen, the charge goes to the carbon.
    /// </summary>
    private void SettleAmidinium(int cation)
    {
        if (labels[cation] != "N" || atoms[cation].Charge != 1 || CountAround(cation, charge: -1) > 0)
            return;
        var paths = (
            from near in skeleton.Links(cation).ToArray()
            where labels[near.Atom] == "C" && edges[near.Bond].Label is BondLabels.Double or BondLabels.Aromatic
            let isAromatic = edges[near.Bond].Label == BondLabels.Aromatic
            from far in skeleton.Links(near.Atom).ToArray()
            let atom = atoms[far.Atom]
            where labels[far.Atom] == "N" && atom.Charge == 0 && skeleton.Degree(far.Atom) + atom.Hydrogens == 3
                && edges[far.Bond].Label == (isAromatic ? BondLabels.Aromatic : BondLabels.Single)
            orderby atom.Hydrogens descending
            select (Near: near, Far: far, atom.Hydrogens, IsAromatic: isAromatic)).ToList();
        if (paths is not [var best, ..] || paths.Exists(path => path.Near != best.Near))
            return;
        Change(cation, charge: -1, valence: -1);
        if (!best.IsAromatic)
            Relabel(best.Near.Bond, BondLabels.Single);
        if (best.Hydrogens == 0 || (paths is [_, var next, ..] && next.Hydrogens == best.Hydrogens && best.Hydrogens == 1))
        {
            Change(best.Near.Atom, charge: 1, valence: -1);
            return;
        }

        Change(best.Far.Atom, charge: 0, valence: 0, hydrogens: -1);
        if (!best.IsAromatic)
            Relabel(best.Far.Bond, BondLabels.Double);
    }

    /// <summary>An anion stays if it is needed to balance a cation that it is bonded to, as in a nitro group.</summary>
    private void Protonate(int vertex)
    {
        bool takesProton = labels[vertex] is "N" or "O" or "S" or "Se" || (labels[vertex] == "C" && !atoms[vertex].Aromatic);
        if (!takesProton || atoms[vertex].Charge >= 0)
            return;
        foreach (var (other, _) in skeleton.Links(vertex))
        {
            // Of the anions around one cation, an oxygen is the one to stay.
            if (atoms[other].Charge > 0 && (CountAround(other, charge: -1) <= atoms[other].Charge
                || (labels[vertex] == "O" && !HasOtherOxide(other, vertex))))
                return;
        }

        MoveProton(vertex, -atoms[vertex].Charge);
    }

    private bool HasOtherOxide(int cation, int oxide) => skeleton.Links(cation).ToArray()
        .Any(link => link.Atom != oxide && labels[link.Atom] == "O" && atoms[link.Atom].Charge < 0);

    private int CountAround(int vertex, int charge)
    {
        int count = 0;
        foreach (var link in skeleton.Links(vertex))
            count += atoms[link.Atom].Charge == charge ? 1 : 0;
        return count;
    }
}
