using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>The edge labels of molecules.</summary>
internal static class BondLabels
{
    /// <summary>A quadruple bond has its SMILES symbol, since 4 means aromatic.</summary>
    public const string Single = "1", Double = "2", Triple = "3", Aromatic = Edge.AromaticBond, Quadruple = "$";

    public static string Of(in DraftBond bond) => bond.Aromatic ? Aromatic : bond.Order switch
    {
        1 => Single,
        2 => Double,
        3 => Triple,
        _ => Quadruple,
    };

    /// <summary>The order, with an aromatic bond as 1, or 0 if the label is no bond's.</summary>
    public static int OrderOf(string label) => label switch
    {
        Single or Aromatic => 1,
        Double => 2,
        Triple => 3,
        Quadruple => 4,
        _ => 0,
    };
}
