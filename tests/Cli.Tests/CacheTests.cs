using System.Diagnostics;
using GraphSieve.V1;

namespace GraphSieve.Cli.Tests;

/// <summary>What <c>graphsieve serve</c> builds and keeps in its cache, and how it recovers from damage there.</summary>
public sealed class CacheTests : IAsyncLifetime
{
    private const int Molecules = 3000;

    private readonly TestServer server = new();

    private DirectoryInfo Cache => new(Path.Combine(server.Folder, "data", "cache"));

    public async Task InitializeAsync()
    {
        await server.InitializeAsync();
        var lines = Enumerable.Range(0, Molecules)
            .Select(at => $"{new string('C', 5 + (at % 40))}{(at % 3 == 0 ? "N" : "O")} m{at}");

        // A strict import is one write, and so makes one segment.
        Assert.Equal(0, (await server.RunAsync("import", "c", server.Write("c.smi", string.Join('\n', lines)), "--strict")).Code);
        await UntilAsync(async () => await StateOfAsync("screen") == IndexState.Ready && IsSaved());
    }

    public Task DisposeAsync() => server.DisposeAsync();

    [Fact]
    public async Task Only_the_screen_is_built_unasked_and_another_index_follows_its_first_use()
    {
        Assert.Equal(IndexState.NotBuilt, await StateOfAsync("tape"));

        var scanned = await server.RunAsync("search", "superimposed", "CCN", "--within", "0", "--collection", "c", "--count");
        await UntilAsync(async () => await StateOfAsync("tape") == IndexState.Ready);

        Assert.Contains("1000", scanned.Output.Replace(",", "", StringComparison.Ordinal), StringComparison.Ordinal);
        Assert.Equal(IndexState.NotBuilt, await StateOfAsync("prefixes"));
    }

    [Fact]
    public async Task Listing_auto_in_the_settings_builds_the_indexes_of_every_family()
    {
        await server.RunAsync("collections", "update", "c", "--engine", "auto");

        foreach (string index in (string[])["tape", "counts", "prefixes"])
            await UntilAsync(async () => await StateOfAsync(index) == IndexState.Ready);
        Assert.Equal(IndexState.NotBuilt, await StateOfAsync("ctree"));
    }

    [Theory]
    [InlineData("*.segment", 0.0)]
    [InlineData("*.segment", 0.5)]
    [InlineData("*.screen", 0.9)]
    [InlineData("manifest", 0.5)]
    public async Task A_file_that_was_cut_short_while_the_server_was_stopped_is_rebuilt(string pattern, double shareKept)
    {
        await server.RestartAsync(() => CutShort(pattern, shareKept));

        Assert.Equal(Molecules / 3, await CountAminesAsync());
    }

    [Fact]
    public async Task A_mapped_file_that_is_damaged_under_a_running_server_is_loaded_again()
    {
        var file = Cache.GetFiles("*.segment", SearchOption.AllDirectories).Single();
        using (var stream = new FileStream(file.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
        {
            stream.Position = stream.Length / 3;
            stream.Write(new byte[5000]);
        }

        await UntilAsync(() => Task.FromResult(!File.Exists(file.FullName)));

        Assert.Equal(Molecules / 3, await CountAminesAsync());
    }

    private static async Task UntilAsync(Func<Task<bool>> holds)
    {
        for (var clock = Stopwatch.StartNew(); !await holds(); await Task.Delay(20))
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(1), "The condition did not come to hold in a minute.");
    }

    private bool IsSaved() => Cache.Exists && Cache.GetFiles("*", SearchOption.AllDirectories)
        .Select(file => file.Name.Split('.')[^1]).Order().SequenceEqual(["manifest", "screen", "segment"]);

    private void CutShort(string pattern, double shareKept)
    {
        using var stream = Cache.GetFiles(pattern, SearchOption.AllDirectories).Single().OpenWrite();
        stream.SetLength((long)(stream.Length * shareKept));
    }

    private async Task<IndexState> StateOfAsync(string index) =>
        (await new IndexService.IndexServiceClient(server.Channel).ListIndexesAsync(new() { Collection = "c" }))
        .Indexes.First(status => status.Name == index).State;

    private async Task<long> CountAminesAsync() => (await new SubgraphService.SubgraphServiceClient(server.Channel)
        .SearchSubgraphAsync(new() { Query = new() { Text = "CCCCCN" }, Options = new() { Collection = "c", CountOnly = true } }))
        .Result.Summary.Count;
}
