namespace GraphSieve.Cli.Tests;

public sealed class TableTests(TestServer server) : IClassFixture<TestServer>
{
    private static readonly string Long = new('C', 120);

    private string Wide => server.Write(
        "wide.csv", $"id,smiles,a_long_heading,note,other,mass\nCHEMBL1234567,{Long},{Long},{Long},{Long},1234.56789012\n");

    [Theory]
    [InlineData("subgraph CCC")]
    [InlineData("subgraph CCCCCCCCCCCCCCCCCCCC --mappings")]
    [InlineData("subgraph CCC --properties")]
    [InlineData("similar CCC --measure tanimoto --columns note,mass,mol.smiles,mol.weight,mol.logp,mol.tpsa --sort mol.rings")]
    public async Task A_table_of_hits_fits_80_columns_with_its_ids_whole(string search)
    {
        var outcome = await Outcome.OfAsync(["search", .. search.Split(' '), "--in", Wide]);

        Assert.All(outcome.Lines, line => Assert.InRange(line.Length, 1, 80));
        Assert.Contains("CHEMBL1234567", outcome.Output);
    }

    [Fact]
    public async Task What_was_asked_for_is_wrapped_and_not_cut()
    {
        var outcome = await Outcome.OfAsync("search", "subgraph", Long[..40], "--in", Wide, "--mappings", "--properties");

        Assert.Equal(40, outcome.Output.Count(':'));
        Assert.Contains("1234.56789012", outcome.Output);
        Assert.DoesNotContain('…', outcome.Output);
    }

    [Fact]
    public async Task A_molecule_of_an_SD_file_is_shown_as_SMILES()
    {
        string path = Path.Combine(server.Folder, "drawn.sdf");
        await Outcome.OfAsync("search", "records", "--in", server.Write("one.smi", "O=C=O gas\n"), "--out", path);

        var outcome = await Outcome.OfAsync("search", "substructure", "C", "--in", path);

        Assert.Equal(["id   structure", "gas  O=C=O"], outcome.Lines);
    }

    [Fact]
    public async Task Describing_a_collection_lists_its_properties_with_their_types()
    {
        await server.RunAsync("import", "typed", server.Write("typed.csv", "smiles,mass,ok,class\nC,16,true,a\nN,,false,3\n"));

        var table = await server.RunAsync("collections", "describe", "typed");
        var json = await server.RunAsync("collections", "describe", "typed", "--output", "jsonl");

        Assert.Matches(@"class +mixed +2 +stored\nmass +number +1 +stored\nok +boolean +2 +stored\n", table.Output);
        Assert.Matches("mol.formula +text +2 +computed", table.Output);
        Assert.All(table.Lines, line => Assert.InRange(line.Length, 1, 80));
        Assert.Contains("""{"name":"mass","type":"number","records":1,"computed":false}""", json.Output);
    }
}
