using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Testing;

namespace GraphSieve.Subgraph.Tests;

public sealed class ParentTests
{
    /// <summary>The structures of each row have one parent, and no two rows have the same.</summary>
    private static readonly string[] Families =
    [
        "CC(=O)O CC(=O)[O-] CC(=O)[O-].[Na+] CC(=O)O[Na] CC(=O)O[Ca]OC(C)=O CC(=O)[O-].[NH4+].CCO [H]OC(C)=O",
        "CC(=O)OC",
        "CCO CCO.O CC[O-].[K+]",
        "NCCc1ccccc1 Cl.NCCc1ccccc1 [H][N+]([H])([H])CCc1ccccc1.[Br-] NCCc1ccccc1.NCCc1ccccc1.OS(=O)(=O)O "
            + "[NH3+]CCc1ccccc1.Cc1ccc(cc1)S(=O)(=O)[O-] NCCc1ccccc1.OC(=O)/C=C/C(=O)O.CO",
        "NCCc1ccccc1.NCC(=O)O",
        "NCC(=O)O [NH3+]CC(=O)[O-] NCC(=O)O[Li]",
        "C[N+](C)(C)CC(=O)[O-] C[N+](C)(C)CC(=O)O.[Cl-]",
        "C[N+](C)(C)CCO.[Cl-] C[N+](C)(C)CCO.[I-]",
        "CN(C)CCO",
        "CS(C)=O C[S+](C)[O-]",
        "CS(C)(=O)=O C[S+2](C)([O-])[O-]",
        "CP(C)(C)=O C[P+](C)(C)[O-]",
        "CN=[N+]=[N-] C[N-][N+]#N CN=N#N",
        "C[N+](=O)[O-] CN(=O)=O",
        "[O-][n+]1ccccc1 O=n1ccccc1.Cl",
        "Cn1ccnc1 Cn1cc[nH+]c1.[Cl-] C[n+]1cc[nH]c1",
        "C[n+]1ccn(CC)c1 Cn1cc[n+](CC)c1.F[B-](F)(F)F",
        "CN(C)C(C)=N CN(C)C(C)=[NH2+] C[N+](C)=C(C)N",
        "[13CH3]C(=O)O [13CH3]C(=O)[O-]",
        "C1CCC2CCCCC2C1",
        "C1CCC(C1)C1CCCC1",
        "[Na+].[Cl-] [Cl-].[Na+]",
        "[K+].[Cl-]",
        "Cl",
        "[Na+].[Na+].[O-]C([O-])=O",
        "[K+].[K+].[O-]C([O-])=O",
    ];

    [Theory]
    [InlineData("auto")]
    [InlineData("scan")]
    public async Task Each_structure_finds_just_those_with_its_parent(string engine)
    {
        using var collection = Collection(Families.SelectMany(family => family.Split(' ')));

        foreach (string[] family in Families.Select(family => family.Split(' ')))
        {
            foreach (string query in family)
            {
                var result = await collection.SearchAsync(new() { Text = query }, engine, ByParent());
                Assert.Equal([query, .. family], (string[])[query, .. result.Ids()]);
            }
        }
    }

    [Fact]
    public async Task Salts_of_random_isomers_are_found_as_brute_force_finds_the_isomers_also_after_a_merge()
    {
        var random = new Random(20);
        string[] additions = ["", ".Cl", ".[Na+].O", ".[Cl-].[Cl-].[Ca+2]"];
        var isomers = RandomIsomer.Family(random, skeletons: 20, isomersOfEach: 8);
        var records = isomers.Select((isomer, index) => Record(AsSalt(isomer)) with { Id = $"{index}" }).ToList();
        using var collection = new StandaloneCollection(SubgraphFamily.Instance);
        collection.Put(records[..120]);
        await collection.SearchAsync(new() { Text = "C" }, parameters: ByParent());
        collection.Maintain();
        collection.Delete("0");
        collection.Put(records[120..]);
        collection.Maintain();

        foreach (var query in isomers)
        {
            var result = await collection.SearchAsync(new() { Text = AsSalt(query) }, parameters: ByParent(stereo: true));

            var expected = Enumerable.Range(1, isomers.Count - 1).Where(index => isomers[index].Contains(query, exact: true));
            Assert.Equal(expected.Select(index => $"{index}"), result.Ids());
            Assert.InRange(result.Summary.Counters.Candidates, 0, 24);
        }

        string AsSalt(RandomIsomer isomer) => isomer.Write(random).Text.Split(' ') is [var smiles, .. var suffix]
            ? string.Join(' ', [smiles + additions[random.Next(additions.Length)], .. suffix])
            : "";
    }

    [Fact]
    public async Task With_stereo_two_enantiomers_are_no_repeat_and_a_protonated_amine_is_no_centre()
    {
        using var collection = Collection(["CC[C@H](C)N(C)CC", "CC[C@H](C)[N@H+](C)CC", "CC[C@H](C)N(C)CC.CC[C@@H](C)N(C)CC"]);

        var result = await collection.SearchAsync(new() { RecordId = "CC[C@H](C)N(C)CC" }, parameters: ByParent(stereo: true));

        Assert.Equal(["CC[C@H](C)N(C)CC", "CC[C@H](C)[N@H+](C)CC"], result.Ids());
    }

    [Fact]
    public async Task A_mapping_has_the_atoms_of_the_parent_once()
    {
        using var collection = Collection(["[Cl-].[NH3+]CF"]);

        var result = await collection.SearchAsync(
            new() { Text = "O.FCN.FCN" }, parameters: ByParent(), options: new() { IncludeMappings = true });

        Assert.Equal([(1, 3), (2, 2), (3, 1)], result.Hits.Single().Mapping.Select(pair => ((int)pair.Query, (int)pair.Record)));
    }

    [Theory]
    [InlineData("CCN", "auto", V1.Matching.Plain, "add --exact")]
    [InlineData("CCN", "ctree", V1.Matching.Exact, "choose auto or scan")]
    [InlineData("CC[N,O]", "auto", V1.Matching.Exact, "only a molecule")]
    public async Task What_has_no_search_by_parent_is_refused(string query, string engine, V1.Matching matching, string cause)
    {
        using var collection = Collection(["CCN"]);

        var error = await Assert.ThrowsAsync<GraphSieveException>(() => collection.SearchAsync(
            new() { Text = query }, engine, new V1.SubgraphParameters { Matching = matching, Parent = true }));

        Assert.Contains(cause, error.Message);
    }

    private static V1.SubgraphParameters ByParent(bool stereo = false) =>
        new() { Matching = V1.Matching.Exact, Parent = true, Stereo = stereo };

    private static GraphRecord Record(string text) =>
        RecordReader.ReadOne(text, new ReadOptions { Format = V1.Format.Smiles }).Record with { Id = text };

    private static StandaloneCollection Collection(IEnumerable<string> texts)
    {
        var collection = new StandaloneCollection(SubgraphFamily.Instance);
        collection.Put(texts.Select(Record));
        return collection;
    }
}
