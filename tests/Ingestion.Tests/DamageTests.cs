using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using Grpc.Core;
using static GraphSieve.Ingestion.Tests.Shorthand;

namespace GraphSieve.Ingestion.Tests;

/// <summary>Rows are changed behind the store's back, as a failing disk would change them.</summary>
public class DamageTests
{
    /// <summary>Gives the record a the bytes of another, which decode as well as its own.</summary>
    private const string SwapBody = "UPDATE records SET body = (SELECT body FROM records WHERE id = 'b') WHERE id = 'a'";

    [Fact]
    public void The_checksum_never_changes_and_covers_every_column()
    {
        var row = new RecordRow("é", [1, 2], Origin: 3, Sequence: 4);
        RecordRow[] others =
        [
            row with { Id = "e" }, row with { Body = [1, 3] }, row with { Body = [] }, row with { Body = null },
            row with { Origin = 2 }, row with { Sequence = 5 }, row with { IsDamaged = true },
        ];

        long[] checksums = [row.Checksum(1), row.Checksum(2), .. others.Select(other => other.Checksum(1))];

        Assert.Equal(1429924727101576204, checksums[0]);
        Assert.Distinct(checksums);
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_damaged_record_is_named_and_never_served_until_it_is_written_again(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await FillAsync(site);
        site.Execute(SwapBody);

        var problem = await RefusedAsync(
            "DAMAGED_RECORD", service.Client.GetRecordAsync(new() { Collection = "c", Id = "a" }).ResponseAsync);
        await RefusedAsync("DAMAGED_RECORD", service.ListAsync());
        Assert.Contains("'a'", problem.Message, StringComparison.Ordinal);
        Assert.Equal(["c: the record 'a' is damaged"], await FaultsAsync(site));

        await service.ImportAsync(Header(), Batch("a=Z"));
        Assert.Equal("a=Z b=Y", await service.ContentsAsync());
        Assert.Empty(await FaultsAsync(site));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_damaged_change_makes_a_follower_start_again_since_its_id_may_be_wrong(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await FillAsync(site);
        var follower = new Follower();
        await follower.CatchUpAsync(service);
        await service.PutAsync("a=Z");
        site.Execute("UPDATE records SET id = 'q' WHERE id = 'a'");
        var cursor = new Cursor { CollectionUid = follower.Collection!.Uid, Position = follower.Position };

        var steps = await BacklogAsync(service, new() { Version = IChangeFeed.Version, Cursors = { cursor } });

        Assert.Equal([false, true], steps.Select(step => step.Begin).OfType<Begin>().Select(begin => begin.FromScratch));
        Assert.Equal(new Change { Sequence = 3, Id = "q", Damaged = true }, steps[^2].Changes.Changes_[^1]);
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_follower_of_an_older_release_is_never_told_that_a_damaged_record_is_deleted(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await FillAsync(site);
        site.Execute(SwapBody);

        await RefusedAsync("UNREADABLE_STORE", new Follower().CatchUpAsync(service));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_record_that_has_vanished_is_counted_and_a_copy_keeps_the_rest(Backend backend)
    {
        await using Site site = new(backend), copy = new(Backend.Sqlite);
        var service = await FillAsync(site);
        site.Execute("UPDATE records SET body = NULL WHERE id = 'a'");

        var steps = await BacklogAsync(service, new() { Version = IChangeFeed.Version });
        await new StoreBackup(keepDamaged: true).BackUpAsync(copy.Folder, site.Folder, site.ConnectionString, default);

        using var export = service.Client.Export(new() { Collection = "c" });
        await RefusedAsync("DAMAGED_RECORD", export.ResponseStream.ReadAllAsync().CountAsync().AsTask());
        Assert.Equal(1, steps[^1].Commit.MissingRecords);
        Assert.Equal(["c: it should have 2 records, and has 1"], await FaultsAsync(site));
        Assert.Empty(await FaultsAsync(copy));
        Assert.Equal("b=Y", await (await copy.StartAsync()).ContentsAsync());
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Damage_is_copied_only_on_request_and_stays_marked(Backend backend)
    {
        await using Site site = new(backend), backup = new(Backend.Sqlite), restored = new(backend);
        await FillAsync(site);
        site.Execute(SwapBody);
        List<string> named = [];
        StoreBackup strict = new(named.Add), lenient = new(keepDamaged: true);

        await Assert.ThrowsAsync<GraphSieveException>(
            () => strict.BackUpAsync(backup.Folder, site.Folder, site.ConnectionString, default));
        await lenient.BackUpAsync(backup.Folder, site.Folder, site.ConnectionString, default);
        await Assert.ThrowsAsync<GraphSieveException>(
            () => strict.RestoreAsync(backup.Folder, restored.Folder, restored.ConnectionString, default));
        await lenient.RestoreAsync(backup.Folder, restored.Folder, restored.ConnectionString, default);

        Assert.Equal(["c: the record 'a' is damaged", "c: the record 'a' is damaged"], named);
        Assert.Equal(named[..1], await FaultsAsync(restored));
    }

    [Fact]
    public async Task Damaged_settings_stop_no_collection()
    {
        await using var site = new Site(Backend.Sqlite);
        var service = await FillAsync(site);
        site.Execute("UPDATE collections SET settings = X'FF'");

        Assert.Equal("a=X b=Y", await service.ContentsAsync());
        Assert.Contains("settings are damaged", Assert.Single(await FaultsAsync(site)), StringComparison.Ordinal);
    }

    internal static async Task<List<string>> FaultsAsync(Site site)
    {
        List<string> faults = [];
        await new StoreCheck(faults.Add).RunAsync(site.Folder, site.ConnectionString, default);
        return faults;
    }

    private static async Task<Service> FillAsync(Site site)
    {
        var service = await site.StartAsync();
        await service.CreateAsync();
        await service.PutAsync("a=X b=Y");
        return service;
    }

    private static ValueTask<List<FollowResponse>> BacklogAsync(Service service, FollowRequest request) =>
        new StoreFeed(service.Store).FollowAsync(request, default).TakeWhile(step => step.CaughtUp is null).ToListAsync();
}
