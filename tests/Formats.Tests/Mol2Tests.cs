using GraphSieve.Graphs;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

public sealed class Mol2Tests
{
    private const string SixRing = "1ar2 2ar3 3ar4 4ar5 5ar6 6ar1", FiveRing = "1ar2 2ar3 3ar4 4ar5 5ar1";

    // An atom is its type and, after a slash, its hydrogens. A bond is two atoms around its type.
    [Theory]
    [InlineData("C.3/3 C.2 O.co2 O.co2", "1-2 2ar3 2ar4", "CC(=O)[O-]")]
    [InlineData("C.3/3 C.2 O.co2 O.co2", "1-2 2-3 2-4", "CC(=O)[O-]")]
    [InlineData("C.3/3 C.2 O.co2/1 O.co2", "1-2 2ar3 2ar4", "CC(O)=O")]
    [InlineData("C.3/3 C.2 O.2 N.am/2", "1-2 2=3 2am4", "CC(=O)N")]
    [InlineData("C.3/3 N.4/3", "1-2", "C[NH3+]")]
    [InlineData("C.3/3 C.cat N.pl3/2 N.pl3/2", "1-2 2ar3 2ar4", "CC(=[NH2+])N")]
    [InlineData("C.3/3 N.pl3/1 C.cat N.pl3/2 N.pl3/2", "1-2 2-3 3-4 3-5", "CNC(=[NH2+])N")]
    [InlineData("C.3/3 N.pl3 O.2 O.2", "1-2 2=3 2=4", "C[N+](=O)[O-]")]
    [InlineData("C.3/3 N.pl3 O.co2 O.co2", "1-2 2ar3 2ar4", "C[N+](=O)[O-]")]
    [InlineData("C.3/3 S.o2 O.co2 O.co2 O.co2", "1-2 2ar3 2ar4 2ar5", "CS(=O)(=O)[O-]")]
    [InlineData("C.3/3 S.O2 O.2 O.2 N.am/1", "1-2 2=3 2=4 2-5", "CS(=O)(=O)[NH-]")]
    [InlineData("C.3/3 O.3 P.3 O.co2 O.co2 O.co2", "1-2 2-3 3ar4 3ar5 3ar6", "COP(=O)([O-])[O-]")]
    [InlineData("C.3/3 N.2 N.1 N.1", "1-2 2=3 3=4", "CN=[N+]=[N-]")]
    [InlineData("C.3/3 N.1 C.1", "1-2 2#3", "C[N+]#[C-]")]
    [InlineData("N.ar C.ar/1 C.ar/1 C.ar/1 C.ar/1 C.ar/1", SixRing, "n1ccccc1")]
    [InlineData("N.ar/1 C.ar/1 C.ar/1 C.ar/1 C.ar/1 C.ar/1", SixRing, "[nH+]1ccccc1")]
    [InlineData("N.ar/1 C.ar/1 C.ar/1 N.ar C.ar/1 C.ar/1", SixRing, "[nH+]1ccncc1")]
    [InlineData("N.ar C.ar/1 C.ar/1 C.ar/1 C.ar/1 C.ar/1 O.2", SixRing + " 1=7", "[n+]12ccccc1.[O-]2")]
    [InlineData("N.ar/1 C.ar C.ar/1 C.ar/1 C.ar/1 C.ar/1 O.2", SixRing + " 2=7", "[nH]1c2cccc1.O=2")]
    [InlineData("N.ar C.ar/1 N.ar/1 C.ar/1 C.ar/1", FiveRing, "n1c[nH]cc1")]
    [InlineData("N.ar N.ar N.ar N.ar C.ar/1", FiveRing, "n1nn[n-]c1", false)]
    [InlineData("S.2 C.ar/1 C.ar/1 C.ar/1 C.ar/1", FiveRing, "s1cccc1")]
    [InlineData("ca/1 ca/1 ca/1 ca/1 ca/1 ca cl", SixRing + " 6-7", "c1ccccc1Cl")]
    [InlineData("C.3/3 O.3 Na", "1-2", "C[O-].[Na+]")]
    [InlineData("N.ar C.ar C.ar C.ar C.ar", FiveRing, "[nH]1cccc1")]
    [InlineData("N.ar C.ar C.ar N.ar C.ar C.ar O.2 O.2", SixRing + " 2=7 3=8", "[nH]1c2c3[nH]cc1.O=2.O=3")]
    [InlineData("C.ar C.ar N.ar C.ar C.ar C.ar C.ar C.ar N.ar", SixRing + " 5ar7 7ar8 8ar9 9ar6", "c1cncc2c13.c2c[nH]3")]
    [InlineData("C.ar/1 C.ar/1 C.ar/1 C.ar/1 C.ar/1", FiveRing, "c1ccc[cH-]1", false)]
    [InlineData("N.4 C.3 C.2 O.co2 O.co2 O.3", "1-2 2-3 3ar4 3ar5 2-6", "[NH3+]C1C(=O)[O-].O1")]
    [InlineData("C.3 C.cat N.pl3 N.pl3", "1-2 2ar3 2ar4", "CC(=[NH2+])N")]
    public void Bond_orders_and_charges_follow_from_the_types(string atoms, string bonds, string smiles, bool inOrder = true)
    {
        var (expected, read) = (Records(smiles, "a.smi")[0].Graph, Records(Text(atoms, bonds))[0].Graph);
        Assert.Equal(Atoms(expected, inOrder), Atoms(read, inOrder));
        Assert.Equal(Bonds(expected), Bonds(read));
    }

