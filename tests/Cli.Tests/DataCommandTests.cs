using System.Text.Json.Nodes;

namespace GraphSieve.Cli.Tests;

public class DataCommandTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Good = "t # a\nv 0 C\nv 1 O\ne 0 1 1\nt # b\nv 0 N\n", OneBad = "t # c\nv 0 C\ne 0 0 1\nt # d\nv 0 S\n";

    [Fact]
    public async Task Import_names_each_refused_record_by_file_and_line_and_exits_3()
    {
        string bad = server.Write("bad.txt", OneBad);

        var outcome = await server.RunAsync("import", "partly", server.Write("good.txt", Good), bad);

        Assert.Equal(3, outcome.Code);
        Assert.StartsWith($"{bad}:3: ", outcome.Error, StringComparison.Ordinal);
        Assert.StartsWith("Imported 3 records, refused 1. 'partly' holds 3 records", outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_import_that_stores_nothing_exits_2_and_creates_no_collection()
    {
        string good = server.Write("good.txt", Good);
        string[][] attempts =
        [
            [good, server.Write("bad.txt", OneBad), "--strict"],
            [good, Path.Combine(server.Folder, "missing.txt")],
            [good, "--strikt"],
            [good, "--format", "docx"],
            [server.Write("empty.txt", "")],
            [Directory.CreateDirectory(Path.Combine(server.Folder, "no data set")).FullName],
        ];
        foreach (string[] arguments in attempts)
        {
            var outcome = await server.RunAsync(["import", "nothing", .. arguments]);
            Assert.Equal((2, ""), (outcome.Code, outcome.Output));
            Assert.Contains("error: ", outcome.Error, StringComparison.Ordinal);
        }

        Assert.Equal(2, (await server.RunAsync("collections", "describe", "nothing")).Code);
    }

    [Fact]
    public async Task Files_without_ids_add_up_and_the_same_file_adds_nothing_twice()
    {
        string first = server.Write("first.smi", "CCO\n\nCCN\n"), second = server.Write("second.smi", "c1ccccc1\n");
        await server.RunAsync("import", "numbered", first);

        var later = await server.RunAsync("import", "numbered", second);
        await server.RunAsync("import", "numbered", first, second);

        Assert.Contains("second.smi:POSITION", later.Error, StringComparison.Ordinal);
        var lines = (await server.RunAsync("export", "numbered")).Lines.Select(line => JsonNode.Parse(line)!);
        Assert.Equal(["1 CCO", "2 CCN", "second.smi:1 c1ccccc1"], lines.Select(record => $"{record["id"]} {record["text"]}"));
    }

    [Fact]
    public async Task The_last_line_counts_the_structures_that_repeated_ids_lost_and_names_the_flag()
    {
        string rows = string.Concat(Enumerable.Range(1, 8).Select(size => $"lot,{new string('C', size)}\n"));
        string file = server.Write("lots.csv", $"id,smiles\n{rows}same,CCO\nsame,OCC\n");

        var outcome = await server.RunAsync("import", "lots", file);
        var refusing = await server.RunAsync("import", "first-lots", file, "--repeated-ids", "refuse");

        Assert.StartsWith("Imported 10 records, replaced 8. 'lots' holds 2 records", outcome.Lines[^1]);
        Assert.Contains("7 records were replaced by a different structure: --repeated-ids keep", outcome.Lines[^1]);
        Assert.Equal(6, outcome.Error.Split('\n').Count(line => line.Contains("duplicate id")));
        Assert.Contains("8 in all like this one", outcome.Error);
        Assert.Equal(3, refusing.Code);
        Assert.StartsWith("Imported 2 records, refused 8.", refusing.Output);
    }

    [Theory]
    [InlineData("keep", "2")]
    [InlineData("REPEATED_IDS_REPLACE", "1")]
    [InlineData("both", null)]
    public async Task An_upload_chooses_what_becomes_of_repeated_ids(string choice, string? count)
    {
        var reply = await server.PostAsync($"v1/Import?collection=by-{choice}&repeatedIds={choice}", "CO a\nCN a\n");

        Assert.Equal(count, (string?)reply.Json["summary"]?["collection"]!["recordCount"]);
    }

    [Fact]
    public async Task Refusals_and_warnings_name_their_file_in_a_folder()
    {
        string folder = Directory.CreateDirectory(Path.Combine(server.Folder, "plates")).FullName;
        server.Write("plates/a.smi", "CO x\n");
        server.Write("plates/b.smi", "CN x\nC(C y\n");

        var import = await server.RunAsync("import", "plates", folder, "--repeated-ids", "keep");
        var search = await Outcome.OfAsync("search", "subgraph", "C", "--in", folder, "--count");

        Assert.Equal(["2"], search.Lines);
        Assert.All([import, search], outcome =>
        {
            Assert.Contains($"{folder}/b.smi:1: warning: duplicate id 'x', first in record 1", outcome.Error);
            Assert.Contains($"{folder}/b.smi:2: ", outcome.Error);
        });
    }

    [Fact]
    public async Task Flags_name_the_label_attributes_of_records_and_queries()
    {
        const string Graph = """
            {"nodes": [{"id": 0, "label": "x", "role": "A"}, {"id": 1, "label": "x", "role": "B"}],
             "links": [{"source": 0, "target": 1, "label": "y", "tie": "t"}]}
            """;
        const string Plain = "t # q\nv 0 A\nv 1 B\ne 0 1 t\n";
        string file = server.Write("roles.json", Graph);
        string[] flags = ["--vertex-label", "role", "--edge-label", "tie"];
        await server.RunAsync(["import", "roles", file, .. flags]);
        string[][] searches =
        [
            [Plain, "--collection", "roles"],
            [Plain, "--in", file, .. flags],
            [Graph, "--collection", "roles", .. flags],
            ["--queries", file, "--collection", "roles", .. flags],
        ];

        foreach (string[] search in searches)
            Assert.Equal(["1"], (await server.RunAsync(["search", "subgraph", "--count", .. search])).Lines);
    }

    [Fact]
    public async Task Flags_override_the_format_the_columns_and_the_encoding()
    {
        string path = Path.Combine(server.Folder, "table.dat");
        await File.WriteAllBytesAsync(path, [.. "id,smiles,product,code\n1,CCO,CC=O,"u8, 0xC4, (byte)'\n']);

        var outcome = await server.RunAsync(
            "import", "flags", path, "--format", "csv",
            "--structure-column", "product", "--id-column", "code", "--encoding", "windows-1251");

        Assert.Equal(0, outcome.Code);
        Assert.Equal("CC=O", (string?)JsonNode.Parse((await server.RunAsync("get", "flags", "Д")).Output)!["text"]);
    }

    [Theory]
    [InlineData("out.jsonl")]
    [InlineData("out.gspan.gz")]
    public async Task An_exported_file_imports_as_the_same_records(string name)
    {
        string path = Path.Combine(server.Folder, name);
        await server.RunAsync("import", "source", server.Write("good.txt", Good));

        Assert.Equal(0, (await server.RunAsync("export", "source", path)).Code);
        Assert.Equal(0, (await server.RunAsync("import", name, path)).Code);

        var original = await server.RunAsync("get", "source", "a", "b");
        Assert.Equal(original.Output, (await server.RunAsync("get", name, "a", "b")).Output);
    }

    [Fact]
    public async Task A_failed_export_leaves_an_earlier_file_as_it_was()
    {
        string path = server.Write("earlier.smi", "CCO\n");
        await server.RunAsync("import", "graphs", server.Write("good.txt", Good));

        var outcome = await server.RunAsync("export", "graphs", path);

        Assert.Equal((2, "CCO\n"), (outcome.Code, await File.ReadAllTextAsync(path)));
        Assert.Equal([path], Directory.GetFiles(server.Folder, "earlier*"));
    }

    [Fact]
    public async Task An_export_through_a_link_replaces_its_file_only_once_it_is_whole()
    {
        string path = server.Write("linked.txt", "earlier\n"), link = Path.Combine(server.Folder, "latest.jsonl");
        File.CreateSymbolicLink(link, "linked.txt");
        await server.RunAsync("import", "linked", server.Write("good.txt", Good));

        Assert.NotEqual(0, (await server.RunAsync("export", "misspelt", link)).Code);
        Assert.Equal("earlier\n", await File.ReadAllTextAsync(path));
        Assert.Equal(0, (await server.RunAsync("export", "linked", link)).Code);

        Assert.StartsWith("{", await File.ReadAllTextAsync(path), StringComparison.Ordinal);
        Assert.Equal("linked.txt", new FileInfo(link).LinkTarget);
    }

    [Fact]
    public async Task Get_and_delete_name_the_ids_that_are_missing()
    {
        await server.RunAsync("import", "some", server.Write("good.txt", Good));

        var deleted = await server.RunAsync("delete", "some", "a", "x");
        var got = await server.RunAsync("get", "some", "a", "b", "--format", "gspan");

        Assert.Equal((3, 3), (deleted.Code, got.Code));
        Assert.Contains("no record 'x'", deleted.Error, StringComparison.Ordinal);
        Assert.Contains("no record 'a'", got.Error, StringComparison.Ordinal);
        Assert.Equal(["t # b", "v 0 N"], got.Lines.Take(2));
        Assert.Equal(2, (await server.RunAsync("get", "some", "a")).Code);
        Assert.Equal(0, (await server.RunAsync("delete", "some", "b")).Code);
    }

    [Fact]
    public async Task A_collection_is_created_updated_described_listed_and_dropped()
    {
        Assert.Equal(0, (await server.RunAsync("collections", "create", "life", "--kind", "graphs", "--engine", "scan")).Code);
        Assert.Equal(2, (await server.RunAsync("collections", "create", "life")).Code);
        await server.RunAsync("import", "life", server.Write("good.txt", Good));
        var updated = await server.RunAsync(
            "collections", "update", "life", "--engine", "gptree", "--remove-engine", "scan", "--set", "gptree.max_edges=4");

        var described = JsonNode.Parse((await server.RunAsync("collections", "describe", "life", "--output", "jsonl")).Output)!;

        Assert.Equal((0, ""), (updated.Code, updated.Error));
        Assert.Equal("""["gptree"] {"gptree.max_edges":4}""",
            $"{described["engines"]!.ToJsonString()} {described["settings"]!.ToJsonString()}");
        Assert.Contains(described["indexes"]!.AsArray(), index => (string?)index!["family"] == "subgraph");
        Assert.Matches(@"\nfamily +index +records +size +build time +state\n",
            (await server.RunAsync("collections", "describe", "life")).Output);
        Assert.Matches(@"\nlife +graphs +2 +3 +gptree\n", (await server.RunAsync("collections")).Output);
        Assert.Equal("Dropped 'life' with 2 records.\n", (await server.RunAsync("collections", "drop", "life")).Output);
        Assert.DoesNotContain("life", (await server.RunAsync("collections", "list")).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--engine", "gptre", "there is no engine 'gptre'")]
    [InlineData("--set", "nothing=1", "there is no setting 'nothing'")]
    [InlineData("--set", "gptree.max_edges", "NAME=NUMBER")]
    [InlineData("--set", "gptree.max_edges=-1", "must be from 1")]
    public async Task A_bad_setting_is_refused(string flag, string value, string cause)
    {
        var outcome = await server.RunAsync("collections", "create", "unset", flag, value);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_backup_of_a_running_server_brings_back_what_was_lost_since()
    {
        string data =
            Path.Combine(server.Folder, "data"), backup = Path.Combine(server.Folder, "backup"), restored = $"{data}.restored";
        await server.RunAsync("import", "kept", server.Write("good.txt", Good));
        Assert.Equal(0, (await Outcome.OfAsync("backup", backup, "--data", data)).Code);
        await server.RunAsync("collections", "drop", "kept");

        Assert.Equal(1, (await Outcome.OfAsync("restore", backup, "--data", data)).Code);
        Assert.Equal(0, (await Outcome.OfAsync("restore", backup, "--data", restored)).Code);
        await server.RestartAsync(() =>
        {
            Directory.Delete(data, recursive: true);
            Directory.Move(restored, data);
        });

        Assert.Equal(2, (await server.RunAsync("get", "kept", "a", "b")).Lines.Length);
    }
}
