using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>Finds valid SMARTS that probably does not say what was meant, and so would find nothing.</summary>
internal static class LikelyMistakes
{
    private const int MaxAtoms = 200;

    /// <summary>The warning for a ring of single and double bonds that is aromatic in any molecule, or null.</summary>
    public static string? KekuleRing(QueryGraph pattern, Perceiver perceiver)
    {
        if (pattern.Vertices.Length > MaxAtoms || pattern.Edges.Length > 2 * pattern.Vertices.Length
            || pattern.Edges.Count(test => OrderOf(test) == 2) < 2)
            return null;
        var draft = perceiver.Draft;
        draft.Clear(placesAreLines: false);

        // An open atom counts as a carbon, so that a ring is not blamed for what only some elements would make of it.
        foreach (var (vertex, test) in pattern.Vertices.Index())
            draft.AddAtom(test.Labels.Only is { } only ? Elements.Find(only) : Elements.Carbon, vertex, 0);
        foreach (var (edge, test) in pattern.Graph.Edges.Zip(pattern.Edges))
            draft.AddBond(edge.A, edge.B, OrderOf(test), 0);
        try
        {
            perceiver.FindRings();
            perceiver.Finish(isQuery: true);
        }
        catch (GraphSieveException error) when (error.Fault == Fault.LimitExceeded)
        {
            return null;
        }

        foreach (var bond in draft.Bonds)
        {
            if (bond is { Aromatic: true, Order: 2 })
            {
                return $"the ring at atom {pattern.Graph.Number(draft.Atoms[bond.A].Number)} is aromatic in a molecule, and '=' "
                    + "in SMARTS matches no aromatic bond: write the ring in small letters or with ':', or give it as SMILES";
            }
        }

        return null;
    }

    /// <summary>The warning for an atom such as <c>[R1]</c> at the end of a chain, or null.</summary>
    /// <param name="atom">The atom's text.</param>
    public static string? RGroup(ReadOnlySpan<char> atom) => atom is "[R]" or ['[', 'R', >= '1' and <= '9', ']']
        ? $"in SMARTS, {atom} is an atom in a ring, not an R group: write '*' for any substituent"
        : null;

    private static int OrderOf(EdgeTest test) =>
        test.PossibleLabels.Only is { } only ? Math.Max(BondLabels.OrderOf(only), 1) : 1;
}