    [Fact]
    public void A_molecule_is_kept_as_a_molfile_with_its_scores_and_lengths()
    {
        var items = Read(Samples.Mol2);
        var record = items[0].Entry!.Record;
        Assert.Equal("acétate Molecule 1:C 2:C 3:O 4:O 0-1:1@1.5 1-2:2@1.25 1-3:1@1.25 Grid_Score=-30.5", Describe(record));
        Assert.Equal((Notation.Molfile, Describe(record.Graph)), (record.Notation, Describe(Records(record.Source)[0].Graph)));
        Assert.Equal(("", "Grid_Score=-12"), (items[1].Entry!.Record.Id, Properties(items[1].Entry!.Record)));
        Assert.Contains("no hydrogens", Assert.Single(Warnings(items)));
    }

    [Fact]
    public void A_stated_charge_is_kept() => Assert.Equal(
        ["C 0 3", "O -1 0"],
        Atoms(Records(Text("C.3 O.3", "1-2") + "@<TRIPOS>UNITY_ATOM_ATTR\n2 1\ncharge -1\n")[0].Graph, inOrder: true));

    [Theory]
    [InlineData("C.3 ", "CT  ", 9, "'CT' is not a SYBYL atom type")]
    [InlineData(" 7 6 1", " 8 6 1", 4, "promise 8 atoms")]
    [InlineData("2  4 ar", "2  8 ar", 19, "atom 8 is not defined")]
    [InlineData("2  4 ar", "2  4 x", 19, "not a bond type")]
    public void A_bad_molecule_is_refused_at_its_line_and_the_next_is_read(string old, string wrong, long line, string cause)
    {
        var items = Read(Samples.Mol2.Replace(old, wrong));
        Assert.Equal((line, true), (items[0].Line, items[1].Entry is not null));
        Assert.Contains(cause, items[0].Error!.Message);
    }

    private static IEnumerable<string> Atoms(LabelledGraph graph, bool inOrder)
    {
        var atoms = graph.Labels.Select((label, at) => $"{label} {graph.Atoms![at].Charge} {graph.Atoms[at].TotalHydrogens}");
        return inOrder ? atoms : atoms.Order();
    }

    private static IEnumerable<string> Bonds(LabelledGraph graph) =>
        graph.Edges.Select(edge => $"{Math.Min(edge.A, edge.B)} {Math.Max(edge.A, edge.B)} {edge.Label}").Order();

    private static string Text(string atoms, string bonds)
    {
        string[][] heavy = [.. atoms.Split(' ').Select(atom => atom.Split('/'))];
        List<string> types = [.. heavy.Select(atom => atom[0])];
        List<string> links = [.. bonds.Split(' ').Select(
            bond => $"{bond[0]} {bond[^1]} {bond[1..^1] switch { "-" => "1", "=" => "2", "#" => "3", var type => type }}")];
        for (int atom = 0; atom < heavy.Length; atom++)
        {
            for (int left = heavy[atom] is [_, [var count]] ? count - '0' : 0; left > 0; left--)
            {
                types.Add("H");
                links.Add($"{atom + 1} {types.Count} 1");
            }
        }

        return $"@<TRIPOS>MOLECULE\nm\n{types.Count} {links.Count}\nSMALL\nNO_CHARGES\n@<TRIPOS>ATOM\n"
            + string.Concat(types.Select((type, at) => $"{at + 1} X 0 0 0 {type}\n"))
            + "@<TRIPOS>BOND\n" + string.Concat(links.Select((link, at) => $"{at + 1} {link}\n"));
    }
}
