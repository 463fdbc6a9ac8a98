namespace GraphSieve.Cli.Tests;

public sealed class DuplicatesCommandTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Ours = "smiles,id,price\nNCCc1ccccc1,amine,1\nOc1ccccn1,pyridinol,2\nO=c1cccc[nH]1,pyridone,3\n";
    private const string Vendor = "[NH3+]CCc1ccccc1.[Cl-] salt\nCCCCCO first\nOCCCCC second\n";

    [Fact]
    public async Task One_command_lists_what_two_libraries_share_salts_aside()
    {
        var (ours, vendor) = (server.Write("ours.csv", Ours), server.Write("vendor.smi", Vendor));
        Assert.Equal(0, (await server.RunAsync("import", "ours", ours)).Code);
        Assert.Equal(0, (await server.RunAsync("import", "vendor", vendor)).Code);
        string[] command = ["duplicates", "--parent", "--shared", "--output", "csv"];

        var inFiles = await Outcome.OfAsync([.. command, "--in", ours, "--in", vendor]);
        var served = await server.RunAsync([.. command, "--collection", "ours", "--collection", "vendor"]);

        Assert.Equal(Rows(ours, vendor), inFiles.Lines);
        Assert.Equal(Rows("ours", "vendor"), served.Lines);
        Assert.Contains("1 group of 2 records, among 6 records", served.Error);

        static string[] Rows(string first, string second) =>
            ["group,source,id,smiles", $"1,{first},amine,NCCc1ccccc1", $"1,{second},salt,[NH3+]CCc1ccccc1.[Cl-]"];
    }

    [Theory]
    [InlineData("price > 1", "jsonl", """{"group":1,"count":2,"members":[{"id":"pyridinol","smiles":"Oc1ccccn1"},""")]
    [InlineData("mol.weight < 100", "table", "1      pyridone   O=c1cccc[nH]1")]
    [InlineData("price > 2", "table", "no duplicates among 1 record")]
    [InlineData("cost > 2", "csv", "has a property named 'cost'")]
    public async Task A_filter_chooses_the_records_that_are_compared(string filter, string form, string printed)
    {
        var outcome = await Outcome.OfAsync(
            "duplicates", "--in", server.Write("priced.csv", Ours), "--tautomers", "--where", filter, "--output", form);

        Assert.Equal(0, outcome.Code);
        Assert.Contains(printed, string.Join('\n', [.. outcome.Lines, outcome.Error]));
    }

    [Theory]
    [InlineData("--shared", "two or more")]
    [InlineData("--parent", "plain graphs")]
    [InlineData("--collection=ours", "either")]
    public async Task Flags_that_do_not_fit_the_sources_are_refused(string flag, string cause)
    {
        var outcome = await Outcome.OfAsync("duplicates", "--in", server.Write("one.gspan", "t # 1\nv 0 a\n"), flag);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(cause, outcome.Error);
    }
}
