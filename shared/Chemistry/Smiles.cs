using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>SMILES strings. Any thread may call these methods.</summary>
public static class Smiles
{
    /// <summary>Reads one molecule, with a CXSMILES suffix or without, but with no name after it.</summary>
    /// <exception cref="GraphSieveException">With the character at fault, if the text is no molecule.</exception>
    public static Structure Read(string text) => SmilesParser.OfThisThread.Read(text, Role.Record)!;

    /// <summary>
    /// Writes a Kekulé form that reads back as the same molecule, drawn hydrogens included. It has no stereo and
    /// is not canonical.
    /// </summary>
    /// <exception cref="GraphSieveException">If some label is no element or no bond.</exception>
    public static string Write(LabelledGraph graph) =>
        new SmilesWriter(new StereoDraft(KekuleForm.Of(graph), new Stereoisomer(graph, [], StereoMarks.None))).Write();

    /// <inheritdoc cref="Canonical(LabelledGraph, string, Notation, ICollection{string})"/>
    public static string Canonical(GraphRecord record, ICollection<string>? losses = null) =>
        Canonical(record.Graph, record.Source, record.Notation, losses);

    /// <summary>
    /// Writes the one string that all spellings of a molecule share, with its stereo. Racemic and relative groups follow as a
    /// CXSMILES suffix, after a space.
    /// </summary>
    /// <param name="text">What the graph was read from, which has the stereo. With an empty text, none is written.</param>
    /// <param name="losses">Is told of any stereo that the string does not keep.</param>
    /// <exception cref="GraphSieveException">If some label is no element or no bond.</exception>
    public static string Canonical(LabelledGraph graph, string text, Notation notation, ICollection<string>? losses = null)
    {
        var molecule = Stereoisomer.Of(graph, text, notation).WithoutImpliedUnits();
        if (graph.Atoms is null)
            molecule = new Stereoisomer(Read(Write(graph)).Graph, [], StereoMarks.None);
        molecule = CanonicalForm.Of(molecule);
        var writer = new SmilesWriter(new StereoDraft(AromaticForm.Of(molecule.Graph), molecule));
        if (molecule.HasOtherKinds)
            losses?.Add(StereoLosses.OtherKinds);
        if (losses is not null && writer.LosesDoubleBond)
            losses.Add(StereoLosses.DoubleBond);
        return writer.Write();
    }
}
