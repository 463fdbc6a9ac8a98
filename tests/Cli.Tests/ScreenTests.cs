namespace GraphSieve.Cli.Tests;

public sealed class ScreenTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Molfile = "a title\n  drawn\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n"
        + "    0.0000    0.0000    0.0000 X   0  0\nM  END\n";

    private string Alerts => server.Write("alerts.smarts", "[#7] nitrogen\n[Cl,Br] halogen\n[#15] phosphorus\n");

    [Theory]
    [InlineData("smi", "CCO a b\nNCCl c\nCN\n", "CCO a b\n", "NCCl c\tnitrogen; halogen\nCN\t3\tnitrogen\n")]
    [InlineData("smi", "smiles id\nCCO a\nCN b c\n", "smiles id\nCCO a\n", "smiles\tid\talerts\nCN\tb c\tnitrogen\n")]
    [InlineData(
        "csv", "mass,smiles,alerts\n1.50,CCO,\"a,b\"\n007,CN\n", "mass,smiles,alerts\n1.50,CCO,\"a,b\"\n",
        "mass,smiles,alerts,screen_alerts\n007,CN,,nitrogen\n")]
    [InlineData("csv", "id;smiles;pKa\na;CCO;15,9\n", "id;smiles;pKa\na;CCO;15,9\n", "id;smiles;pKa;alerts\n")]
    public async Task Records_keep_their_own_text_and_flagged_ones_name_their_alerts(
        string extension, string text, string clean, string flagged)
    {
        var outcome = await ScreenAsync(server.Write($"in.{extension}", text), extension);

        Assert.Equal((0, clean, flagged), (outcome.Code, Read($"clean.{extension}"), Read($"flagged.{extension}")));
    }

    [Fact]
    public async Task An_SD_record_is_copied_whole()
    {
        string water = $"{Molfile.Replace('X', 'O')}>  <mass>  (1)\n18.0\n\n> <empty>\n\n", ammonia = Molfile.Replace('X', 'N');

        await ScreenAsync(server.Write("in.sdf", $"{water}$$$$\n{ammonia}$$$$\n"), "sdf");

        Assert.Equal(($"{water}$$$$\n", $"{ammonia}> <alerts>\nnitrogen\n\n$$$$\n"), (Read("clean.sdf"), Read("flagged.sdf")));
    }

    [Fact]
    public async Task Another_format_gets_the_records_converted()
    {
        await ScreenAsync(server.Write("convert.csv", "smiles,mass\nCCO,46\nCN,31\n"), "tsv");

        Assert.Equal("id\tsmiles\talerts\tmass\n2\tCN\tnitrogen\t31\n", Read("flagged.tsv"));
    }

    [Fact]
    public async Task A_file_and_a_collection_of_alerts_give_the_counts_of_a_search_for_each_alert()
    {
        var random = new Random(1);
        string library = server.Write("library.smi", string.Concat(Enumerable.Range(0, 1500).Select(
            _ => string.Concat(random.GetItems(["C", "C", "C", "O", "N", "C(Cl)"], 3)) + "\n")));
        await server.RunAsync("import", "alerts", Alerts);
        var searched = await Outcome.OfAsync("search", "subgraph", Alerts, "--in", library, "--count");

        foreach (string against in new[] { Alerts, "alerts" })
        {
            var outcome = await server.RunAsync("screen", library, "--against", against, "--output", "csv");
            Assert.Equal(searched.Lines.Select(line => line.Replace('\t', ',')).Order(), outcome.Lines[1..].Order());
        }
    }

    [Fact]
    public async Task An_unreadable_record_is_reported_and_kept_apart()
    {
        var outcome =
            await ScreenAsync(server.Write("broken.smi", "CC a\nC1C b\nN c\n"), "smi", "--unreadable", PathOf("rest.smi"));

        Assert.Equal((3, "CC a\n", "C1C b\n"), (outcome.Code, Read("clean.smi"), Read("rest.smi")));
        Assert.Contains("broken.smi:2", outcome.Error);
        Assert.Equal(["alert     count", "nitrogen  1"], outcome.Lines);
    }

    [Theory]
    [InlineData("nothing was screened", "good.smi", "bad.smarts", "out.smi")]
    [InlineData("holds patterns", "alerts.smarts", "good.smi", "out.smi")]
    [InlineData("would overwrite the input", "good.smi", "alerts.smarts", "good.smi")]
    [InlineData("need a file each", "good.smi", "alerts.smarts", "other.smi")]
    [InlineData("no file or folder", "good.smi", "absent.smarts", "out.smi")]
    public async Task A_screen_that_cannot_be_right_writes_nothing(string cause, string file, string against, string clean)
    {
        _ = (Alerts, server.Write("good.smi", "CC\n"), server.Write("bad.smarts", "[#7] a\n[#8 b\n"));

        var outcome = await Outcome.OfAsync(
            "screen", PathOf(file), "--against", PathOf(against), "--clean", PathOf(clean), "--flagged", PathOf("other.smi"));

        Assert.Equal(2, outcome.Code);
        Assert.Contains(cause, outcome.Error);
        Assert.Empty(Directory.GetFiles(server.Folder, "o*"));
    }

    private string PathOf(string name) => Path.Combine(server.Folder, name);

    private string Read(string name) => File.ReadAllText(PathOf(name));

    private Task<Outcome> ScreenAsync(string file, string extension, params string[] more) => Outcome.OfAsync(
    [
        "screen", file, "--against", Alerts, "--clean", PathOf($"clean.{extension}"), "--flagged", PathOf($"flagged.{extension}"),
        .. more,
    ]);
}
