namespace GraphSieve.Cli.Tests;

public sealed class EncodedHitsTests(TestServer server) : IClassFixture<TestServer>
{
    [Fact]
    public async Task Hits_that_are_only_ids_and_numbers_equal_those_that_carry_more()
    {
        string longId = new('é', 200);
        await server.RunAsync("import", "ids", server.Write("ids.smi", $"CCO {longId}\nCCCO b\nCCCCO c\n"));
        var client = new V1.SimilarityService.SimilarityServiceClient(server.Channel);
        var request = new V1.SearchSimilarityRequest
        {
            Query = new() { Text = "CCO" },
            Options = new() { Collection = "ids", Limit = 2 },
            Parameters = new() { Measure = V1.SimilarityMeasure.Tanimoto },
        };

        var bare = (await client.SearchSimilarityAsync(request)).Result;
        request.Options.IncludeProperties = true;
        var full = (await client.SearchSimilarityAsync(request)).Result;

        full.Hits.ToList().ForEach(hit => hit.Record = null);
        Assert.Equal(longId, bare.Hits[0].Id);
        Assert.Equal(full.Hits, bare.Hits);
        Assert.Equal(full.Summary.NextPageToken, bare.Summary.NextPageToken);
    }
}
