using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using GraphSieve.Gateway;
using GraphSieve.Graphs;
using GraphSieve.Subgraph;
using Microsoft.Extensions.Logging.Abstractions;
using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

public sealed class DiscoveryTests : Deployment
{
    private static readonly string[] SubgraphOnly = ["--similarity", "none", "--superimposed", "none", "--supergraph", "none"];

    [Fact]
    public async Task A_cluster_finds_itself_through_the_stand_in_for_consul()
    {
        await using var consul = StandIn();
        await RunClusterAsync(consul);
    }

    [FactWith("consul")]
    public async Task A_cluster_finds_itself_through_a_real_consul()
    {
        await using var consul = new RealConsul();
        await RunClusterAsync(consul);
    }

    [Fact]
    public async Task Queries_block_on_the_last_index_and_start_over_when_it_goes_back()
    {
        await using var consul = StandIn();
        await consul.StartAsync();
        await Add(() => [new GatewayPart()], [.. Settings(consul), .. SubgraphOnly, "--ingestion", "none"]).StartAsync();
        foreach (var (index, queries) in new[] { (50, 2), (7, 3), (0, 5), (3, 7) })
        {
            await Eventually.HoldsAsync(() => consul.Queries.Count >= queries);
            consul.SetIndex(index);
        }

        await Eventually.HoldsAsync(() => consul.Queries.Count >= 8);
        Assert.Equal([0, 10, 50, 0, 7, 0, 1, 3], consul.Queries);
    }

    [Fact]
    public async Task A_wrong_consul_token_is_logged_without_the_token()
    {
        await using var consul = StandIn();
        await consul.StartAsync();
        await StartIngestionAsync("--consul", $"{consul.Address}", "--consul-token", "mistaken");
        await Eventually.HoldsAsync(
            () => Ingestion.Log.Lines.Any(line => line.Contains("ACL not found", StringComparison.Ordinal)));
        Assert.DoesNotContain(Ingestion.Log.Lines, line => line.Contains("mistaken", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_dns_name_is_looked_up_again_and_keeps_its_addresses_when_that_fails()
    {
        Queue<string[]?> answers = new([["127.0.0.2"], ["127.0.0.2", "::1"], null, ["127.0.0.3"]]);
        var source = new ListedAddresses("subgraph", ["dns+https://shards.test:7"], NullLogger.Instance)
        {
            Interval = TimeSpan.Zero,
            Resolve = (_, _) =>
                Task.FromResult(Array.ConvertAll(answers.Dequeue() ?? throw new SocketException(), IPAddress.Parse)),
        };
        var lists = await source.WatchAsync(default).Take(4).ToListAsync();
        Assert.Equal(
            ["127.0.0.2:7", "127.0.0.2:7 [::1]:7", "127.0.0.2:7 [::1]:7", "127.0.0.3:7"],
            lists.Select(list => string.Join(' ', list.Select(address => address.Url.Authority))));
        Assert.All(lists.SelectMany(list => list),
            address => Assert.Equal(("https", "shards.test"), (address.Url.Scheme, address.TlsName)));
    }

    [Fact]
    public async Task The_gateway_reaches_a_service_by_dns_and_says_when_it_is_the_wrong_one()
    {
        await StartIngestionAsync();
        var gateway = await StartGatewayAsync(
            [], "--ingestion", $"dns://localhost:{new Uri(Ingestion.Url).Port}", "--subgraph", Ingestion.Url);
        await gateway.Calls.FillAsync(Records(3));
        Assert.Contains("it runs ingestion, not subgraph", (await FailureAsync(gateway.Calls.CountAsync)).Problem?.Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("localhost:5320")]
    [InlineData("dns://no-port")]
    [InlineData("http://user:word@localhost:1")]
    public void A_bad_address_is_refused(string address) =>
        Assert.Equal("subgraph",
            Assert.Throws<GraphSieveException>(() => new ListedAddresses("subgraph", [address], NullLogger.Instance)).Field);

    private static ConsulStandIn StandIn() => new(new IPEndPoint(IPAddress.Loopback, Ports.Next()));

    private static string[] Settings(IConsul consul) => ["--consul", $"{consul.Address}", "--consul-token", IConsul.Token];

    /// <summary>Waits until Consul lists just these shards of the Subgraph service, each with the status of its check.</summary>
    private static async Task ListsAsync(IConsul consul, string expected)
    {
        using var http = Ports.Client();
        http.DefaultRequestHeaders.Add("X-Consul-Token", IConsul.Token);
        await Eventually.HoldsAsync(ReadAsync, listed => listed == expected);

        async Task<string> ReadAsync() => string.Join(", ", JsonNode.Parse(
            await http.GetStringAsync(new Uri(consul.Address, "/v1/health/service/graphsieve-subgraph")))!.AsArray()
                .Select(Describe).Order());

        static string Describe(JsonNode? entry)
        {
            var meta = entry!["Service"]!["Meta"]!;
            var check = entry["Checks"]!.AsArray()
                .Single(check => $"{check!["CheckID"]}".StartsWith("service:", StringComparison.Ordinal));
            return $"{meta["family"]} {meta["shard"]}/{meta["shards"]} {check!["Status"]}";
        }
    }

    private async Task RunClusterAsync(IConsul consul)
    {
        await consul.StartAsync();
        var gateway =
            await Add(() => [new GatewayPart()], [.. Settings(consul), .. SubgraphOnly, "--write-wait-ms", "60000"]).StartAsync();
        var first = await StartShardAsync(0);
        await StartShardAsync(1);

        // With no feed to load from, they stay registered: Consul removes only what is critical.
        await ListsAsync(consul, "subgraph 0/2 warning, subgraph 1/2 warning");
        await StartIngestionAsync(Settings(consul));
        await ListsAsync(consul, "subgraph 0/2 passing, subgraph 1/2 passing");
        await gateway.ReadyAsync();
        await gateway.Calls.FillAsync(Records(30));

        await consul.StopAsync();
        await Eventually.HoldsAsync(
            () => gateway.Log.Lines.Any(line => line.Contains("last known addresses", StringComparison.Ordinal)));
        Assert.Equal(30, await gateway.Calls.CountAsync());
        await consul.StartAsync();
        var registered = ListsAsync(consul, "subgraph 0/2 passing, subgraph 1/2 passing");
        for (; !registered.IsCompleted; await Task.Delay(100))
            Assert.Equal(30, await gateway.Calls.CountAsync());
        await registered;

        await first.StopAsync();
        await ListsAsync(consul, "subgraph 1/2 passing");
        await StartShardAsync(0);
        await Eventually.HoldsAsync(
            gateway.MetricsAsync, text => text.Contains("role=\"subgraph\",state=\"away\"} 0", StringComparison.Ordinal)
            || !text.Contains("role=\"subgraph\",state=\"away\"", StringComparison.Ordinal));
        await Eventually.HoldsAsync(() => Xunit.Record.ExceptionAsync(gateway.Calls.CountAsync), error => error is null);
        Assert.Equal(30, await gateway.Calls.CountAsync());

        Task<Node> StartShardAsync(int shard) =>
            Add(() => [new SubgraphPart()], [.. Settings(consul), "--shard", $"{shard}", "--shards", "2"]).StartAsync();
    }
}
