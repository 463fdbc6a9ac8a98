using Google.Protobuf;
using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

public sealed class StereoTests : Deployment
{
    private static readonly string[] Butanols =
        ["CC[C@H](C)O", "CC[C@@H](C)O", "CCC(C)O", "CC[C@@H](C)O |&1:2|", "[H][C@@](C)(O)CC", "CCC[C@H](C)O"];

    [Fact]
    public async Task A_record_is_a_query_with_its_stereo_on_every_shard()
    {
        await StartIngestionAsync();
        var gateway = (await StartGatewayAsync(await StartShardsAsync(2))).Calls;
        long revision = await gateway.FillAsync(
            Butanols.Select((text, index) => new Record { Id = $"{index}", Text = text, Format = Format.Smiles }), "butanols");

        Assert.Equal("0 3 4 5", await HitsAsync(SearchMethods.Subgraph, "0", new SubgraphParameters { Stereo = true }));
        Assert.Equal("0 3 4 5", await HitsAsync(SearchMethods.Subgraph, "4", new SubgraphParameters { Stereo = true }));
        Assert.Equal("1 2 3", await HitsAsync(SearchMethods.Supergraph, "1", new SupergraphParameters { Stereo = true }));
        var byParent = new SubgraphParameters { Matching = Matching.Exact, Parent = true, Stereo = true };
        Assert.Equal("0 3 4", await HitsAsync(SearchMethods.Subgraph, "4", byParent));

        async Task<string> HitsAsync(SearchMethods family, string id, IMessage parameters)
        {
            var options = new SearchOptions { Collection = "butanols", MinRevision = revision };
            var result = await gateway.PageAsync(Request(new() { RecordId = id }, options, parameters), family);
            return string.Join(' ', result.Hits.Select(hit => hit.Id));
        }
    }
}
