using GraphSieve.Graphs;

namespace GraphSieve.Supergraph;

/// <summary>
/// For each test, a guess at minus the logarithm of the share of a query's vertices or edges that pass it. It only decides
/// which vertices are matched first, so a bad guess costs time and never a hit.
/// </summary>
internal sealed record Rarity(float[] OfVertex, float[] OfEdge)
{
    private const double LeastShare = 0.001;

    /// <summary>Rough shares of the commonest atoms of organic molecules. A ring size of 0 means a chain atom.</summary>
    private static readonly (string Label, Atom Atom, double Share)[] TypicalAtoms =
    [
        Typical("C", 2, 1, 4, 6, true, .17), Typical("C", 3, 0, 4, 6, true, .12), Typical("C", 3, 0, 4, 5, true, .03),
        Typical("C", 2, 1, 4, 5, true, .01), Typical("C", 1, 3, 4, 0, false, .08), Typical("C", 2, 2, 4, 0, false, .08),
        Typical("C", 2, 2, 4, 6, false, .06), Typical("C", 3, 1, 4, 6, false, .03), Typical("C", 3, 1, 4, 0, false, .02),
        Typical("C", 4, 0, 4, 0, false, .02), Typical("C", 3, 0, 4, 0, false, .05), Typical("C", 3, 0, 4, 5, false, .03),
        Typical("C", 2, 1, 4, 0, false, .02), Typical("O", 1, 0, 2, 0, false, .07), Typical("O", 1, 1, 2, 0, false, .03),
        Typical("O", 2, 0, 2, 0, false, .04), Typical("N", 2, 1, 3, 0, false, .03), Typical("N", 3, 0, 3, 6, false, .02),
        Typical("N", 2, 0, 3, 6, true, .02), Typical("N", 3, 0, 3, 5, true, .01), Typical("N", 2, 0, 3, 0, false, .01),
        Typical("N", 1, 2, 3, 0, false, .01), Typical("S", 2, 0, 2, 0, false, .01), Typical("F", 1, 0, 1, 0, false, .01),
        Typical("Cl", 1, 0, 1, 0, false, .01),
    ];

    private static readonly (string Label, bool InRing, double Share)[] TypicalBonds =
        [("1", false, .38), ("1", true, .16), ("4", true, .36), ("2", false, .08), ("2", true, .015), ("3", false, .005)];

    /// <summary>Takes queries to be made of the same stuff as the records. Tests past the labels count as very rare.</summary>
    public static Rarity Counted(GraphStore graphs, int tests) => new(
        Counted(graphs.VertexLabels, tests, graphs.VertexCount),
        Counted(graphs.EdgeLabels, graphs.EdgeLabels.Count, graphs.ArcCount / 2));

    /// <summary>Alerts are written for what is unusual, so their own counts say little about queries.</summary>
    public static Rarity InTypicalMolecules(VertexTest[] vertices, EdgeTest[] edges) => new(
        Array.ConvertAll(vertices, test => Of(TypicalAtoms.Sum(atom => MayPass(test, atom.Label, atom.Atom) ? atom.Share : 0))),
        Array.ConvertAll(edges, test => Of(TypicalBonds.Sum(bond => test.Accepts(bond.Label, bond.InRing) ? bond.Share : 0))));

    private static float[] Counted(LabelTable labels, int tests, int all) =>
        [.. Enumerable.Range(0, tests).Select(id => MathF.Log((all + 1f) / (id < labels.Count ? labels.Frequency(id) + 1 : 1)))];

    private static float Of(double share) => (float)-Math.Log(LeastShare + share);

    private static bool MayPass(VertexTest test, string label, Atom atom) => test.Evaluate(label, atom) != false;

    private static (string, Atom, double) Typical(
        string label, byte degree, byte hydrogens, byte valence, byte ring, bool aromatic, double share)
    {
        var atom = new Atom { Degree = degree, Hydrogens = hydrogens, TotalHydrogens = hydrogens, Valence = valence };
        var inRing = atom with { Rings = 1, SmallestRing = ring, RingBonds = 2, Aromatic = aromatic };
        return (label, ring == 0 ? atom : inRing, share);
    }
}
