using System.Text.Json;

namespace GraphSieve.Cli.Tests;

public sealed class SimilarityTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Molecules = "CCO ethanol\nCCN ethylamine\nCCCO propanol\nc1ccccc1O phenol\n[Na+].[Cl-] salt\n";

    [Fact]
    public async Task With_no_bound_a_search_gives_the_nearest_by_edit_distance()
    {
        Assert.Equal(0, (await server.RunAsync("import", "near", server.Write("near.smi", Molecules))).Code);

        var outcome = await server.RunAsync("search", "similar", "OCC", "--collection", "near", "--output", "jsonl");

        Assert.Equal(["ethanol:0", "ethylamine:1", "propanol:2", "salt:5", "phenol:10"], Hits(outcome));
    }

    [Theory]
    [InlineData("--measure overlap --top 2", "ethanol:0 propanol:0")]
    [InlineData("--measure mccs --within-ratio 0.5", "ethanol:0 propanol:0 ethylamine:1 phenol:1")]
    [InlineData("--measure mismatch --within 0", "ethanol:0 propanol:0")]
    [InlineData("--measure mismatch --beyond 1", "salt:")]
    [InlineData("--no-shared-labels", "salt:")]
    [InlineData("--measure tanimoto --top 1", "ethanol:0")]
    [InlineData("--min-similarity 1", "ethanol:0")]
    [InlineData("--tversky 0,0 --within 0", "ethanol:0 ethylamine:0 phenol:0 propanol:0")]
    public async Task Each_flag_reaches_the_search(string flags, string hits)
    {
        string file = server.Write("flags.smi", Molecules);
        var outcome = await Outcome.OfAsync(["search", "similar", "OCC", "--in", file, "--output", "jsonl", .. flags.Split(' ')]);

        Assert.Equal(hits.Split(' '), Hits(outcome));
    }

    [Fact]
    public async Task A_tanimoto_search_prints_similarities_and_covered_atoms()
    {
        string file = server.Write("covered.smi", Molecules);
        var outcome = await Outcome.OfAsync(
            "search", "similar", "OCC", "--in", file, "--min-similarity", "0.5", "--mappings", "--output", "csv");

        Assert.Equal(
            ["query,id,distance,similarity,covered_in_query,covered_in_record", "1,ethanol,0,1,0-2,0-2"],
            outcome.Lines[..2].Select(line => line.TrimEnd()));
    }

    [Fact]
    public async Task One_tanimoto_search_has_the_collection_build_its_fingerprint_index()
    {
        // A segment of only a few records is always scanned.
        var alcohols = Enumerable.Range(1, 100).Select(length => $"{new string('C', length)}O");
        await server.RunAsync("import", "first-use", server.Write("first-use.smi", string.Join('\n', alcohols)));
        var client = new V1.IndexService.IndexServiceClient(server.Channel);
        V1.IndexStatus Index() =>
            client.ListIndexes(new() { Collection = "first-use" }).Indexes.Single(index => index.Name == "fingerprint");
        Assert.Equal(V1.IndexState.NotBuilt, Index().State);

        await server.RunAsync("search", "similar", "OCC", "--collection", "first-use", "--measure", "tanimoto");

        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (Index().Records == 0)
            await Task.Delay(20, patience.Token);
        Assert.Equal((V1.IndexState.Ready, 100), (Index().State, Index().Records));
    }

    [Fact]
    public async Task A_comparison_is_the_same_in_this_process_and_on_a_server()
    {
        string[] args = ["compare", "CCO", server.Write("one.smi", "CCN ethylamine\n")];
        var (here, there) = (await Outcome.OfAsync(args), await server.RunAsync(args));

        Assert.Equal(0, here.Code);
        Assert.Equal(here, there);
        Assert.Equal("distance     1", here.Lines[0]);
        Assert.EndsWith("(O to N)", here.Lines[2], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_comparison_and_a_search_take_a_file_of_costs()
    {
        string costs = server.Write("edits.csv", "kind,from,to,cost\natom,O,N,0.25\natom,(none),*,0.5\n");
        var compared = await server.RunAsync(["compare", "CCO", "CCCN", "--costs", costs]);
        string records = server.Write("two.smi", "CCN near\nCCC far\n");
        var found = await Outcome.OfAsync(["search", "similar", "CCO", "--in", records, "--within", "0.3", "--costs", costs]);

        Assert.Equal("distance     1.75", compared.Lines[0]);
        Assert.Contains(found.Lines, line => line.Contains("0.25", StringComparison.Ordinal));
        Assert.DoesNotContain(found.Lines, line => line.Contains("far", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_comparison_that_runs_out_of_time_says_so_in_its_exit_code()
    {
        var random = new Random(1);
        string[] args = ["compare", Dense(random), Dense(random), "--timeout", "0.2"];

        var partial = await server.RunAsync(args);
        var strict = await server.RunAsync([.. args, "--allow-partial", "false"]);

        Assert.Equal((ExitCodes.DoneInPart, ExitCodes.Failed), (partial.Code, strict.Code));
        Assert.Contains("incomplete", partial.Error, StringComparison.Ordinal);
        Assert.Contains("did not finish", strict.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("compare CCO [C,N]C", "plain graph")]
    [InlineData("compare CCO CCN --measure cosine", "mismatch")]
    [InlineData("compare CCO CCN --tversky 0.5", "two numbers")]
    [InlineData("compare CCO CCN --tversky 1,1 --measure edit", "for the tanimoto measure")]
    [InlineData("compare CCO C1CC", "ring")]
    public async Task Bad_input_is_refused_with_its_cause(string command, string cause)
    {
        var outcome = await Outcome.OfAsync(command.Split(' '));

        Assert.Equal(ExitCodes.BadInput, outcome.Code);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }

    private static IEnumerable<string> Hits(Outcome outcome) =>
        JsonElement.Parse(outcome.Output).GetProperty("hits").EnumerateArray()
        .Select(hit => $"{hit.GetProperty("id")}:{(hit.TryGetProperty("distance", out var distance) ? distance : "")}");

    private static string Dense(Random random) => string.Join('\n', (IEnumerable<string>)
    [
        "t # dense",
        .. Enumerable.Range(0, 40).Select(vertex => $"v {vertex} A"),
        .. from b in Enumerable.Range(0, 40) from a in Enumerable.Range(0, b) where random.Next(3) == 0 select $"e {a} {b} 1",
    ]);
}
