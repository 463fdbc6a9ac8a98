using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Testing;

namespace GraphSieve.Subgraph.Tests;

public sealed class TautomerTests
{
    /// <summary>The structures of each row are tautomers, and those of different rows are not.</summary>
    private static readonly string[] Families =
    [
        "Oc1ccccn1 O=c1cccc[nH]1 [H]Oc1ccccn1", "Oc1cccnc1", "Cn1ccccc1=O",
        "CC(=O)CC(C)=O CC(=O)C=C(C)O C=C(O)C=C(C)O", "CCC(=O)C(C)=O",
        "C=CCC", "CC=CC", "CC=CC(=O)O", "C=CCC(=O)O",
        "CC1=NCCC1 CC1=CCCN1 C=C1CCCN1", "CC1CC=CN1",
        "Nc1nc2[nH]cnc2c(=O)[nH]1 Nc1nc(O)c2[nH]cnc2n1 N=c1[nH]c(=O)c2[nH]cnc2[nH]1",
        "Oc1ccccc1 O=C1C=CCC=C1 O=C1CC=CC=C1", "Oc1ccc(O)cc1", "O=C1C=CC(=O)C=C1",
        "CC(C)=NO CC(C)N=O", "C[N+](=O)[O-] C=[N+]([O-])O", "CC(=O)NCC(=O)O CC(O)=NCC(=O)O",
        "[2H]Oc1ccccn1", "O=c1ccccn1[2H]", "CC#N", "C=C=N", "CC(=O)[O-]", "CC(=O)O C=C(O)O",
    ];

    [Theory]
    [InlineData("auto")]
    [InlineData("scan")]
    public async Task Each_structure_finds_just_its_tautomers(string engine)
    {
        using var collection = Collection(Families.SelectMany(family => family.Split(' ')));

        foreach (string[] family in Families.Select(family => family.Split(' ')))
        {
            foreach (string query in family)
            {
                string[] found = await FindAsync(collection, query, Exact(), engine);
                Assert.Equal([query, .. family], (string[])[query, .. found]);
            }
        }
    }

    [Theory]
    [InlineData(V1.Matching.Exact, "auto")]
    [InlineData(V1.Matching.Plain, "auto")]
    [InlineData(V1.Matching.Plain, "scan")]
    [InlineData(V1.Matching.Plain, "ctree")]
    [InlineData(V1.Matching.Induced, "gdindex")]
    public async Task Hits_are_those_of_all_the_tautomers_that_brute_force_lists(V1.Matching matching, string engine)
    {
        var random = new Random(18);
        var molecules = Enumerable.Range(0, matching == V1.Matching.Exact ? 60 : 12)
            .Select(_ => BruteForceTautomers.Skeleton(random))
            .SelectMany(skeleton => Enumerable.Range(0, 6).Select(index => skeleton.WithDoubleBonds(random, 1 + (index / 2))))
            .ToList();
        var relatives = molecules.Select(molecule => molecule.All()[^1]);
        using var collection = Collection(molecules.Concat(relatives).Select(molecule => molecule.Write(random)).Distinct());
        await FindAsync(collection, "CC=O", new() { Matching = matching, Tautomers = true }, engine);
        collection.Maintain();

        int gained = 0;
        foreach (var molecule in molecules)
        {
            SortedSet<string> expected = new(StringComparer.Ordinal);
            foreach (var tautomer in molecule.All())
                expected.UnionWith(await FindAsync(collection, tautomer.Write(), new() { Matching = matching }));
            string query = molecule.Write(random);

            string[] found = await FindAsync(collection, query, new() { Matching = matching, Tautomers = true }, engine);

            Assert.Equal([query, .. expected], (string[])[query, .. found.Order(StringComparer.Ordinal)]);
            gained += found.Length - (await FindAsync(collection, query, new() { Matching = matching })).Length;
        }

        Assert.InRange(gained, molecules.Count / 2, int.MaxValue);
    }

    [Theory]
    [InlineData("CC[C@H](C)C(C)=O", "CC[C@H](C)C(C)=O CCC(C)=C(C)O CC[C@H](C)C(=C)O")]
    [InlineData("CCC(C)C(C)=O", "CCC(C)C(C)=O CCC(C)=C(C)O CC[C@H](C)C(=C)O")]
    [InlineData("C[C@H](N)C(N)=O", "C[C@H](N)C(=N)O")]
    public async Task A_centre_that_a_move_can_remove_counts_where_both_tautomers_specify_it(string query, string hits)
    {
        using var collection = Collection(
        [
            "CC[C@H](C)C(C)=O", "CC[C@@H](C)C(C)=O", "CCC(C)C(C)=O", "CCC(C)=C(C)O", "CC[C@H](C)C(=C)O",
            "C[C@H](N)C(=N)O", "C[C@@H](N)C(=N)O", "CC(N)C(=N)O",
        ]);

        Assert.Equal(hits.Split(' '), await FindAsync(collection, query, Exact(stereo: true)));
    }

