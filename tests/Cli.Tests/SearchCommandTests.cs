using System.Text;
using System.Text.Json;

namespace GraphSieve.Cli.Tests;

public sealed class SearchCommandTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Table = "name,smiles,mass\nethanol,CCO,46\nphenol,Oc1ccccc1,94\n=sum,CCN,45\n";

    private string Molecules => server.Write("molecules.csv", Table);

    [Fact]
    public async Task A_server_and_a_file_give_the_same_lines()
    {
        string queries = server.Write("queries.smi", "CO hydroxyl\nCCCC\n");
        Assert.Equal(0, (await server.RunAsync("import", "same", Molecules)).Code);

        var served =
            await server.RunAsync("search", "subgraph", "--queries", queries, "--collection", "same", "--output", "jsonl");
        var direct = await Outcome.OfAsync("search", "subgraph", "--queries", queries, "--in", Molecules, "--output", "jsonl");

        foreach (var outcome in new[] { served, direct })
        {
            Assert.Equal(0, outcome.Code);
            Assert.Collection(
                outcome.Lines,
                line => Assert.StartsWith(
                    """{"query":"hydroxyl","count":2,"hits":[{"id":"ethanol"},{"id":"phenol"}],"complete":true,"stats":""",
                    line),
                line => Assert.StartsWith("""{"query":"2","count":0,"hits":[],"complete":true""", line));
        }
    }

    [Fact]
    public async Task Scaffolds_with_R_groups_are_found_in_a_molecule_when_their_file_is_read_as_patterns()
    {
        string scaffolds = server.Write("scaffolds.sdf", """
            hydroxyl


              2  1  0  0  0  0  0  0  0  0999 V2000
                0.0000    0.0000    0.0000 R#  0  0
                1.0000    0.0000    0.0000 O   0  0
              1  2  1  0
            M  RGP  1   1   1
            M  END
            """);
        string[] search = ["search", "supergraph", "CCO", "--in", scaffolds, "--output", "jsonl"];

        Assert.Matches("\"count\":0.*--as-patterns", (await Outcome.OfAsync(search)).Output);
        Assert.Contains("""[{"id":"hydroxyl"}]""", (await Outcome.OfAsync([.. search, "--as-patterns"])).Output);
    }

    [Fact]
    public async Task Csv_has_mappings_and_properties_and_its_cells_stay_text()
    {
        var outcome =
            await Outcome.OfAsync(
                "search", "subgraph", "NC", "--in", Molecules, "--output", "csv", "--mappings", "--properties", "--where",
                "mass < 50");

        Assert.Equal(["query,id,mapping,mass", "1,'=sum,0:2 1:1,45"], outcome.Lines.Select(line => line.TrimEnd()));
    }

    [Theory]
    [InlineData("3")]
    [InlineData("2", "--induced")]
    [InlineData("1", "--exact")]
    public async Task The_matching_flags_reach_the_server(string count, params string[] flags)
    {
        string name = $"matching{count}";
        Assert.Equal(0, (await server.RunAsync("import", name, server.Write($"{name}.smi", "CCC\nCCCC\nC1CC1\n"))).Code);

        var outcome = await server.RunAsync(["search", "subgraph", "CCC", "--collection", name, "--count", .. flags]);

        Assert.Equal([count], outcome.Lines);
    }

    [Fact]
    public async Task A_table_says_when_it_leaves_hits_out()
    {
        var outcome = await Outcome.OfAsync("search", "subgraph", "C", "--in", Molecules, "--limit", "1");

        Assert.Equal(["id       mass  structure", "ethanol  46    CCO"], outcome.Lines);
        Assert.Contains("there are more", outcome.Error);
    }

    [Fact]
    public async Task Text_that_is_only_smarts_is_taken_as_smarts_with_a_note()
    {
        var outcome = await Outcome.OfAsync("search", "subgraph", "[OX2H]c", "--in", Molecules, "--count");

        Assert.Equal(["1"], outcome.Lines);
        Assert.Contains("SMARTS", outcome.Error);
    }

    [Fact]
    public async Task A_bad_query_in_a_file_keeps_its_line_and_the_others_are_answered()
    {
        string queries = server.Write("mixed.smi", "CO\nC(\nN\n");

        var outcome = await Outcome.OfAsync("search", "subgraph", "--queries", queries, "--in", Molecules, "--output", "jsonl");

        Assert.Equal(3, outcome.Code);
        Assert.Equal(
            [true, false, true], outcome.Lines.Select(line => JsonElement.Parse(line).GetProperty("complete").GetBoolean()));
        Assert.Contains("mixed.smi:2", outcome.Error);
    }

    [Fact]
    public async Task A_refused_record_of_the_searched_file_makes_the_answer_partial()
    {
        var outcome = await Outcome.OfAsync(
            "search", "subgraph", "C", "--in", server.Write("broken.smi", "CC\nC1C\nCN\n"), "--output", "csv");

        Assert.Equal(3, outcome.Code);
        Assert.Equal(["query,id", "1,1", "1,3"], outcome.Lines.Select(line => line.TrimEnd()));
        Assert.Contains("broken.smi:2", outcome.Error);
    }

    [Theory]
    [InlineData("repeats", "CO 2\nCN\nCS x\nCF x\n", "2=CO 2~2=CN x=CS x~2=CF")]
    [InlineData("claims", "CO\nCN 1\nCS 1\n", "1=CN 1~2=CS 1~3=CO")]
    [InlineData("refusals", "CO a\0b\nCN LONG\nCS c\n", "c=CS")]
    public async Task A_searched_file_has_the_records_and_ids_that_importing_it_keeps(string name, string text, string expected)
    {
        string file = server.Write($"{name}.smi", text.Replace("LONG", new string('n', 513)));
        var import = await server.RunAsync("import", name, file, "--repeated-ids", "keep");

        var direct = await Outcome.OfAsync("search", "subgraph", "C", "--in", file);
        var served = await server.RunAsync("search", "subgraph", "C", "--collection", name);

        Assert.Equal(import.Code, direct.Code);
        Assert.All([direct, served], outcome => Assert.Equal(expected, string.Join(' ', outcome.Lines[1..]
            .Select(line => string.Join('=', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
            .Order(StringComparer.Ordinal))));
    }

    [Fact]
    public async Task Queries_that_share_a_name_are_told_apart_and_their_warnings_summed_up()
    {
        string queries = server.Write("same.smi", string.Concat(Enumerable.Repeat("C[C@H](N)O q\n", 9)));

        var outcome = await Outcome.OfAsync(
            "search", "subgraph", "--queries", queries, "--in", Molecules, "--count", "--output", "csv");

        Assert.Equal(["q", "q~2", "q~3"], outcome.Lines[1..4].Select(line => line.Split(',')[0]));
        Assert.Contains("same.smi:6: warning: duplicate id 'q'", outcome.Error);
        Assert.DoesNotContain("same.smi:7", outcome.Error);
        Assert.Contains("warning: 8 in all like this one: duplicate id", outcome.Error);
        Assert.Contains("note: 9 in all like this one: ", outcome.Error);
    }

    [Theory]
    [InlineData("CO a\nCN b\n", "1,a", "CO", "--in", "-")]
    [InlineData("CN amine\n", "amine,'=sum", "--queries", "-", "--in", null)]
    public async Task A_dash_stands_for_standard_input(string input, string hit, params string?[] args)
    {
        using var output = new MemoryStream();
        byte[] bytes = Encoding.UTF8.GetBytes(input);
        var terminal = new Terminal(output, TextWriter.Null) { OpenInput = () => new MemoryStream(bytes) };

        int code = await CommandLine.RunAsync(
            ["search", "subgraph", .. args.Select(word => word ?? Molecules), "--output", "csv"], terminal, default);

        Assert.Equal((0, $"query,id\n{hit}\n"), (code, Encoding.UTF8.GetString(output.ToArray())));
    }

    [Theory]
    [InlineData("--collection NAME", "C")]
    [InlineData("one of a query", "--collection", "x")]
    [InlineData("only one of", "C", "--collection", "x", "--all", "--count")]
    [InlineData("no flag --bogus", "--bogus", "--collection", "x")]
    [InlineData("no collection named 'x'", "C", "--collection", "x")]
    [InlineData("only one of --in and --queries", "--queries", "-", "--in", "-")]
    [InlineData("absent.smi", "C", "--in", "absent.smi")]
    public async Task Bad_usage_exits_with_2_and_names_the_cause(string cause, params string[] args)
    {
        var outcome = await server.RunAsync(["search", "subgraph", .. args]);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public async Task With_no_server_the_message_names_the_fix()
    {
        // A socket that is bound and does not listen refuses connections, and keeps its port from anyone else.
        using var socket =
            new System.Net.Sockets.Socket(System.Net.Sockets.SocketType.Stream, System.Net.Sockets.ProtocolType.Tcp);
        socket.Bind(new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, 0));

        var outcome = await Outcome.OfAsync(
            "status", "--server", $"http://127.0.0.1:{((System.Net.IPEndPoint)socket.LocalEndPoint!).Port}");

        Assert.Equal(1, outcome.Code);
        Assert.Contains("graphsieve serve", outcome.Error);
        Assert.Equal(0, (await server.RunAsync("status")).Code);
    }
}
