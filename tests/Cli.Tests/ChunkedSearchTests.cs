using System.Text;
using System.Text.Json.Nodes;

namespace GraphSieve.Cli.Tests;

/// <summary>A file in chunks, and several sources, must answer as one collection of all their records does.</summary>
public sealed class ChunkedSearchTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Header = "id,smiles,score,late";

    private static readonly string[] Rows = RandomRows();

    private string Whole => Table("whole.csv", Rows);

    private string Queries => server.Write("queries.smi", "CCO\nC(\nc1ccccc1CCN\nCC(C)CCl\n");

    public static TheoryData<string> Searches =>
    [
        "subgraph", "subgraph --limit 7 --mappings", "subgraph --count", "subgraph --engine ctree --where score>4",
        "subgraph --sort score:desc --limit 9 --columns late", "subgraph --sort id --without Cl", "subgraph --sort late",
        "supergraph", "similar", "similar --within 2", "similar --top 12 --limit 5", "similar --top 6 --count",
        "similar --measure tanimoto --top 15 --sort mol.weight --limit 8", "similar --min-similarity 0.3 --sort score",
        "similar --measure mccs --top 4", "similar --measure overlap --top 4", "similar --measure mismatch --top 4",
        "similar --beyond 6 --limit 11", "superimposed --top 5", "superimposed --within 1 --properties",
    ];

    [Theory]
    [MemberData(nameof(Searches))]
    public async Task Chunks_and_sources_give_the_answers_of_one_collection(string search)
    {
        await ImportAsync();
        string[] args = ["search", .. search.Split(' '), "--queries", Queries, "--output", "jsonl"];

        var served = await server.RunAsync([.. args, "--collection", "whole"]);
        var chunked = await Outcome.OfAsync([.. args, "--in", Whole, "--chunk-records", "13"]);
        var mixed = await server.RunAsync(
            [.. args, "--in", Table("a.csv", Rows[..30]), "--collection", "middle", "--in", Table("c.csv", Rows[60..])]);

        Assert.Contains(served.Lines, line => (int)JsonNode.Parse(line)!["count"]! > 0);
        Assert.Equal(Answers(served), Answers(chunked));
        Assert.Equal(Answers(served), Answers(mixed));
    }

    [Theory]
    [InlineData("subgraph CC")]
    [InlineData("similar CCO --top 23 --sort score")]
    [InlineData("similar --record m70 --top 23")]
    [InlineData("records --sort mol.weight:desc")]
    public async Task The_pages_of_a_file_in_chunks_make_up_the_whole_answer(string search)
    {
        string[] args = ["search", .. search.Split(' '), "--in", Whole, "--output", "jsonl"];
        List<string> ids = [];
        for (string? token = ""; token is not null;)
        {
            var outcome = await Outcome.OfAsync([.. args, "--chunk-records", "13", "--limit", "10", "--page-token", token]);
            ids.AddRange(Ids(outcome));
            token = (string?)JsonNode.Parse(outcome.Output)!["next_page_token"];
        }

        Assert.True(ids.Count > 20);
        Assert.Equal(Ids(await Outcome.OfAsync(args)), ids);
    }

    [Fact]
    public async Task A_hit_says_where_it_is_from_only_if_there_are_several_sources()
    {
        await server.RunAsync("import", "amines", server.Write("amines.smi", "CCN x\n"));
        string file = server.Write("alcohols.smi", "CCCO x\nCO y\n");

        var outcome = await server.RunAsync(
            "search", "records", "--collection", "amines", "--in", file, "--sort", "graph.vertices", "--output", "csv");

        Assert.Equal(["query,id,source", $"1,y,{file}", "1,x,amines", $"1,x,{file}"], outcome.Lines);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("2")]
    [InlineData("9")]
    public async Task Repeated_and_claimed_ids_are_settled_across_chunks(string chunk)
    {
        string[] source = ["--in", server.Write("ids.smi", "CO\nCF x\nCS\nCN 1\nCP x\nCI 1\n"), "--chunk-records", chunk];

        var all = await Outcome.OfAsync(["search", "records", .. source, "--columns", "mol.formula", "--output", "csv"]);
        var moved = await Outcome.OfAsync(["search", "subgraph", "--record", "1~3", .. source, "--output", "csv"]);

        Assert.Equal(
            ["1,1,CH5N", "1,1~2,CH3I", "1,1~3,CH4O", "1,3,CH4S", "1,x,CH3F", "1,x~2,CH5P"],
            all.Lines[1..].Order(StringComparer.Ordinal));
        Assert.Equal(["query,id", "1~3,1~3"], moved.Lines);
    }

    [Fact]
    public async Task Standard_input_is_searched_for_more_queries_than_one_batch_holds()
    {
        string queries = server.Write("many.smi", string.Concat(Enumerable.Repeat("N\n", 10_000)) + "O\n");
        using var output = new MemoryStream();
        var input = new MemoryStream("CO a\nCC b\nOO c\n"u8.ToArray());
        var terminal = new Terminal(output, TextWriter.Null) { OpenInput = () => input };

        int code = await CommandLine.RunAsync(
            ["search", "subgraph", "--queries", queries, "--in", "-", "--chunk-records", "2", "--output", "csv"],
            terminal, default);

        Assert.Equal((0, "query,id\n10001,a\n10001,c\n"), (code, Encoding.UTF8.GetString(output.ToArray())));
    }

    [Theory]
    [InlineData("did you mean 'late'", "records", "--sort", "lates")]
    [InlineData("did you mean 'mol.weight'", "records", "--columns", "score,mol.wieght")]
    [InlineData("compares weights", "superimposed", "CC", "--linear")]
    [InlineData("no record 'absent'", "subgraph", "--record", "absent")]
    public async Task What_no_chunk_has_is_refused_as_by_one_collection(string cause, params string[] args)
    {
        var outcome = await Outcome.OfAsync(["search", .. args, "--in", Whole, "--chunk-records", "13"]);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(cause, outcome.Error);
    }

    /// <summary>Small molecules with many ties, of which only the last few have the property <c>late</c>.</summary>
    private static string[] RandomRows()
    {
        var random = new Random(1);
        string[] parts = ["C", "C", "C", "O", "N", "C(C)", "C(Cl)", "c1ccccc1"];
        return [.. Enumerable.Range(0, 90).Select(row =>
            $"m{row * 7 % 90},{string.Concat(random.GetItems(parts, random.Next(1, 6)))},{random.Next(9)},"
            + (row > 80 ? $"{random.Next(3)}" : ""))];
    }

    private static IEnumerable<string> Ids(Outcome outcome) =>
        JsonNode.Parse(outcome.Output)!["hits"]!.AsArray().Select(hit => (string)hit!["id"]!);

    /// <summary>The lines without what may differ: counters, sources and the text of a page token.</summary>
    private static IEnumerable<string> Answers(Outcome outcome) => outcome.Lines.Select(line =>
    {
        var answer = JsonNode.Parse(line)!.AsObject();
        answer.Remove("stats");
        answer["more"] = answer.Remove("next_page_token");
        foreach (var hit in answer["hits"]!.AsArray())
            hit!.AsObject().Remove("source");
        return answer.ToJsonString();
    });

    private string Table(string name, string[] rows) => server.Write(name, string.Join('\n', [Header, .. rows, ""]));

    private async Task ImportAsync()
    {
        if ((await server.RunAsync("get", "whole", "m0")).Code == 0)
            return;
        await server.RunAsync("import", "whole", Whole);
        await server.RunAsync("import", "middle", Table("b.csv", Rows[30..60]));
    }
}
