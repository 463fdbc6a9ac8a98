namespace GraphSieve.Cluster.Tests;

public sealed class DuplicateTests : Deployment
{
    [Fact]
    public async Task Groups_span_shards_and_collections_and_one_shard_refuses_to_list_its_own()
    {
        await StartIngestionAsync();
        var shards = await StartShardsAsync(2);
        var gateway = (await StartGatewayAsync(shards)).Calls;
        var request = new ListDuplicatesRequest { Collections = { "ours", "theirs" }, Parent = true, Tautomers = true };
        request.MinRevisions["ours"] = await gateway.FillAsync(
            Molecules("Oc1ccccn1", "CCCCN", "O=c1cccc[nH]1", "NCCCC.Cl", "CCCC[NH3+].[Br-]", "CCCCCO"), "ours");
        request.MinRevisions["theirs"] = await gateway.FillAsync(Molecules("FCF", "[O-]c1ccccn1.[Na+]"), "theirs");

        Assert.Equal(["ours:0 ours:2 theirs:1", "ours:1 ours:3 ours:4"], await GroupsAsync(gateway));
        request.SharedOnly = true;
        Assert.Equal(["ours:0 ours:2 theirs:1"], await GroupsAsync(gateway));
        request.Filter = new Filter { Expression = "n > 0" };
        Assert.Equal(["ours:2 theirs:1"], await GroupsAsync(gateway));
        var refusal = await Assert.ThrowsAsync<RpcException>(() => GroupsAsync(shards[0].Calls));
        Assert.Contains("call the gateway", refusal.Status.Detail);

        async Task<string[]> GroupsAsync(CallInvoker calls)
        {
            var client = new DuplicateService.DuplicateServiceClient(calls);
            using var call = client.ListDuplicates(request, deadline: Eventually.Deadline);
            var members = await call.ResponseStream.ReadAllAsync().SelectMany(response => response.Members).ToListAsync();
            return [.. members.GroupBy(member => member.Group, member => $"{member.Collection}:{member.Id}")
                .Select(group => string.Join(' ', group)).Order(StringComparer.Ordinal)];
        }
    }

    private static IEnumerable<Record> Molecules(params string[] texts) => texts.Select((text, index) =>
        new Record { Id = $"{index}", Text = text, Format = Format.Smiles, Properties = { ["n"] = new() { Number = index } } });
}
