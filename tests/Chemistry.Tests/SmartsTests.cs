using GraphSieve.Graphs;
using GraphSieve.Testing;
using static GraphSieve.Chemistry.Tests.Molecules;

namespace GraphSieve.Chemistry.Tests;

public class SmartsTests
{
    private static QueryGraph Pattern(string smarts) => Smarts.Read(smarts).Pattern!;

    [Theory]
    [InlineData("*", "CO", "0 1")]
    [InlineData("a", "Cc1ccco1", "1 2 3 4 5")]
    [InlineData("[A]", "Cc1ccco1", "0")]
    [InlineData("[o,n]", "Oc1cnco1", "3 5")]
    [InlineData("[Se]", "[SeH]c1ccc[se]1", "0 5")]
    [InlineData("[se]", "[SeH]c1ccc[se]1", "5")]
    [InlineData("[D]", "CC(C)CO", "0 2 4")]
    [InlineData("[D{2-}]", "CC(C)CO", "1 3")]
    [InlineData("[X3]", "C=CN[O-]", "0 1 2")]
    [InlineData("[*H]", "CC(C)O[2H]", "1 3")]
    [InlineData("[h]", "CC(C)O[2H]", "0 1 2")]
    [InlineData("[Nh]", "NCN(C)C", "0")]
    [InlineData("[h2]", "CCN", "1 2")]
    [InlineData("[H]", "CO[2H].[H+]", "2 3")]
    [InlineData("[2H]", "CO[2H].[H+]", "2")]
    [InlineData("[H+]", "[NH+](C)(C)C.[H+]", "4")]
    [InlineData("[H,Cl]", "CC(Cl)O", "1 2 3")]
    [InlineData("[R]", "CC1CC1", "1 2 3")]
    [InlineData("[R0]", "CC1CC1", "0")]
    [InlineData("[R2]", "C1CC2CC12", "2 4")]
    [InlineData("[r4]", "C1CC2CC12", "0 1")]
    [InlineData("[x3]", "C1CC2CC12", "2 4")]
    [InlineData("[v4]", "CS(C)=O", "0 1 2")]
    [InlineData("[+]", "[O-]C[NH3+].[Ca+2]", "2")]
    [InlineData("[++]", "[O-]C[NH3+].[Ca+2]", "3")]
    [InlineData("[!+0]", "[O-]C[NH3+].[Ca+2]", "0 2 3")]
    [InlineData("[13]", "[13CH3]C", "0")]
    [InlineData("[C,N;H2]", "CCN", "1 2")]
    [InlineData("[C,N&H2]", "CCN(C)C", "0 1 3 4")]
    [InlineData("[!!C]", "CO", "0")]
    [InlineData("[C,n]", "CNc1ccccn1", "0 7")]
    [InlineData("[!C]", "CNc1ccco1", "1 2 3 4 5 6")]
    [InlineData("[C@@H:1]", "CC(N)O", "1")]
    [InlineData("[$(C=O)]", "CC(=O)O", "1")]
    [InlineData("[O;!$(O=*)]", "CC(=O)O", "3")]
    [InlineData("[$(*[$(C=O)])]", "CC(=O)O", "0 3")]
    [InlineData("[$(O[H]),$(N=*)]", "OCOC=N", "0 4")]
    [InlineData("C([H])([#1])[H]", "CCO", "0")]
    [InlineData("C=,#*", "C=CCC#N", "0 1 3")]
    [InlineData("*!@*", "CC1CC1", "0 1")]
    [InlineData("*-;@*", "CC1C=C1", "1 2 3")]
    [InlineData("*=@*", "C=C1C=C1", "2 3")]
    [InlineData("*!:*", "Cc1ccco1", "0 1")]
    [InlineData("O~*", "O=CCO", "0 3")]
    [InlineData("cc", "c1ccc1.o1cccc1", "5 6 7 8")]
    [InlineData("N.O", "NCO", "0")]
    [InlineData("O.O", "NCO", "")]
    public void A_pattern_matches_at_these_atoms(string smarts, string smiles, string atoms)
    {
        var (graph, pattern) = (Read(smiles), Pattern(smarts));
        var store = GraphStore.Of(graph);
        var matcher = new Matcher(MatchPlan.CompileAnchored(pattern, store), Deadline.Never);
        var vertices = Enumerable.Range(0, graph.VertexCount).ToList();
        Assert.Equal(atoms, string.Join(' ', vertices.Where(vertex => BruteForce.Contains(graph, pattern, anchor: vertex))));
        Assert.Equal(atoms, string.Join(' ', vertices.Where(vertex => matcher.MatchesAt(store[0], vertex))));
    }

    [Theory]
    [InlineData("[#6]", "C", false)]
    [InlineData("[C,c]", "C", false)]
    [InlineData("[F,Cl,Br]", "[Br,Cl,F]", false)]
    [InlineData("[!#6;!#1]", "![C,H]", false)]
    [InlineData("[C;N]", "[]", false)]
    [InlineData("[!C]", "*", true)]
    [InlineData("[$(N=O),$(OC)]", "[N,O]", true)]
    [InlineData("[#7,#8;!$(N=O)]", "[N,O]", true)]
    [InlineData("c:c", "C", false)]
    public void Labels_are_as_narrow_as_the_expression_allows(string smarts, string labels, bool needsMore)
    {
        var test = Pattern(smarts).Vertices[0];
        Assert.Equal((labels, needsMore), (test.Labels.ToString(), test.Atom is not null));
    }