    [Fact]
    public async Task A_substructure_finds_the_enol_of_its_centre_but_not_the_mirror_image()
    {
        using var collection = Collection(["CCC[C@H](C)C(C)=O", "CCC[C@@H](C)C(C)=O", "CCCC(C)=C(C)O"]);

        string[] found = await FindAsync(collection, "CC[C@H](C)C(C)=O", new() { Stereo = true, Tautomers = true });

        Assert.Equal(["CCC[C@H](C)C(C)=O", "CCCC(C)=C(C)O"], found);
    }

    [Theory]
    [InlineData("Oc1ccccn1", "O=c1cccc[nH]1 Cn1ccccc1=O COc1ccccn1 Cc1ccc[nH]c1=O")]
    [InlineData("[H]Oc1ccccn1", "O=c1cccc[nH]1 Cc1ccc[nH]c1=O")]
    [InlineData("Oc1c(*)cccn1", "Cc1ccc[nH]c1=O")]
    public async Task A_drawn_hydrogen_is_asked_for_where_it_moves_to_and_a_wildcard_stays(string query, string hits)
    {
        using var collection = Collection(["O=c1cccc[nH]1", "Cn1ccccc1=O", "COc1ccccn1", "Cc1ccc[nH]c1=O"]);

        Assert.Equal(hits.Split(' '), await FindAsync(collection, query, new() { Tautomers = true }));
    }

    [Fact]
    public async Task The_parent_of_a_salt_finds_every_tautomer_of_its_base()
    {
        using var collection = Collection(["CN=C(N)CC", "CNC(=N)CC", "CNC(=[NH2+])CC.[Cl-]", "CN(C)C(=N)C"]);

        string[] found = await FindAsync(collection, "C[NH+]=C(N)CC.[Br-]", Exact(parent: true));

        Assert.Equal(["CN=C(N)CC", "CNC(=N)CC", "CNC(=[NH2+])CC.[Cl-]"], found);
    }

    [Theory]
    [InlineData(V1.Matching.Plain)]
    [InlineData(V1.Matching.Exact)]
    public async Task The_amides_of_a_long_peptide_do_not_multiply_the_work(V1.Matching matching)
    {
        string imidic = $"{string.Concat(Enumerable.Repeat("N=C(O)C(C)", 40))}N";
        using var collection = Collection([imidic]);

        string[] found =
            await FindAsync(collection, imidic.Replace("N=C(O)", "NC(=O)"), new() { Matching = matching, Tautomers = true });

        Assert.Equal([imidic], found);
    }

    [Fact]
    public async Task A_query_with_too_many_tautomers_is_incomplete_as_a_substructure_but_is_still_looked_up()
    {
        string polyketide = string.Concat(Enumerable.Repeat("CC(=O)", 16)), enol = string.Concat(Enumerable.Repeat("C=C(O)", 16));
        using var collection = Collection([enol]);

        var error = await Assert.ThrowsAsync<GraphSieveException>(
            () => FindAsync(collection, polyketide, new() { Tautomers = true }));
        var partial = await collection.SearchAsync(
            new() { Text = enol }, "auto", new V1.SubgraphParameters { Tautomers = true }, new() { AllowPartial = true });

        Assert.Equal(Fault.LimitExceeded, error.Fault);
        Assert.Equal([enol], partial.Ids());
        Assert.Equal((false, "LIMIT_EXCEEDED"), (partial.Summary.Complete, partial.Summary.IncompleteReason.Reason));
        Assert.Equal([enol], await FindAsync(collection, polyketide, Exact()));
    }

    [Theory]
    [InlineData("CC=[N,O]", "auto", V1.Matching.Plain, "only a molecule")]
    [InlineData("*CC=O", "auto", V1.Matching.Exact, "only a molecule")]
    [InlineData("CC=O", "ctree", V1.Matching.Exact, "choose auto or scan")]
    public async Task What_has_no_search_by_tautomer_is_refused(string query, string engine, V1.Matching matching, string cause)
    {
        using var collection = Collection(["CC=O"]);

        var error = await Assert.ThrowsAsync<GraphSieveException>(
            () => FindAsync(collection, query, new() { Matching = matching, Tautomers = true }, engine));

        Assert.Contains(cause, error.Message);
    }

    private static V1.SubgraphParameters Exact(bool stereo = false, bool parent = false) =>
        new() { Matching = V1.Matching.Exact, Tautomers = true, Stereo = stereo, Parent = parent };

    private static async Task<string[]> FindAsync(
        StandaloneCollection collection, string query, V1.SubgraphParameters parameters, string engine = "auto") =>
        (await collection.SearchAsync(new() { Text = query }, engine, parameters)).Ids();

    private static StandaloneCollection Collection(IEnumerable<string> texts)
    {
        var collection = new StandaloneCollection(SubgraphFamily.Instance);
        collection.Put(texts.Select(text =>
            RecordReader.ReadOne(text, new ReadOptions { Format = V1.Format.Smiles }).Record with { Id = text }));
        return collection;
    }
}
