using GraphSieve.Graphs;

namespace GraphSieve.Chemistry.Tests;

public sealed class StereoTests
{
    /// <summary>A centre, with F above it, Cl at its lower right and Br at its lower left.</summary>
    private const string Halomethane = "C 0 0 0,F 0 1 0,Cl 0.87 -0.5 0,Br -0.87 -0.5 0";

    private const string Butene = "C 0 0 0,C 1 0 0,C -0.5 0.87 0,";

    [Theory]
    [InlineData("C[C@H](C)O", 0)]
    [InlineData("C[C@H2]O", 0)]
    [InlineData("C[C@H]([13CH3])O", 1)]
    [InlineData("C[C@H]([2H])O", 1)]
    [InlineData("CC[C@H](CC)O", 0)]
    [InlineData("C[N@](CC)CCC", 0)]
    [InlineData("C[N@]1CC1(C)C", 1)]
    [InlineData("C[S@](=O)CC", 1)]
    [InlineData("C[P@H]CC", 1)]
    [InlineData("O[C@H]1CCC(C)CC1", 0)]
    [InlineData("O[C@H]1CC[C@H](C)CC1", 2)]
    [InlineData("C/C=C1/CC[C@H](C)CC1", 2)]
    [InlineData("C[C@H]1C[C@@H](C)C[C@@H](C)C1", 3)]
    [InlineData("C[C@H]1C[C@H](C)C[C@@H](C)C1", 3)]
    [InlineData("C[C@H](O)[C@H](F)[C@H](O)C", 3)]
    [InlineData("C[C@H](O)[C@H](F)[C@@H](O)C", 2)]
    [InlineData("C/C=C(/C)C", 0)]
    [InlineData("C/C=CC", 0)]
    [InlineData(@"C/C(\F)=C/C", 0)]
    [InlineData(@"C1CC/C=C\CC1", 0)]
    [InlineData(@"C1CCC/C=C\CC1", 1)]
    [InlineData("[H]/N=C(/C)CC", 1)]
    [InlineData("C[C@H](N)O |w:1.0|", 0)]
    [InlineData("C/C=C/C |ctu:1|", 0)]
    public void Only_true_centres_and_double_bonds_keep_their_marks(string smiles, int count) =>
        Assert.Equal(count, Read(smiles).Units.Length);

    [Theory]
    [InlineData("F[C@H](Cl)Br", "[C@@H](F)(Cl)Br", true)]
    [InlineData("F[C@H](Cl)Br", "F[C@]([H])(Cl)Br", true)]
    [InlineData("F[C@H](Cl)Br", "F[C@TH2H](Cl)Br", false)]
    [InlineData("F[C@]12Br.Cl1.I2", "F[C@@]21Br.Cl1.I2", true)]
    [InlineData("C[S@](=O)CC", "O=[S@@](C)CC", true)]
    [InlineData("C[P@H]CC", "C[P@]([H])CC", true)]
    [InlineData("C[P@H]CC", "CC[P@H]C", false)]
    [InlineData("F/C=C/F", @"C(\F)=C/F", true)]
    [InlineData("F/C=C/F", "C/1=C/F.F1", false)]
    [InlineData("F/C=C/F", "C1=C/F.F/1", true)]
    [InlineData("[H]/N=C(/C)CC", @"[H]/N=C(\C)CC", false)]
    [InlineData(@"C1CCC/C=C\CC1", "C1CCCC=CCC1 |c:4|", true)]
    [InlineData(@"C1CCC/C=C\CC1", "C1CCCC=CCC1 |t:4|", false)]
    [InlineData("C1CC[C@H]2CCCC[C@H]2C1", "C1CCC2CCCCC2C1", false)]
    [InlineData("C1C[C@H]2CC[C@@H]1C2", "C1CC2CCC1C2", true)]
    [InlineData("C1C[C@H]2CC[C@@H]1C2", "C1C[C@H]2CC[C@H]1C2", true)]
    [InlineData("N[C@H]1C2C[C@]3(O)CC1C[C@](O)(C2)C3", "NC1C2CC3(O)CC1CC(O)(C2)C3", true)]
    [InlineData("C[C@H](O)[C@H](C)N |&1:1,3|", "C[C@@H](O)[C@@H](C)N", true)]
    [InlineData("C[C@H](O)[C@H](C)N |o1:1,3|", "C[C@@H](O)[C@H](C)N", false)]
    [InlineData("C[C@H](O)[C@H](C)N |&1:1,&2:3|", "C[C@@H](O)[C@H](C)N", true)]
    [InlineData("C[C@H](O)[C@H](C)N |a:1,&1:3|", "C[C@@H](O)[C@H](C)N", false)]
    public void Two_spellings_are_one_stereoisomer_or_not(string first, string second, bool expected) =>
        Assert.Equal((expected, expected), (AreSame(first, second), AreSame(second, first)));

