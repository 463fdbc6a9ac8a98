using System.Globalization;
using static GraphSieve.Chemistry.Tests.Molecules;

namespace GraphSieve.Chemistry.Tests;

public class MolfileTests
{
    private const string Ring = "1 2 2,2 3 1,3 4 2,4 5 1,5 6 2,6 1 1";

    /// <summary>A flat V2000 file. Atoms and bonds are separated by commas, and their fields by spaces.</summary>
    internal static List<string> V2000(string atoms, string bonds, params string[] properties)
    {
        static string Columns(IEnumerable<string> fields) => string.Concat(fields.Select(field => field.PadLeft(3)));
        string[][] atomFields = [.. atoms.Split(',').Select(atom => atom.Split(' '))];
        string[] bondLines =
            [.. bonds.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(bond => Columns(bond.Split(' ')))];
        return
        [
            "title", "", "", $"{atomFields.Length,3}{bondLines.Length,3}  0  0  0  0  0  0  0  0999 V2000",
            .. atomFields.Select(
                fields => $"    1.0000    2.0000    0.0000 {fields[0],-3}{Columns(fields.Skip(1).DefaultIfEmpty("0"))[1..]}"),
            .. bondLines, .. properties, "M  END",
        ];
    }

    internal static List<string> V3000(string[] atoms, string[] bonds)
    {
        string[] entries =
        [
            "BEGIN CTAB", $"COUNTS {atoms.Count(atom => !atom.EndsWith('-'))} {bonds.Length} 0 0 0",
            "BEGIN ATOM", .. atoms, "END ATOM", "BEGIN BOND", .. bonds, "END BOND", "END CTAB",
        ];
        return ["", "", "", "  0  0  0     0  0            999 V3000", .. entries.Select(entry => $"M  V30 {entry}"), "M  END"];
    }

    [Theory]
    [InlineData("C,C,C,C,C,N", Ring, "", "c1ccccn1")]
    [InlineData("C,C,C,C,O", "1 2 4,2 3 4,3 4 4,4 5 4,5 1 4", "", "c1ccco1")]
    [InlineData("N 0 3,CL 0 5", "", "", "[NH4+].[Cl-]")]
    [InlineData("N 0 3,O", "1 2 1", "M  CHG  1   2  -1", "N[O-]")]
    [InlineData("C 1,D", "1 2 1", "", "[13CH3][2H]")]
    [InlineData("C,O", "1 2 1", "M  ISO  2   1  14   2  18", "[14CH3][18OH]")]
    [InlineData("C,O", "1 2 1", "M  RAD  1   2   2", "C[O]")]
    [InlineData("Na 0 0 0 0 0 15,Fe 0 0 0 0 0 2", "", "", "[Na].[FeH2]")]
    [InlineData("H,O,C", "1 2 1,2 3 1", "", "[H]OC")]
    [InlineData("N,Pt", "1 2 9", "", "N->[Pt]")]
    [InlineData("R#,C,R1", "1 2 1,2 3 1", "M  RGP  1   1   1", "*C*")]
    public void A_V2000_file_is_the_same_molecule_as_its_SMILES(string atoms, string bonds, string property, string smiles)
    {
        var structure = Molfile.Read(V2000(atoms, bonds, property));
        AssertSame(Read(smiles), structure.Graph);
        Assert.Null(structure.Pattern);
        Assert.Null(structure.Graph.EdgeWeights);
    }

    [Fact]
    public void Lines_whose_columns_have_slipped_are_read_by_their_words() => AssertSame(
        Read("C[O-]"), Molfile.Read(
            ["", "", "", "2 1 0 0 0 0 999 V2000", "0 0 0 C 0 0", "1.5\t0\t0\tO\t0\t5", "1 2 1 0", "M END"]).Graph);

    [Fact]
    public void A_V3000_file_keeps_its_own_atom_numbers_and_joins_continued_lines()
    {
        var graph =
            Molfile.Read(V3000(["7 C 0 0 0 0 MASS=13", "3 O 0 0 0 0 CH-", "G=-1", "9 H 0 0 0 0"], ["1 1 7 3", "2 1 9 7"])).Graph;
        AssertSame(Read("[H][13CH2][O-]"), graph);
        Assert.Equal([7, 3], graph.Numbers!);
    }

    [Fact]
    public void Bond_lengths_are_the_weights_of_a_file_in_three_dimensions()
    {
        var graph = Molfile.Read(V3000(["1 H 0 0 1 0", "2 C 0 0 0 0", "3 O 0.3 0.4 1.2 0"], ["1 1 1 2", "2 1 2 3"])).Graph;
        Assert.Equal(1.3, Assert.Single(graph.EdgeWeights!), 1e-9);
        Assert.Equal([2, 3], graph.Numbers!);
    }

