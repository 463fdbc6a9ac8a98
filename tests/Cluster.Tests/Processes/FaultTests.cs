using Xunit.Abstractions;
using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

/// <summary>The traffic of the kill test, under the faults that leave a process running.</summary>
[Collection(Needs.Processes)]
public sealed class FaultTests(ITestOutputHelper output)
{
    [FactWith(Needs.Processes)]
    public async Task Damage_and_a_lack_of_memory_lose_no_write_and_spoil_no_complete_answer()
    {
        await using var cluster = new ProcessCluster().With("Ingestion").With("Subgraph", shards: 2, replicas: 2).With("Gateway");
        var (holders, others) = new Shard(0, 2).Holds("first")
            ? (cluster["Subgraph"][..2], cluster["Subgraph"][2..])
            : (cluster["Subgraph"][2..], cluster["Subgraph"][..2]);
        others[0].Variables[Child.HeapLimit] = "0x3000000";
        using var traffic = await StartAsync(cluster);

        // The replica loses its cache, so that it reads the damaged record, and then its twin, so that it has to answer.
        await cluster.Postgres.ExecuteAsync("UPDATE records SET body = substr(body, 2) WHERE id = 'first'");
        holders[0].Child.Kill();
        Directory.Delete(holders[0].Folder, recursive: true);
        holders[0].Child.Start();
        await holders[0].ReadyAsync();
        holders[1].Child.Kill();
        await traffic.ProgressAsync();
        Assert.Equal("DAMAGED_RECORD", (await traffic.Calls.PageAsync(Request())).Summary.IncompleteReason?.Reason);
        var mended = await traffic.Calls.Store()
            .PutRecordsAsync(new() { Collection = Name, Records = { Ledger.RecordOf("first", matches: true) } });
        traffic.Ledger.Note(traffic.MendedAt = mended.Revision, "first", matches: true);
        await traffic.ProgressAsync();

        // The starved replica is down while the large collection is written, and so gets all of it in one round.
        others[0].Child.Kill();
        long records = await FillLargeAsync(traffic.Calls, new Shard(new Shard(0, 2).Holds("first") ? 1 : 0, 2));
        others[0].Child.Start();
        await Eventually.HoldsAsync(() => others[0].Child.Output.Contains("ran out of memory", StringComparison.Ordinal));
        await others[0].ReadyAsync();
        for (int search = 0; search < 8; search++)
        {
            var large = await traffic.Calls.PageAsync(Request(options: new() { Collection = "large", CountOnly = true }));
            Assert.Equal((true, records), (large.Summary.Complete, large.Summary.Count));
        }

        await traffic.Calls.Store().DropCollectionAsync(new() { Collection = "large" });
        await traffic.ProgressAsync();
        others[1].Child.Kill();
        await FinishAsync(traffic);
    }

    [FactWith(Needs.Processes, Needs.Namespaces)]
    public async Task Dropped_packets_lose_no_write_and_spoil_no_answer()
    {
        await using var network = await NetworkNamespace.CreateAsync();
        var (feed, searches) = (await network.ConnectAsync(), await network.ConnectAsync());
        await using var cluster = new ProcessCluster().With("Ingestion").With("Subgraph", shards: 2, replicas: 2).With("Gateway");
        var (remote, gateway) = (cluster["Subgraph"][0], cluster["Gateway"][0]);
        (cluster["Ingestion"][0].Host, remote.Host, remote.Network) = (feed.Outside, searches.Inside, network);
        remote.Variables["GRAPHSIEVE_MAX_LAG_SECONDS"] = "1";
        using var traffic = await StartAsync(cluster);

        // The gateway must give up on the replica, and turn to its twin.
        int logged = gateway.Child.Lines.Count;
        await searches.DropPacketsAsync();
        await LoggedAsync($"{remote.Url} gets no calls");
        Assert.True((await traffic.Calls.PageAsync(Request())).Summary.Complete);
        logged = gateway.Child.Lines.Count;
        await searches.MendAsync();
        await LoggedAsync($"{remote.Url} is ready");
        await traffic.ProgressAsync();

        // With no twin and no feed, the replica must answer from an old revision, and say so.
        cluster["Subgraph"][1].Child.Kill();
        await feed.DropPacketsAsync();
        await Eventually.HoldsAsync(() => traffic.Calls.PageAsync(Request()), result => result.Summary.Lagging);
        await traffic.ProgressAsync();
        await feed.MendAsync();
        await Eventually.HoldsAsync(() => traffic.Calls.PageAsync(Request()), result => !result.Summary.Lagging);
        await FinishAsync(traffic);

        Task LoggedAsync(string words) => Eventually.HoldsAsync(
            () => gateway.Child.Lines.Skip(logged).Any(line => line.Contains(words, StringComparison.Ordinal)));
    }

    private static async Task<Traffic> StartAsync(ProcessCluster cluster)
    {
        cluster.Members.ForEach(member => member.Variables["GRAPHSIEVE_WARM_UP_SECONDS"] = "0");
        await cluster.StartAsync(profiling: false);
        var traffic = new Traffic([cluster["Gateway"][0].Url], SearchMethods.Subgraph);
        await traffic.StartAsync();
        await traffic.ProgressAsync();
        return traffic;
    }

    /// <summary>Gives one shard 40 MB of text that does not compress, and returns the number of records.</summary>
    private static async Task<long> FillLargeAsync(CallInvoker calls, Shard shard)
    {
        var random = new Random(1);
        Record[] records = [.. Records(1200).Where(record => shard.Holds(record.Id)).Take(400)];
        await calls.Store().CreateCollectionAsync(new() { Collection = "large" });
        long revision = 0;
        foreach (var batch in records.Chunk(20))
        {
            foreach (var record in batch)
                record.Properties["pad"].Text = random.GetHexString(100_000);
            revision = (await calls.Store().PutRecordsAsync(new() { Collection = "large", Records = { batch } })).Revision;
        }

        await calls.PageAsync(Request(options: new() { Collection = "large", CountOnly = true, MinRevision = revision }));
        return records.Length;
    }

    private async Task FinishAsync(Traffic traffic)
    {
        await traffic.ProgressAsync();
        await traffic.StopAsync();
        output.WriteLine(await traffic.CheckAsync());
    }
}