    [Theory]
    [InlineData(Halomethane, "1 2 1 1,1 3 1 0,1 4 1 0", "F[C@@H](Cl)Br")]
    [InlineData(Halomethane, "1 2 1 6,1 3 1 0,1 4 1 0", "F[C@H](Cl)Br")]
    [InlineData(Halomethane, "2 1 1 1,1 3 1 0,1 4 1 0", "FC(Cl)Br")]
    [InlineData(Halomethane, "1 2 1 4,1 3 1 1,1 4 1 0", "FC(Cl)Br")]
    [InlineData(Halomethane + ",H 0 -1 0", "1 2 1 0,1 3 1 0,1 4 1 0,1 5 1 6", "F[C@@H](Cl)Br")]
    [InlineData("C 0 0 0.4,F 0 1 0,Cl 0.87 -0.5 0,Br -0.87 -0.5 0", "1 2 1 0,1 3 1 0,1 4 1 0", "F[C@H](Cl)Br")]
    [InlineData("C 0 0 0 1,F 0 0 0,Cl 0 0 0,Br 0 0 0", "1 2 1 0,1 3 1 0,1 4 1 0", "F[C@@H](Cl)Br")]
    [InlineData(Butene + "C 1.5 0.87 0", "1 2 2 0,1 3 1 0,2 4 1 0", @"C/C=C\C")]
    [InlineData(Butene + "C 1.5 -0.87 0", "1 2 2 0,1 3 1 0,2 4 1 0", "C/C=C/C")]
    [InlineData(Butene + "C 1.5 -0.8 0.3", "1 2 2 0,1 3 1 0,2 4 1 0", "C/C=C/C")]
    [InlineData(Butene + "C 1.5 -0.87 0", "1 2 2 3,1 3 1 0,2 4 1 0", "CC=CC")]
    [InlineData(Butene + "C 1.5 -0.87 0", "1 2 2 0,1 3 1 4,2 4 1 0", "CC=CC")]
    [InlineData(Butene + "C 2 0 0", "1 2 2 0,1 3 1 0,2 4 1 0", "CC=CC")]
    public void A_molfile_has_the_stereo_of_its_wedges_coordinates_or_parities(string atoms, string bonds, string smiles) =>
        Assert.True(AreSame(V2000(atoms, bonds), smiles));

    [Theory]
    [InlineData("STEABS", false)]
    [InlineData("STERAC1", true)]
    [InlineData("STEREL1", true)]
    public void A_V3000_group_matches_its_mirror_image(string group, bool expected)
    {
        string[] entries =
        [
            "BEGIN CTAB", "COUNTS 4 3 0 0 1", "BEGIN ATOM",
            .. Halomethane.Split(',').Select((atom, index) => $"{10 + index} {atom} 0"),
            "END ATOM", "BEGIN BOND", "1 1 10 11 CFG=1", "2 1 10 12", "3 1 10 13", "END BOND",
            "BEGIN COLLECTION", $"MDLV30/{group} ATOMS=(1 10)", "END COLLECTION", "END CTAB",
        ];
        string molfile = string.Join(
            '\n',
            ["", "", "", "  0  0  0     0  0            999 V3000", .. entries.Select(entry => $"M  V30 {entry}"), "M  END"]);

        Assert.Equal((true, expected), (AreSame(molfile, "F[C@@H](Cl)Br"), AreSame(molfile, "F[C@H](Cl)Br")));
    }

    [Fact]
    public void Marks_fit_a_stored_graph_in_which_an_abbreviation_was_not_expanded()
    {
        string plain = V2000(Halomethane.Replace("F", "C", StringComparison.Ordinal), "1 2 1 1,1 3 1 0,1 4 1 0");
        string abbreviated = plain.Replace("M  END", "A    2\nOMe\nM  END", StringComparison.Ordinal);

        var units = StereoMarks.Read(abbreviated, Notation.Molfile).On(Read(plain).Graph);

        Assert.Equal(Read(plain).Units, units);
        Assert.True(AreSame(abbreviated, "CO[C@@H](Cl)Br"));
    }

    [Theory]
    [InlineData("[$(F[C@H](Cl)Br)]", true)]
    [InlineData("[$(C/C=C/C)]", true)]
    [InlineData("F[C;!@](Cl)Br", true)]
    [InlineData("F[C@H,N](Cl)Br", true)]
    [InlineData("F[C,N;@;$(*@*)](Cl)Br", false)]
    public void A_mark_that_holds_only_under_a_condition_gets_a_note(string smarts, bool expected)
    {
        var (marks, query) = (StereoMarks.Read(smarts, Notation.Smarts), Smarts.Read(smarts).Pattern!);

        var units = marks.On(query);

        Assert.Equal((expected, expected), (units.Length == 0, marks.Notes(query.Graph, units).Any()));
    }

    private static (LabelledGraph Graph, StereoUnit[] Units) Read(string text)
    {
        var notation = text.Contains('\n') ? Notation.Molfile : Notation.Smiles;
        var graph = (notation == Notation.Molfile ? Molfile.Read(text.Split('\n')) : Smiles.Read(text)).Graph;
        return (graph, StereoMarks.Read(text, notation).On(graph));
    }

    private static bool AreSame(string stored, string asked)
    {
        var (record, query) = (Read(stored), Read(asked));
        var check = new StereoCheck(query.Units, isExact: true, (in GraphView _) => record.Units);

        return record.Graph.Contains(QueryGraph.Of(query.Graph).With(check), MatchMode.Exact);
    }

    /// <param name="atoms">Each is its element, three coordinates and perhaps a parity.</param>
    /// <param name="bonds">Each is its two atoms, its order and its stereo code.</param>
    private static string V2000(string atoms, string bonds) => string.Join('\n', (string[])
    [
        "", "", "", $"{atoms.Split(',').Length,3}{bonds.Split(',').Length,3}  0  0  0  0  0  0  0  0999 V2000",
        .. atoms.Split(',').Select(atom => atom.Split(' ')).Select(words =>
            $"{words[1],10}{words[2],10}{words[3],10} {words[0],-3} 0  0{words.ElementAtOrDefault(4),3}"),
        .. bonds.Split(',').Select(bond => string.Concat(bond.Split(' ').Select(word => word.PadLeft(3)))),
        "M  END",
    ]);
}
