using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>MDL molfiles, V2000 and V3000. Any thread may call these methods.</summary>
public static class Molfile
{
    /// <summary>Reads the three header lines through <c>M  END</c>. Query features make the result a pattern.</summary>
    /// <exception cref="GraphSieveException">With the line at fault, counted from 1 within <paramref name="lines"/>.</exception>
    public static Structure Read(IReadOnlyList<string> lines) => ConnectionTable.Read(lines, Role.Record)!;

    /// <summary>Writes a Kekulé form with no title and no coordinates, through <c>M  END</c> and its line feed.</summary>
    /// <exception cref="GraphSieveException">If some label is no element or no bond that a molfile can hold.</exception>
    public static string Write(LabelledGraph graph) => new MolfileWriter(KekuleForm.Of(graph)).Write();
}
