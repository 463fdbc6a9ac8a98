using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using static System.Net.HttpStatusCode;
using static GraphSieve.Cli.Tests.JsonClient;

namespace GraphSieve.Cli.Tests;

public sealed class FileRouteTests(TestServer server) : IClassFixture<TestServer>
{
    private const string WantsLines = "Accept: application/x-ndjson", OneBad = "CCO good\nC(C bad\nCN fine\n";

    [Fact]
    public async Task An_upload_is_answered_with_its_summary_and_refusals()
    {
        var reply = (await server.PostAsync("v1/Import?collection=some&fileName=a.smi", OneBad)).Json;

        Assert.Equal(("2", "1"), ((string?)reply["summary"]!["imported"], (string?)reply["summary"]!["refused"]));
        Assert.Equal("2", (string?)Assert.Single(reply["refused"]!.AsArray())!["line"]);
    }

    [Fact]
    public async Task A_large_upload_reports_its_progress_in_lines()
    {
        string file = string.Concat(Enumerable.Range(0, 3000).Select(row => $"CCO\tm{row}\t{new string('x', 700)}\n"));

        var reply = await server.PostAsync("v1/Import?collection=large&format=smiles", file, WantsLines);

        Assert.True(reply.Lines.Length > 1);
        var last = JsonNode.Parse(reply.Lines[^1])!;
        Assert.Equal(
            ("3000", $"{file.Length}"), ((string?)last["summary"]!["imported"], (string?)last["progress"]!["bytesRead"]));
    }

    [Fact]
    public async Task A_strict_upload_that_fails_says_so_in_either_form()
    {
        const string path = "v1/Import?collection=strict&strict=true&format=FORMAT_SMILES";

        Assert.Equal((BadRequest, "MALFORMED_INPUT"), (await server.PostAsync(path, OneBad)).Failure);
        Assert.Equal(3, (int?)JsonNode.Parse((await server.PostAsync(path, OneBad, WantsLines)).Lines[^1])!["failure"]!["code"]);
        Assert.Equal(NotFound, (await server.PostAsync("v1/GetCollection", """{"collection": "strict"}""")).Status);
    }

    [Fact]
    public async Task A_form_may_hold_several_files()
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent("CCO a\n"), "file", "a.smi" },
            { new StringContent(Molecules), "file", "b.csv" },
        };

        var reply = await server.SendAsync(HttpMethod.Post, "v1/Import?collection=form", form);

        Assert.Equal("4", (string?)reply.Json["summary"]!["imported"]);
    }

    [Fact]
    public async Task A_form_that_is_cut_short_is_not_taken_for_a_file()
    {
        using var form = new StringContent("--b\r\nContent-Disposition: form-data; name=f; filename=a.smi\r\n\r\nCCO a\nCC");
        form.Headers.ContentType = new("multipart/form-data") { Parameters = { new("boundary", "b") } };

        var reply = await server.SendAsync(HttpMethod.Post, "v1/Import?collection=cut-form&strict", form);

        Assert.Equal((BadRequest, "INVALID_ARGUMENT"), reply.Failure);
        Assert.Equal(NotFound, (await server.PostAsync("v1/GetCollection", """{"collection": "cut-form"}""")).Status);
    }

    [Fact]
    public async Task A_body_that_is_cut_short_is_not_taken_for_a_file()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using var client = new TcpClient(server.HttpAddress.Host, server.HttpAddress.Port);
        const string request = "POST /v1/Import?collection=cut&strict HTTP/1.1\r\nHost: localhost\r\n"
            + "Transfer-Encoding: chunked\r\n\r\n6\r\nCCO a\n\r\nno length\r\n";

        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(request), patience.Token);

        Assert.Contains("400", await new StreamReader(client.GetStream()).ReadLineAsync(patience.Token));
        Assert.Equal(NotFound, (await server.PostAsync("v1/GetCollection", """{"collection": "cut"}""")).Status);
    }

    [Theory]
    [InlineData("")]
    [InlineData("collection=a&colection=b")]
    [InlineData("collection=a&strict=maybe")]
    [InlineData("collection=a&format=pdf")]
    public async Task An_upload_with_bad_settings_is_refused(string settings) =>
        Assert.Equal((BadRequest, "INVALID_ARGUMENT"), (await server.PostAsync($"v1/Import?{settings}", Molecules)).Failure);

    [Fact]
    public async Task A_download_holds_every_hit_and_can_be_imported_again()
    {
        await server.PostAsync("v1/Import?collection=source", Molecules);
        string search = Request("source", "Oc1ccccc1", parameters: "\"within\": 1");

        var csv = await server.PostAsync("v1/DownloadSimilarity", search);
        var sdf = await server.PostAsync("v1/DownloadSimilarity?format=sdf", search);
        await server.PostAsync("v1/Import?collection=again", sdf.Text);
        var export = await server.PostAsync("v1/Export", """{"collection": "again", "format": "FORMAT_CSV"}""");

        Assert.Equal(["id,smiles,distance,mass", "phenol,Oc1ccccc1,0,94", "aniline,Nc1ccccc1,1,93"], csv.Lines);
        Assert.Equal(["id", "phenol", "aniline"], export.Lines.Select(line => line.Split(',')[0]));
        Assert.Equal(
            BadRequest,
            (await server.PostAsync("v1/DownloadSubgraph", Request("source", "C", "\"countOnly\": true,"))).Status);
    }

    [Fact]
    public async Task Graphs_download_as_a_table_of_properties_and_not_as_molecules()
    {
        const string record =
            """{"id": "=1+1", "graph": {"vertices": [{"label": "C"}]}, "properties": {"distance": {"number": 7}}}""";
        await server.PostAsync("v1/Import?collection=plain&format=jsonl", record);

        var csv = await server.PostAsync("v1/DownloadSimilarity?format=csv", Request("plain", "N"));
        var sdf = await server.PostAsync("v1/DownloadSimilarity?format=sdf", Request("plain", "N"));

        Assert.Equal(["id,hit_distance,distance", "'=1+1,1,7"], csv.Lines);
        Assert.Equal((BadRequest, "INVALID_ARGUMENT"), sdf.Failure);
    }
}
