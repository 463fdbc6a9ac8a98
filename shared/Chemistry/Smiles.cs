using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>SMILES strings. Any thread may call these methods.</summary>
public static class Smiles
{
    /// <summary>Reads one molecule, with a CXSMILES suffix or without, but with no name after it.</summary>
    /// <exception cref="GraphSieveException">With the character at fault, if the text is no molecule.</exception>
    public static Structure Read(string text) => SmilesParser.OfThisThread.Read(text, Role.Record)!;

    /// <summary>
    /// Writes a Kekulé form that reads back as the same molecule, drawn hydrogens included. It is not canonical.
    /// </summary>
    /// <exception cref="GraphSieveException">If some label is no element or no bond.</exception>
    public static string Write(LabelledGraph graph) => new SmilesWriter(KekuleForm.Of(graph)).Write();
}
