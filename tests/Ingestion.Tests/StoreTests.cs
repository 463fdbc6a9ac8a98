using GraphSieve.Graphs;
using Npgsql;
using static GraphSieve.Ingestion.Tests.Shorthand;

namespace GraphSieve.Ingestion.Tests;

public class StoreTests
{
    [Theory, OnSqlite, OnPostgres]
    public async Task A_store_of_a_newer_format_is_refused(Backend backend)
    {
        await using var site = new Site(backend);
        site.Execute("CREATE TABLE graphsieve_format (version BIGINT); INSERT INTO graphsieve_format VALUES (1000)");

        var error = await Assert.ThrowsAsync<GraphSieveException>(() => site.StartAsync());

        Assert.Equal(Fault.UnreadableStore, error.Fault);
        Assert.Contains("format version 1000", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_that_is_no_store_is_refused_and_left_alone()
    {
        await using var site = new Site(Backend.Sqlite);
        string path = Path.Combine(site.Folder, "store.db"), text = new('x', 10_000);
        await File.WriteAllTextAsync(path, text);

        Assert.Equal(Fault.UnreadableStore, (await Assert.ThrowsAsync<GraphSieveException>(() => site.StartAsync())).Fault);
        Assert.Equal(text, await File.ReadAllTextAsync(path));
    }

    [Fact]
    public async Task A_second_server_on_one_data_folder_is_refused()
    {
        await using var site = new Site(Backend.Sqlite);
        var first = await site.StartAsync();

        var error = await Assert.ThrowsAsync<GraphSieveException>(() => site.StartAsync());

        Assert.Contains("another GraphSieve server is using the data folder", error.Message, StringComparison.Ordinal);
        Assert.Equal("c", (await first.CreateAsync()).Name);
    }

    [Theory]
    [InlineData("empty")]
    [InlineData("missing")]
    public async Task A_lost_store_beside_its_cache_is_refused_until_it_is_restored(string state)
    {
        await using Site site = new(Backend.Sqlite), other = new(Backend.Sqlite);
        await (await other.StartAsync()).CreateAsync();
        string cache = Directory.CreateDirectory(Path.Combine(site.Folder, "cache", "all-0-of-1", "0")).FullName;
        await File.WriteAllTextAsync(Path.Combine(cache, "manifest"), "");
        if (state == "empty")
            await File.WriteAllTextAsync(Path.Combine(site.Folder, "store.db"), "");

        var error = await Assert.ThrowsAsync<GraphSieveException>(() => site.StartAsync());
        await new StoreBackup().RestoreAsync(other.Folder, site.Folder, null, default);

        Assert.Contains($"store.db is {state}", error.Message, StringComparison.Ordinal);
        Assert.Equal("c", (await (await site.StartAsync()).DescribeAsync()).Name);
    }

    [Fact]
    public void A_strict_import_that_fills_the_disk_says_so()
    {
        if (!OperatingSystem.IsLinux())
            return;
        var file = new FileIds(0, new V1.ImportHeader(), "");

        var error = Assert.Throws<GraphSieveException>(() =>
        {
            using var spool = new Spool("scratch", () => new FileStream("/dev/full", FileMode.Open, FileAccess.ReadWrite));
            spool.Add([new PendingRecord(file, "a", 1, RecordKind.Graph, [1], 0)]);
        });

        Assert.Contains("needs room for its records in scratch", error.Message, StringComparison.Ordinal);
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_write_that_the_database_fails_halfway_leaves_no_trace(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await site.StartAsync();
        await service.CreateAsync();

        site.Execute("ALTER TABLE revisions RENAME TO away");
        await RefusedAsync("UNAVAILABLE", service.PutAsync("a=X"));
        site.Execute("ALTER TABLE away RENAME TO revisions");

        Assert.Equal((2, "b=X"), ((await service.PutAsync("b=X")).Revision, await service.ContentsAsync()));
    }

    [Theory, OnPostgres]
    public async Task An_outage_is_unavailable_and_the_service_recovers_by_itself(Backend backend)
    {
        await using var site = new Site(backend);
        var address = new NpgsqlConnectionStringBuilder(site.ConnectionString);
        using var relay = new Relay(address.Host!, address.Port);
        relay.Cut();
        var service = await site.StartAsync($"{site.ConnectionString};Host=127.0.0.1;Port={relay.Port}");
        Assert.NotNull(await service.WhyNotReadyAsync());
        relay.Mend();
        await service.CreateAsync();

        relay.Cut();
        await RefusedAsync("UNAVAILABLE", service.PutAsync("a=X"));
        await RefusedAsync("UNAVAILABLE", service.ImportAsync(Header(), Batch("a=X")));
        await RefusedAsync("UNAVAILABLE", new Follower().CatchUpAsync(service));
        relay.Mend();
        await service.PutAsync("b=X");

        // An outage that no call noticed leaves dead connections in the pool.
        relay.Cut();
        relay.Mend();
        Assert.Equal(("b=X", null), (await service.ContentsAsync(), await service.WhyNotReadyAsync()));
    }

    [Theory, OnPostgres]
    public async Task A_wrong_password_reaches_no_error_and_no_log(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await site.StartAsync($"{site.ConnectionString};Username=nobody;Password=not-to-be-shown");

        var problem = await RefusedAsync("UNAVAILABLE", service.CreateAsync());

        Assert.Contains(service.Log, line => line.Contains("nobody", StringComparison.Ordinal));
        Assert.DoesNotContain("not-to-be-shown", $"{problem} {string.Concat(service.Log)}", StringComparison.Ordinal);
    }
}
