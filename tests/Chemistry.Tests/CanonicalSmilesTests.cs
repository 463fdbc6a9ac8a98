using GraphSieve.Graphs;
using GraphSieve.Testing;

namespace GraphSieve.Chemistry.Tests;

public sealed class CanonicalSmilesTests
{
    public static TheoryData<string> Varied => [.. Molecules.Varied];

    [Theory]
    [InlineData("Cc1ccccc1", "C1=CC=CC=C1C", "[H]c1ccccc1[CH3]")]
    [InlineData("C[C@H](N)C(=O)O", "N[C@@H](C)C(O)=O", "[H][C@@](N)(C(=O)O)C")]
    [InlineData("C/C=C/C", @"C\C=C\C", @"C(\C)=C/C")]
    [InlineData("CC(C)O", "C[C@H](C)O")]
    [InlineData("CC(=O)[O-].[Na+]", "[Na+].[O-]C(C)=O")]
    [InlineData("C[C@H](O)[C@@H](C)O", "C[C@@H](O)[C@H](C)O")]
    [InlineData("C[C@H]1CC[C@@H](O)CC1", "C[C@@H]1CC[C@H](O)CC1")]
    [InlineData("C[C@H](N)[C@H](C)O |&1:1,3|", "C[C@@H](N)[C@@H](C)O |&7:1,3|")]
    [InlineData("C1C2CC3CC1CC(C2)C3", "C1[C@H]2C[C@H]3C[C@@H]1C[C@@H](C2)C3")]
    public void Spellings_of_one_molecule_give_one_string(params string[] spellings) =>
        Assert.Single(spellings.Select(Canonical).Distinct());

    [Theory]
    [InlineData("Cc1cnc[nH]1", "Cc1c[nH]cn1")]
    [InlineData("C[C@H](N)C(=O)O", "C[C@@H](N)C(=O)O", "CC(N)C(=O)O", "C[C@H](N)C(=O)O |&1:1|", "C[C@H](N)C(=O)O |o1:1|")]
    [InlineData("C/C=C/C=CC=CC", "C/C=C/C=C/C=C/C", "C/C=C/C=C/C=C/C |ctu:3|", @"C/C=C/C=C\C=C/C")]
    [InlineData("C[C@H](O)[C@@H](C)O", "C[C@H](O)[C@H](C)O", "C[C@@H](O)[C@@H](C)O")]
    [InlineData("C[C@H]1CC[C@@H](O)CC1", "C[C@H]1CC[C@H](O)CC1", "CC1CCC(O)CC1")]
    [InlineData("[H]/N=C(/C)CC", @"[H]/N=C(\C)CC", "N=C(C)CC")]
    [InlineData("C1CC1.C1CC1", "C1CCCCC1")]
    [InlineData("CC", "C[13CH3]", "C[CH2]", "C[CH2+]", "C[CH2-]", "CC[2H]")]
    public void Different_molecules_give_different_strings(params string[] molecules) =>
        Assert.Distinct(molecules.Select(Canonical));

    [Theory]
    [MemberData(nameof(Varied))]
    public void The_string_reads_back_as_the_molecule_and_ignores_atom_order(string smiles)
    {
        var graph = Molecules.Read(smiles);
        var undrawn = new LabelledGraph(graph.Labels, graph.Edges)
        {
            Atoms = Array.ConvertAll(graph.Atoms!, atom => atom with { DrawnHydrogens = 0 }),
        };
        Molecules.AssertSame(undrawn, Molecules.Read(Canonical(smiles)));
        AssertOneString(graph, new Random(1));
    }

    [Fact]
    public void Regular_graphs_that_refinement_cannot_split_have_one_string_each()
    {
        var random = new Random(2);
        for (int size = 6; size <= 30; size += 2)
        {
            // A ring, and a matching of atoms that are no neighbours in it, make a cubic graph.
            int[] ends = [.. Enumerable.Range(0, size)];
            do
                random.Shuffle(ends);
            while (ends.Chunk(2).Any(pair => Math.Abs(pair[0] - pair[1]) is var gap && (gap == 1 || gap == size - 1)));
            var pairs = ends.Chunk(2).Concat(ends.Select(atom => new[] { atom, (atom + 1) % size }));
            AssertOneString(Skeleton("C", size, pairs), random);
        }
    }

    [Fact]
    public void The_Shrikhande_graph_is_told_from_the_rook_graph()
    {
        var (shrikhande, rook) = (Torus((0, 1), (1, 0), (1, 1)), Torus((0, 1), (1, 0), (0, 2), (2, 0)));
        Assert.NotEqual(AssertOneString(shrikhande, new Random(3)), AssertOneString(rook, new Random(4)));

        static LabelledGraph Torus(params (int Row, int Column)[] steps) => Skeleton("S", 16,
            from cell in Enumerable.Range(0, 16)
            from step in steps
            select new[] { cell, (((cell / 4) + step.Row) % 4 * 4) + ((cell + step.Column) % 4) });
    }

    [Fact]
    public void Random_isomers_share_a_string_just_when_brute_force_finds_them_equal()
    {
        var random = new Random(5);
        var isomers = RandomIsomer.Family(random, skeletons: 25, isomersOfEach: 8)
            .ConvertAll(isomer => (Isomer: isomer, Text: Canonical(isomer.Write(random).Text)));
        foreach (var (isomer, text) in isomers)
            Assert.All(Enumerable.Range(0, 5), _ => Assert.Equal(text, Canonical(isomer.Write(random).Text)));

        // For the brute force, a racemate equals each of its enantiomers.
        foreach (var family in isomers.Where(isomer => !isomer.Text.Contains('|')).Chunk(8))
        {
            foreach (var (first, second) in family.SelectMany(_ => family, (first, second) => (first, second)))
                Assert.Equal(first.Isomer.Contains(second.Isomer, exact: true), first.Text == second.Text);
        }
    }

    [Fact]
    public void Many_symmetric_rings_with_stereo_do_not_multiply_the_work()
    {
        string chain = string.Concat(Enumerable.Repeat("[C@H]1CC[C@@H](CC1)", 24));
        Assert.Equal(Canonical($"N{chain}O"), Canonical(Canonical($"N{chain}O")));
    }

    private static LabelledGraph Skeleton(string element, int size, IEnumerable<int[]> pairs) => new(
        [.. Enumerable.Repeat(element, size)], [.. pairs.Select(pair => new Edge(pair.Min(), pair.Max(), "1")).Distinct()]);

    private static string AssertOneString(LabelledGraph graph, Random random) => Assert.Single(
        Enumerable.Range(0, 8).Select(_ => Smiles.Canonical(random.Shuffled(graph), "", Notation.None)).Distinct());

    private static string Canonical(string smiles) => Smiles.Canonical(Smiles.Read(smiles).Graph, smiles, Notation.Smiles);
}