    [Theory]
    [InlineData("C,L", "1 2 1", "M  ALS   2  2 F N   O   ", "CO", "CS")]
    [InlineData("C,L", "1 2 2", "M  ALS   2  2 T C   O   ", "C=S", "C=O")]
    [InlineData("C,C,C,C,C,Q", Ring, "", "c1ccccn1", "c1ccccc1")]
    [InlineData("O,A,X,H", "1 2 1,2 3 1,2 4 1", "", "OCCl", "OC(C)(C)Cl")]
    [InlineData("Cl,M", "1 2 1", "", "Cl[Hg]", "Cl[Si]")]
    [InlineData("C,N", "1 2 5", "", "C=N", "C#N")]
    [InlineData("C,N", "1 2 7", "", "c1ccccn1", "CN")]
    [InlineData("C,N 0 3", "1 2 8", "", "C#[NH+]", "C#N")]
    [InlineData("C,N", "1 2 4", "", "c1ccccn1", "C=N")]
    [InlineData("C,O", "1 2 1 0 0 1", "", "C1CO1", "COC")]
    [InlineData("C,O", "1 2 1 0 0 2", "", "COC", "C1CO1")]
    [InlineData("C,N", "1 2 1", "M  SUB  1   2   2", "CNC", "CN(C)C")]
    [InlineData("C,N", "1 2 1", "M  RBC  1   2  -1", "CNC", "CN1CC1")]
    [InlineData("C,N", "1 2 1", "M  UNS  1   1   1", "O=CN", "OCN")]
    [InlineData("A,N 0 0 0 3", "1 2 1", "", "CN", "CNC")]
    public void Query_features_make_a_pattern(string atoms, string bonds, string property, string hit, string miss)
    {
        var pattern = Molfile.Read(V2000(atoms, bonds, property)).Pattern!;
        Assert.Equal((true, false), (Read(hit).Contains(pattern), Read(miss).Contains(pattern)));
    }

    [Theory]
    [InlineData("[N,O]", "[#6]=[#7,#8]")]
    [InlineData("NOT [N,O]", "[#6]=[!#7;!#8]")]
    [InlineData("\"NOT [N,O]\"", "[#6]=[!#7;!#8]")]
    public void An_atom_list_gives_the_same_tests_as_SMARTS(string list, string smarts) =>
        Assert.Equal(Smarts.Read(smarts).Pattern, Molfile.Read(V3000(["1 C 0 0 0 0", $"2 {list} 0 0 0 0"], ["1 2 1 2"])).Pattern);

    [Theory]
    [InlineData(4, "  x  1", 4, "count of atoms")]
    [InlineData(4, "  3  1", 7, "promises atom 3")]
    [InlineData(4, "  2  0", 7, "may be too low")]
    [InlineData(4, "  2  2", 8, "promises a bond")]
    [InlineData(5, "    0.0000    0.0000    0.0000 Zz  0  0", 5, "'Zz' is not an element")]
    [InlineData(5, "       NaN    0.0000    0.0000 C   0  0", 5, "coordinate")]
    [InlineData(6, "    0.0000    0.0000    0.0000 L   0  0", 6, "no list")]
    [InlineData(7, "  1  3  1", 7, "from 1 to 2")]
    [InlineData(7, "  1  1  1", 7, "to itself")]
    [InlineData(8, "M  CHG  2   1   1", 8, "2 pairs")]
    [InlineData(8, "", 8, "'M  END'")]
    public void An_error_names_the_line_and_the_cause(int replaced, string text, int line, string cause)
    {
        var lines = V2000("C,O", "1 2 1");
        lines[replaced - 1] = text;
        var error = Refusal(() => Molfile.Read(lines));
        Assert.Contains(cause, error.Message);
        Assert.Equal(line, error.Line);
    }

    [Theory]
    [InlineData("M  STY  1   1 SRU", "polymer")]
    [InlineData("A    1|Zz", "alias 'Zz'")]
    public void What_is_not_expanded_gets_a_warning(string properties, string warning) =>
        Assert.Contains(warning, Assert.Single(Molfile.Read(V2000("C,O", "1 2 1", properties.Split('|'))).Warnings));

    [Fact]
    public void A_wedge_is_reported_as_stereo() => Assert.True(Molfile.Read(V2000("C,O", "1 2 1 6")).HasStereo);

    [Fact]
    public void Numbers_are_read_and_written_the_same_in_any_culture()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "\u2212");
        CultureInfo.CurrentCulture = culture;
        AssertSame(Read("C[O-]"), Molfile.Read(Molfile.Write(Read("C[O-]")).Split('\n')).Graph);
    }
}
