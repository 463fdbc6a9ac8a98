using GraphSieve.Testing;

namespace GraphSieve.Cli.Tests;

public sealed class WarmUpTests(TestServer server) : IClassFixture<TestServer>
{
    [Fact]
    public async Task A_restarted_server_warms_up_without_building_an_index_or_counting_its_own_searches()
    {
        var random = new Random(1);
        string file =
            server.Write("many.smi", string.Join('\n', Enumerable.Range(0, 600).Select(_ => random.NextRichMolecule())));
        await server.RunAsync("import", "many", file);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (await BuiltIndexesAsync() is [])
            await Task.Delay(50, patience.Token);

        await server.RestartAsync();
        using var http = new HttpClient { BaseAddress = server.HttpAddress };
        while (!(await http.GetAsync("/readyz")).IsSuccessStatusCode)
            await Task.Delay(50, patience.Token);

        Assert.Equal(["screen"], await BuiltIndexesAsync());
        Assert.DoesNotContain("Subgraph\"", await http.GetStringAsync("/metrics"), StringComparison.Ordinal);
        await server.RunAsync("search", "subgraph", "CC", "--collection", "many");
        Assert.Contains("BatchSubgraph\"", await http.GetStringAsync("/metrics"), StringComparison.Ordinal);
    }

    private async Task<string[]> BuiltIndexesAsync() =>
    [
        .. (await new V1.IndexService.IndexServiceClient(server.Channel).ListIndexesAsync(new() { Collection = "many" })).Indexes
            .Where(index => index.Bytes > 0).Select(index => index.Name).Distinct(),
    ];
}
