using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Reads a text as the smaller side of a containment search. There an R group stands for any substituent, and a link node or
/// a variable attachment for each of its forms, while a molecule keeps them as drawn. Any thread may call these methods.
/// </summary>
public static class Substructure
{
    /// <summary>Reads the query of a subgraph search. Returns null if the text means no more than it does as a record.</summary>
    /// <param name="starsMatchAnything">Whether a '*' is a wildcard even in SMILES that has no suffix.</param>
    /// <exception cref="GraphSieveException">If a feature is malformed, or the query has too many alternatives.</exception>
    public static Structure? ReadQuery(string text, Notation notation, bool starsMatchAnything = false) => notation switch
    {
        Notation.Molfile => ConnectionTable.Read(text.Split('\n'), Role.Query),
        Notation.Smiles when starsMatchAnything || SmilesParser.MayDifferAsQuery(text) =>
            SmilesParser.OfThisThread.Read(text, Role.Query),
        Notation.Smarts when SmartsParser.MayDifferAsQuery(text) => SmartsParser.Read(text, Role.Query),
        _ => null,
    };

    /// <summary>
    /// Reads a stored pattern. An earlier release may have accepted the text without reading all of it, so a feature that
    /// cannot be applied is left out and listed in <see cref="Structure.Unapplied"/>.
    /// </summary>
    public static Structure ReadStored(string text, Notation notation) => notation switch
    {
        Notation.Molfile => ConnectionTable.Read(text.Split('\n'), Role.StoredPattern)!,
        Notation.Smiles => SmilesParser.OfThisThread.Read(text, Role.StoredPattern)!,
        _ => SmartsParser.Read(text, Role.StoredPattern),
    };
}
