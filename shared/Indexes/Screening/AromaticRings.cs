using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// Lets the screen read <c>c1ccccc1</c> as a ring of aromatic bonds. In SMARTS those bonds may be single too, which hides the
/// ring from a screen of fixed labels. But a ring of aromatic atoms with any other bond, as in biphenylene, is rare. So the
/// screen keeps the records that have one in a column, and takes the bonds for aromatic in all the rest.
/// </summary>
internal static class AromaticRings
{
    /// <summary>The column of the exceptions. No atom type has this number.</summary>
    public static readonly ulong ExceptionKey = FeatureKey.Of(Shape.AtomType, 1UL << 32);

    /// <summary>Whether some bond that is not aromatic lies on a ring of aromatic atoms.</summary>
    /// <param name="aromaticLabel">The id of <see cref="Edge.AromaticBond"/> in the molecule's store.</param>
    public static bool IsException(in GraphView molecule, int aromaticLabel)
    {
        for (int vertex = 0; vertex < molecule.VertexCount; vertex++)
        {
            foreach (var arc in molecule.Arcs(vertex))
            {
                if (arc.InRing && arc.Label != aromaticLabel && molecule.Atom(vertex).Aromatic && molecule.Atom(arc.To).Aromatic)
                    return IsException(molecule.Unpack());
            }
        }

        return false;
    }

    /// <summary>The edges of a pattern that accept several labels, but are aromatic in any record that is no exception.</summary>
    public static IEnumerable<int> OpenEdgesOf(QueryGraph pattern, QueryAdjacency adjacency)
    {
        if (!Array.Exists(pattern.Edges, IsOpen))
            return [];
        bool[] aromatic = Array.ConvertAll(pattern.Vertices, test => IsAromatic(test.Atom));
        foreach (var (edge, test) in pattern.Graph.Edges.Zip(pattern.Edges))
        {
            if (test.PossibleLabels.Only == Edge.AromaticBond)
                aromatic[edge.A] = aromatic[edge.B] = true;
        }

        bool[] onRing = adjacency.EdgesOnCycles(aromatic);
        return Enumerable.Range(0, onRing.Length).Where(edge => onRing[edge] && IsOpen(pattern.Edges[edge]));
    }

    private static bool IsException(LabelledGraph molecule) => new QueryAdjacency(molecule)
        .EdgesOnCycles(Array.ConvertAll(molecule.Atoms!, atom => atom.Aromatic))
        .Where((isOnRing, edge) => isOnRing && molecule.Edges[edge].Label != Edge.AromaticBond).Any();

    private static bool IsOpen(EdgeTest test) => test.PossibleLabels.Only is null;

    private static bool IsAromatic(AtomTest? test) => test switch
    {
        AtomTest.InRange range => range is { Property: AtomProperty.Aromatic, Least: 1 },
        AtomTest.Conjunction both => IsAromatic(both.Left) || IsAromatic(both.Right),
        AtomTest.Disjunction either => IsAromatic(either.Left) && IsAromatic(either.Right),
        _ => false,
    };
}
