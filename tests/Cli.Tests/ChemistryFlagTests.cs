namespace GraphSieve.Cli.Tests;

public sealed class ChemistryFlagTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Alanines =
        "C[C@H](N)C(=O)O L\nC[C@@H](N)C(=O)O D\nCC(N)C(=O)O open\nC[C@H]([NH3+])C(=O)O.[Cl-] L-hydrochloride\n";

    [Theory]
    [InlineData("subgraph", "L D open L-hydrochloride")]
    [InlineData("subgraph --stereo", "L L-hydrochloride")]
    [InlineData("subgraph --exact --stereo", "L")]
    [InlineData("subgraph --exact --parent", "L D open L-hydrochloride")]
    [InlineData("subgraph --exact --parent --stereo", "L L-hydrochloride")]
    [InlineData("supergraph --stereo", "L open")]
    public async Task A_flag_gives_the_same_hits_in_a_file_and_on_a_server(string search, string hits)
    {
        string file = server.Write("alanines.smi", Alanines);
        string[] arguments = ["search", .. search.Split(' '), "N[C@@H](C)C(=O)O", "--output", "csv"];
        Assert.Equal(0, (await server.RunAsync("import", "alanines", file)).Code);

        var inFile = await Outcome.OfAsync([.. arguments, "--in", file]);
        var served = await server.RunAsync([.. arguments, "--collection", "alanines"]);

        Assert.Equal(hits.Split(' '), inFile.Lines[1..].Select(line => line.Split(',')[1].Trim()));
        Assert.Equal(inFile.Lines, served.Lines);
    }
}
