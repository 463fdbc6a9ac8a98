using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>One molecule of a mol2 file.</summary>
/// <param name="Name">Empty if it has none.</param>
/// <param name="Molfile">The text of a molfile from which <paramref name="Structure"/> is read.</param>
/// <param name="HasHydrogens">Whether the file lists hydrogens. Without them, charges and tautomers are a guess.</param>
public sealed record Mol2Molecule(string Name, Structure Structure, string Molfile, bool HasHydrogens);

/// <summary>Tripos mol2, which is read by way of a molfile. Any thread may call these methods.</summary>
public static class Mol2
{
    public const string SectionMark = "@<TRIPOS>";

    public static bool StartsMolecule(string line) => line.Equals(SectionMark + "MOLECULE", StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads the trimmed lines of one molecule.</summary>
    /// <exception cref="GraphSieveException">With the line at fault, counted from 1 within <paramref name="lines"/>.</exception>
    public static Mol2Molecule Read(IReadOnlyList<string> lines)
    {
        var table = new Mol2Table(lines);
        SharedBonds.Localise(table);
        FormalCharges.Assign(table);
        var molfile = Mol2Molfile.Write(table);
        try
        {
            var structure = Molfile.Read(molfile.ConvertAll(line => line.Text));
            return new Mol2Molecule(
                table.Name,
                structure with { Warnings = [.. table.Draft.Warnings, .. structure.Warnings] },
                string.Concat(molfile.Select(line => line.Text + "\n")),
                table.HasHydrogens);
        }
        catch (GraphSieveException error) when (error.Line > 0)
        {
            int line = molfile[Math.Min(error.Line, molfile.Count) - 1].Origin;
            throw new GraphSieveException(error.Fault, error.Message) { Line = line };
        }
    }
}
