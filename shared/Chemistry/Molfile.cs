using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>MDL molfiles, V2000 and V3000. Any thread may call these methods.</summary>
public static class Molfile
{
    /// <summary>Reads the three header lines through <c>M  END</c>. Query features make the result a pattern.</summary>
    /// <exception cref="GraphSieveException">With the line at fault, counted from 1 within <paramref name="lines"/>.</exception>
    public static Structure Read(IReadOnlyList<string> lines) => ConnectionTable.Read(lines, Role.Record)!;

    /// <summary>Writes a Kekulé form with 2D coordinates and no title, through <c>M  END</c> and its line feed.</summary>
    /// <exception cref="GraphSieveException">If some label is no element or no bond that a molfile can hold.</exception>
    public static string Write(LabelledGraph graph) => Write(new GraphRecord("", graph));

    /// <summary>Like <see cref="Write(LabelledGraph)"/>, with the stereo of the record's text.</summary>
    /// <param name="losses">Is told of any stereo that the molfile does not keep.</param>
    public static string Write(GraphRecord record, ICollection<string>? losses = null) =>
        new MolfileWriter(new MoleculeDrawing(Stereoisomer.Of(record.Graph, record.Source, record.Notation), losses)).Write();
}
