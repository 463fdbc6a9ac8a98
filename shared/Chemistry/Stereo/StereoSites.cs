using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Moves marks from the atom numbers of a text to the vertices of a graph, and keeps those on atoms and bonds that can hold a
/// configuration. Whether their ligands differ is left to <see cref="StereoSymmetry"/>.
/// </summary>
internal sealed class StereoSites(Skeleton skeleton, StereoMarks marks)
{
    private readonly LabelledGraph graph = skeleton.Graph;
    private readonly Dictionary<long, int>? vertexByNumber = IndexNumbers(skeleton.Graph.Numbers);

    public List<StereoUnit> Place()
    {
        List<StereoUnit> units = [];
        Span<int> ligands = stackalloc int[StereoUnit.Ligands];
        foreach (var mark in marks.Units)
        {
            int atom = VertexOf(mark.Atom), partner = mark.IsBond ? VertexOf(mark.Partner) : StereoUnit.NoPartner;
            for (int slot = 0; slot < ligands.Length; slot++)
                ligands[slot] = mark[slot];
            bool fits = atom >= 0 && (mark.IsBond
                ? partner >= 0 && IsRigid(atom, partner)
                    && Resolve(atom, partner, ligands[..2]) && Resolve(partner, atom, ligands[2..])
                : IsPyramidal(atom) && Resolve(atom, partner, ligands));
            if (!fits)
                continue;

            // Coordinates give a hand to every amine, but a chemist marks one only where it is the point.
            bool isIncidental =
                marks.IsFrom3D && !mark.IsBond && graph.Labels[atom] == "N" && ligands.Contains(StereoUnit.Unnamed);
            units.Add(new StereoUnit(atom, partner, ligands[0], ligands[1], ligands[2], ligands[3])
            {
                Group = mark.Group,
                MayBeOpen = mark.MayBeOpen || isIncidental,
                IsImplied = isIncidental,
            });
        }

        return units;
    }

    private static Dictionary<long, int>? IndexNumbers(long[]? numbers)
    {
        var vertices = numbers is null ? null : new Dictionary<long, int>(numbers.Length);
        for (int vertex = 0; vertex < numbers?.Length; vertex++)
            vertices![numbers[vertex]] = vertex;
        return vertices;
    }

    private int VertexOf(int number) =>
        vertexByNumber?.GetValueOrDefault(number, -1) ?? (number < graph.VertexCount ? number : -1);

    /// <summary>Turns the ligands of one atom into vertices. False if they are not its neighbours, or two are alike.</summary>
    private bool Resolve(int atom, int partner, Span<int> ligands)
    {
        int listed = partner >= 0 ? 1 : 0, moved = -1;
        for (int slot = 0; slot < ligands.Length; slot++)
        {
            if (ligands[slot] < 0)
                continue;

            // An atom of the text that is no vertex is a hydrogen that became a count.
            int vertex = VertexOf(ligands[slot]);
            bool isNeighbour = vertex >= 0 && skeleton.BondLabel(atom, vertex) is not null;
            ligands[slot] = isNeighbour ? vertex : StereoUnit.Hydrogen;
            (listed, moved) = (listed + (isNeighbour ? 1 : 0), vertex >= 0 && !isNeighbour ? slot : moved);
        }

        // The repeat of a link node takes the place of its original, and a variable attachment that of a missing ligand.
        if (listed < skeleton.Degree(atom))
        {
            int slot = moved >= 0 ? moved : ligands.IndexOfAnyInRange(StereoUnit.Unnamed, StereoUnit.Hydrogen);
            if (slot < 0 || listed + 1 < skeleton.Degree(atom))
                return false;
            foreach (var (other, _) in skeleton.Links(atom))
                ligands[slot] = other == partner || ligands.Contains(other) ? ligands[slot] : other;
        }

        int hydrogens = graph.Atoms?[atom].Hydrogens ?? 0;
        if (hydrogens == 1 && !ligands.Contains(StereoUnit.Hydrogen) && ligands.IndexOf(StereoUnit.Unnamed) is >= 0 and int open)
            ligands[open] = StereoUnit.Hydrogen;
        return hydrogens <= 1 && ligands.Count(StereoUnit.Hydrogen) <= 1 && ligands.Count(StereoUnit.Unnamed) <= 1;
    }

    /// <summary>Whether the atom has four ligands, or three and a lone pair that does not invert at room temperature.</summary>
    private bool IsPyramidal(int vertex)
    {
        int degree = skeleton.Degree(vertex);
        if (graph.Atoms?[vertex] is not { } atom)
            return degree >= 3 && (marks.IsSmarts || degree == 4 || graph.Labels[vertex] != "N" || IsLockedAmine(vertex));
        return !atom.Aromatic && (degree + atom.Hydrogens) switch
        {
            4 => true,
            3 => graph.Labels[vertex] switch
            {
                "P" or "As" or "Sb" => atom.Valence == 3,
                "S" or "Se" or "Te" => degree == 3 && (atom.Valence == 4 || (atom.Valence == 3 && atom.Charge == 1)),
                "N" => degree == 3 && atom.RingBonds > 0 && IsLockedAmine(vertex),
                "*" => degree == 3 && atom.Valence == 3,
                _ => false,
            },
            _ => false,
        };
    }

    private bool IsLockedAmine(int vertex) => skeleton.CountBonds(vertex, BondLabels.Single) == 3
        && skeleton.Links(vertex) is [var (a, _), var (b, _), var (c, _)]
        && ((skeleton.BondLabel(a, b) ?? skeleton.BondLabel(a, c) ?? skeleton.BondLabel(b, c)) is not null
            || skeleton.IsBridgehead(vertex));

    /// <summary>Whether the bond is a double one that can be either cis or trans.</summary>
    private bool IsRigid(int atom, int partner) => skeleton.BondLabel(atom, partner) is { } label
        && (label == BondLabels.Double || marks.IsSmarts)
        && IsTrigonal(atom) && IsTrigonal(partner) && !skeleton.IsInSmallRing(atom, partner);

    private bool IsTrigonal(int vertex) => skeleton.CountBonds(vertex, BondLabels.Double) <= 1
        && skeleton.Degree(vertex) + (graph.Atoms?[vertex].Hydrogens ?? 0) <= 3;
}
