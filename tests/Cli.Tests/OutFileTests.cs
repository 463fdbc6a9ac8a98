using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Cli.Tests;

public sealed class OutFileTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Table = "name,smiles,distance,note\nethanol,CCO,7,=1+1\nphenol,Oc1ccccc1,8,\namine,CCN,9,x\n";

    private string Molecules => server.Write("molecules.csv", Table);

    [Theory]
    [InlineData("hits.sdf")]
    [InlineData("hits.csv")]
    [InlineData("hits.tsv.gz")]
    [InlineData("hits.jsonl")]
    [InlineData("hits.xlsx")]
    [InlineData("hits.parquet")]
    public async Task Each_format_keeps_the_structure_the_distance_and_the_properties(string name)
    {
        var outcome =
            await Outcome.OfAsync("search", "similar", "CCO", "--within", "1", "--in", Molecules, "--out", PathOf(name));

        Assert.Equal((0, ""), (outcome.Code, outcome.Output));
        Assert.Equal(
            ["ethanol CCO distance=7 hit_distance=0 note==1+1", "amine CCN distance=9 hit_distance=1 note=x"],
            Read(name).Select(record => string.Join(' ', [
                record.Id, string.Concat(record.Graph.Labels),
                .. record.Properties.Select(property => $"{property.Key}={property.Value}").Order(StringComparer.Ordinal)])));
    }

    [Fact]
    public async Task All_hits_are_written_with_their_queries_and_only_the_named_columns()
    {
        await server.RunAsync("import", "chains", server.Write("chains.smi", string.Concat(Enumerable.Repeat("CCO\n", 150))));

        await server.RunAsync(
            "search", "subgraph", server.Write("two.smi", "N n\nO o\n"), "--collection", "chains", "--columns", "graph.edges",
            "--out", PathOf("all.csv"));

        string[] lines = File.ReadAllLines(PathOf("all.csv"));
        Assert.Equal(["id,smiles,query,graph.edges", "1,CCO,o,2"], lines[..2]);
        Assert.Equal(151, lines.Length);
    }

    [Fact]
    public async Task A_page_draws_each_hit_with_its_match_highlighted_and_loads_nothing()
    {
        string file = server.Write("drawn.smi", "C1CC1O <b>\nCCO\nN\n");

        await Outcome.OfAsync("search", "subgraph", "CO", "--in", file, "--out", PathOf("hits.html"));
        await Outcome.OfAsync("search", "records", "--in", file, "--without", "N", "--out", PathOf("plain.html"));

        string page = File.ReadAllText(PathOf("hits.html"));
        Assert.Equal(2, page.AsSpan().Count("<svg"));
        Assert.Contains("<h2>&lt;b&gt;</h2>", page);
        Assert.DoesNotMatch("<script| src=| href=", page);
        Assert.True(page.Length > File.ReadAllText(PathOf("plain.html")).Length);
    }

    [Fact]
    public async Task A_table_keeps_the_stereo_of_an_SD_file()
    {
        await Outcome.OfAsync("search", "records", "--in", server.Write("l.smi", "N[C@@H](C)C(=O)O\n"), "--out", PathOf("l.sdf"));

        await Outcome.OfAsync("search", "records", "--in", PathOf("l.sdf"), "--out", PathOf("l.csv"));

        string[] search = ["search", "subgraph", "--in", PathOf("l.csv"), "--exact", "--stereo", "--count"];
        Assert.Equal(["1"], (await Outcome.OfAsync([.. search, "N[C@@H](C)C(=O)O"])).Lines);
    }

    [Fact]
    public async Task A_compressed_file_with_no_hits_is_valid_gzip()
    {
        await Outcome.OfAsync("search", "subgraph", "S", "--in", Molecules, "--out", PathOf("none.sdf.gz"));

        Assert.Equal([0x1F, 0x8B], File.ReadAllBytes(PathOf("none.sdf.gz"))[..2]);
        Assert.Empty(Read("none.sdf.gz"));
    }

    [Fact]
    public async Task Plain_graphs_go_to_a_graph_format_and_to_a_table_without_their_structure()
    {
        const string Graph = "t # g\nv 0 a\nv 1 b\ne 0 1 x\n";
        string[] search = ["search", "records", "--in", server.Write("graphs.gspan", Graph), "--out"];

        await Outcome.OfAsync([.. search, PathOf("copy.gspan")]);
        var table = await Outcome.OfAsync([.. search, PathOf("graphs.csv")]);
        var refused = await Outcome.OfAsync([.. search, PathOf("graphs.sdf")]);

        Assert.Equal((Graph, "id\ng\n"), (File.ReadAllText(PathOf("copy.gspan")), File.ReadAllText(PathOf("graphs.csv"))));
        Assert.Contains("does not keep graphs", table.Error);
        Assert.Equal(2, refused.Code);
        Assert.Empty(Directory.GetFiles(server.Folder, "graphs.sdf*"));
    }

    [Fact]
    public async Task A_failed_or_incomplete_search_leaves_an_earlier_file_as_it_was()
    {
        string path = server.Write("kept.csv", "earlier");

        var failed = await Outcome.OfAsync("search", "subgraph", "C(", "--in", Molecules, "--out", path);
        string[] afterFailure = Directory.GetFiles(server.Folder, "kept*");
        var partial = await Outcome.OfAsync(
            "search", "subgraph", server.Write("half.smi", "N\nC(\n"), "--in", Molecules, "--out", path);

        Assert.Equal((2, 3, "earlier"), (failed.Code, partial.Code, File.ReadAllText(path)));
        Assert.Equal([path], afterFailure);
        Assert.Equal("amine", Assert.Single(Read("kept.incomplete.csv")).Id);
    }

    [Fact]
    public async Task No_input_is_overwritten_under_any_of_its_names()
    {
        string folder = Directory.CreateDirectory(PathOf("inputs")).FullName, input = server.Write("inputs/a.csv", Table);
        File.CreateSymbolicLink(PathOf("link.csv"), input);
        Directory.CreateSymbolicLink(PathOf("linked"), folder);
        string[][] searches =
        [
            ["subgraph", "C", "--in", input], ["subgraph", "C", "--in", folder], ["subgraph", input, "--in", Molecules],
            ["subgraph", "--queries", input, "--in", Molecules], ["records", "--without", input, "--in", Molecules],
        ];

        foreach (string[] search in searches)
        {
            foreach (string name in new[] { input, PathOf("link.csv"), PathOf("linked/a.csv") })
                Assert.Contains("would overwrite the input", (await Outcome.OfAsync(["search", .. search, "--out", name])).Error);
        }

        string costs = server.Write("costs.csv", "from,to,cost\nC,N,1\n");
        var priced = await Outcome.OfAsync("search", "superimposed", "C", "--in", input, "--costs", costs, "--out", costs);
        Assert.Contains("would overwrite the input", priced.Error);
        Assert.Equal(Table, File.ReadAllText(input));
    }

    [Theory]
    [InlineData(".sdf, .csv", "--out", "hits.doc")]
    [InlineData(".sdf, .csv", "--out", "hits.csv.bz2")]
    [InlineData("no folder", "--out", "absent/hits.csv")]
    [InlineData("--count and --out", "--out", "hits.csv", "--count")]
    [InlineData("use --out hits.sdf", "--output", "sdf")]
    public async Task A_file_that_cannot_be_written_is_refused_before_the_search(string cause, params string[] args)
    {
        var outcome = await Outcome.OfAsync(["search", "subgraph", "C", "--in", "unread.smi", .. args]);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(cause, outcome.Error);
    }

    [Theory]
    [InlineData("export.xlsx")]
    [InlineData("export.parquet")]
    public async Task An_export_has_the_same_formats(string name)
    {
        await server.RunAsync("import", "exported", Molecules);

        await server.RunAsync("export", "exported", PathOf(name));

        Assert.Equal(["CCO", "Oc1ccccc1", "CCN"], Read(name).Select(record => record.Source));
    }

    private string PathOf(string name) => Path.Combine(server.Folder, name);

    private List<GraphRecord> Read(string name) =>
        [.. RecordReader.ReadFile(PathOf(name), new ReadOptions()).Select(item => item.Entry!.Record)];
}
