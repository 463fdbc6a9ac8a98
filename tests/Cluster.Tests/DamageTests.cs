using Grpc.Health.V1;
using Microsoft.Data.Sqlite;
using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

/// <summary>A store with damaged records, behind two shards.</summary>
public sealed class DamageTests : Deployment
{
    private const int Count = 40, PageBytes = 8192;

    private string StoreFile => Path.Combine(Folder, "node0", "store.db");

    [Fact]
    public async Task Answers_are_incomplete_until_each_damaged_record_is_written_again_or_deleted()
    {
        await StartIngestionAsync();
        var records = Records(Count);
        await Ingestion.Calls.FillAsync(records);
        await Ingestion.Calls.FillAsync(records, "sound");
        Execute("UPDATE records SET body = substr(body, 2) WHERE collection = 1 AND id IN ('r0', 'r3')");
        var shards = await StartShardsAsync(2);
        foreach (var shard in shards)
        {
            await shard.StopAsync();
            await (await shard.StartAsync()).ReadyAsync();
        }

        var calls = (await StartGatewayAsync(shards)).Calls;
        var first = await calls.PageAsync(Request(options: new() { Limit = 25 }));
        var second = await calls.PageAsync(Request(options: new() { Limit = 25, PageToken = first.Summary.NextPageToken }));
        var named = await FailureAsync(() => calls.PageAsync(Request(new() { RecordId = "r0" })));

        Assert.Equal(
            records.Select(record => record.Id).Except(["r0", "r3"]), first.Hits.Concat(second.Hits).Select(hit => hit.Id));
        Assert.Equal((false, "DAMAGED_RECORD"), (second.Summary.Complete, second.Summary.IncompleteReason.Reason));
        Assert.Equal((StatusCode.DataLoss, "DAMAGED_RECORD"), (named.Code, named.Problem?.Reason));
        Assert.True((await calls.PageAsync(Request(options: new() { Collection = "sound" }))).Summary.Complete);
        Assert.Contains(shards.SelectMany(shard => shard.Log.Lines), line => line.Contains("'r3'", StringComparison.Ordinal));

        await calls.Store().PutRecordsAsync(new() { Collection = Name, Records = { records[0] } });
        Assert.EndsWith(": 'r3'", (await calls.PageAsync(Request())).Summary.IncompleteReason.Message, StringComparison.Ordinal);
        await calls.Store().DeleteRecordsAsync(new() { Collection = Name, Ids = { "r3" } });
        var mended = (await calls.PageAsync(Request())).Summary;
        Assert.Equal((true, Count - 1), (mended.Complete, mended.Count));
    }

    [Fact]
    public async Task Damage_degrades_the_gateway_fails_a_list_of_duplicates_and_is_named_without_control_characters()
    {
        await StartIngestionAsync();
        await Ingestion.Calls.FillAsync(Records(Count));
        Execute("UPDATE records SET id = 'r' || char(27) || '[2J' || char(10) WHERE id = 'r0'");
        var search = await StartSearchAsync(0, 1);
        var gateway = await StartGatewayAsync([search]);
        await gateway.ReadyAsync();
        using var http = Ports.Client();
        var health = new Health.HealthClient(gateway.Calls);

        foreach (var node in new[] { search, gateway })
        {
            using var call = new DuplicateService.DuplicateServiceClient(node.Calls)
                .ListDuplicates(new() { Collections = { Name } });
            Assert.Equal("DAMAGED_RECORD", (await FailureAsync(() => call.ResponseStream.MoveNext())).Problem?.Reason);
            Assert.Matches(@"^degraded\n.*'r\\u001b\[2J '\n$", await http.GetStringAsync(new Uri(node.Http, "/readyz")));
        }

        Assert.Contains(search.Log.Lines, line => line.Contains(@"'r\u001b[2J '", StringComparison.Ordinal));
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, (await health.CheckAsync(new())).Status);
        Assert.Equal(
            HealthCheckResponse.Types.ServingStatus.NotServing,
            (await health.CheckAsync(new() { Service = IReadiness.CollectionsCheck })).Status);
    }

    [Fact]
    public async Task A_page_that_sqlite_cannot_read_fails_only_its_own_collection()
    {
        await StartIngestionAsync();
        await Ingestion.Calls.FillAsync(Records(Count, padding: 2000), "broken");
        await Ingestion.Calls.FillAsync(Records(Count));
        await Ingestion.StopAsync();
        byte[] bytes = await File.ReadAllBytesAsync(StoreFile);
        var padded = bytes.Chunk(PageBytes).Index().Where(page => page.Item.AsSpan().IndexOf("xxxxxxxx"u8) >= 0).ToList();
        bytes.AsSpan(padded[padded.Count / 2].Index * PageBytes, PageBytes).Clear();
        await File.WriteAllBytesAsync(StoreFile, bytes);
        await Ingestion.StartAsync();

        var search = await StartSearchAsync(0, 1);
        var (_, problem) = await FailureAsync(() => search.Calls.PageAsync(Request(options: new() { Collection = "broken" })));
        List<string> faults = [];
        await new Ingestion.StoreCheck(faults.Add).RunAsync(Path.GetDirectoryName(StoreFile)!, null, default);

        Assert.Contains("is damaged, so restore a backup", problem?.Message, StringComparison.Ordinal);
        Assert.Equal(Count, await search.Calls.CountAsync());
        Assert.StartsWith("broken: ", faults[0], StringComparison.Ordinal);
    }

    private void Execute(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={StoreFile};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