    [Theory]
    [InlineData("cc", "[1,4]")]
    [InlineData("Cc", "1")]
    [InlineData("Cl*", "1")]
    [InlineData("*~*", "*")]
    [InlineData("*=,:*", "[2,4]")]
    [InlineData("*!-;!@*", "[$,2,3]")]
    public void Bond_labels_are_as_narrow_as_the_bond_and_its_atoms_allow(string smarts, string labels) =>
        Assert.Equal(labels, Pattern(smarts).Edges[0].PossibleLabels.ToString());

    [Theory]
    [InlineData("[CX4H2]", "[H2;X4&#6;A]")]
    [InlineData("[N,O;R]", "[r;O,N]")]
    [InlineData("[!R]", "[x0]")]
    [InlineData("[C;!H0]", "C[H]")]
    [InlineData("[CH1,CH2]", "[CH2,CH1]")]
    [InlineData("[C;H1,H2]", "[C;H{1-2}]")]
    [InlineData("[$([$(C)])]", "C")]
    [InlineData("[$(C=O);D3]", "[D3;$(C=O)]")]
    public void Spellings_of_one_pattern_give_equal_tests(string first, string second) =>
        Assert.Equal(Pattern(first), Pattern(second));

    [Fact]
    public void Simplifying_keeps_the_meaning_of_random_expressions()
    {
        string[] primitives = "C c #7 N O Cl a A * H0 H1 H2 D2 D3 R r5 x0 + +0 $(*=O) $(cn)".Split(' ');
        var graph = Read("Clc1c[nH]c(=O)n1CC(=O)[NH2+]C1CC1O");
        bool Accepts(QueryGraph pattern, int vertex) => BruteForce.Contains(graph, pattern, anchor: vertex);
        var plain = primitives.ToDictionary(text => text, text => Pattern($"[{text}]"));
        var random = new Random(5);
        T[] Some<T>(Func<T> make) => [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => make())];
        for (int round = 0; round < 1000; round++)
        {
            var tree =
                Some(() => Some(() => Some(() => (Not: random.Next(2) == 0, Text: primitives[random.Next(primitives.Length)]))));
            string text = string.Join(';', tree.Select(any =>
                string.Join(',', any.Select(all => string.Join('&', all.Select(leaf => (leaf.Not ? "!" : "") + leaf.Text))))));
            var pattern = Pattern($"[{text}]");
            for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            {
                bool expected = tree.All(any => any.Any(all => all.All(leaf => Accepts(plain[leaf.Text], vertex) != leaf.Not)));
                Assert.True(expected == Accepts(pattern, vertex), $"[{text}] at {vertex}");
            }
        }
    }

    [Fact]
    public void Numbers_count_the_hydrogens_that_were_merged() => Assert.Equal([1, 3], Pattern("[#1]N([H])C").Graph.Numbers!);

    [Fact]
    public void Stereo_is_reported_even_inside_a_recursive_pattern() =>
        Assert.Equal((true, false), (Smarts.Read("[$(C/C=C/C)]").HasStereo, Smarts.Read("C@C").HasStereo));

    [Fact]
    public void A_hydrogen_among_alternatives_gets_a_warning() =>
        Assert.Contains("not merged", Assert.Single(Smarts.Read("N[#1,#6]").Warnings));

    [Theory]
    [InlineData("[]", 2, "expected an element")]
    [InlineData("[C,]", 4, "expected an element")]
    [InlineData("[C;X4", 6, "expected ']'")]
    [InlineData("[#200]", 3, "at most 118")]
    [InlineData("[$(CC]", 6, "expected an atom")]
    [InlineData("[$C]", 3, "expected '('")]
    [InlineData("[$(C1CC)]1", 5, "never closed")]
    [InlineData("C-,C", 4, "expected a bond")]
    [InlineData("C=1CC-1", 7, "different bonds")]
    [InlineData("C1C1", 4, "two bonds")]
    [InlineData("[C^]", 4, "a hybridisation")]
    [InlineData("((C).C)", 2, "cannot be grouped")]
    [InlineData("C.(C", 3, "never closed")]
    [InlineData("(C)C", 4, "after a component group")]
    public void An_error_names_the_character_and_the_cause(string smarts, int character, string cause)
    {
        string message = Refusal(() => Pattern(smarts)).Message;
        Assert.StartsWith($"character {character}: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Nesting_works_up_to_its_limit()
    {
        static string Nested(int depth) => depth == 0 ? "O" : $"[$(C{Nested(depth - 1)})]";
        Assert.True(Read("CCO").Contains(Pattern(Nested(SmartsParser.MostNesting))));
        Assert.Contains(
            "nested at most", Refusal(() => Pattern(Nested(SmartsParser.MostNesting + 1)), Fault.LimitExceeded).Message);
    }

    [Fact]
    public void An_atom_with_too_many_primitives_is_refused() =>
        Refusal(() => Pattern($"[{string.Join(',', Enumerable.Range(1, 501))}]"), Fault.LimitExceeded);

    [Fact]
    public void A_long_chain_is_read_and_too_long_a_text_is_refused()
    {
        Assert.Equal(10_000, Pattern(new string('C', 10_000)).Vertices.Length);
        Refusal(() => Pattern($"[{new string('!', SmartsParser.MostCharacters)}C]"), Fault.LimitExceeded);
    }

    [Fact]
    public void Single_atoms_nested_in_each_other_share_the_limit_on_primitives()
    {
        string inner = $"$([{string.Join(',', Enumerable.Range(1, 300).Select(number => 2 * number))}])";
        Refusal(() => Pattern($"[{inner};!{inner}]"), Fault.LimitExceeded);
    }
}
