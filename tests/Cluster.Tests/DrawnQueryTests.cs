using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

/// <summary>Each shard reads a drawn query's text for itself.</summary>
public sealed class DrawnQueryTests : Deployment
{
    private static readonly string[] Ketones = ["O=C1CCC1", "O=C1CCCC1", "O=C1CCCCC1", "O=C1CCCCCC1.O", "O=C1CCCC1 |LN:3:1.2|"];
    private static readonly string[] Patterns = ["O=C1CCCC1 |LN:3:1.2|", "(O).(O)", "(O.O)", "[C^1]"];

    [Fact]
    public async Task Drawn_queries_and_stored_drawings_have_the_same_hits_across_shards()
    {
        await StartIngestionAsync();
        var gateway = (await StartGatewayAsync(await StartShardsAsync(2))).Calls;
        long ketones = await gateway.FillAsync(Numbered(Ketones, Format.Smiles), "ketones");
        long patterns = await gateway.FillAsync(Numbered(Patterns, Format.Smarts), "patterns");

        Assert.Equal("1 2 4", await HitsAsync(SearchMethods.Subgraph, new() { Text = Ketones[4] }, "ketones", ketones));
        Assert.Equal("1 2 4", await HitsAsync(SearchMethods.Subgraph, new() { RecordId = "4" }, "ketones", ketones));
        Assert.Equal("3", await HitsAsync(SearchMethods.Subgraph, new() { Text = "(O).(O)" }, "ketones", ketones));
        Assert.Equal("0 1", await HitsAsync(SearchMethods.Supergraph, new() { Text = "O=C1CCCCC1.O" }, "patterns", patterns));

        async Task<string> HitsAsync(SearchMethods family, Query query, string collection, long revision)
        {
            var options = new SearchOptions { Collection = collection, MinRevision = revision, IncludeMappings = true };
            var result = await gateway.PageAsync(Request(query, options), family);
            Assert.All(result.Hits, hit => Assert.NotEmpty(hit.Mapping));
            return string.Join(' ', result.Hits.Select(hit => hit.Id));
        }
    }

    private static IEnumerable<Record> Numbered(string[] texts, Format format) =>
        texts.Select((text, index) => new Record { Id = $"{index}", Text = text, Format = format });
}
