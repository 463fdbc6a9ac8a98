using GraphSieve.Graphs;
using static GraphSieve.Ingestion.Tests.Shorthand;

namespace GraphSieve.Ingestion.Tests;

public class BackupTests
{
    [Theory, OnSqlite, OnPostgres]
    public async Task A_restored_backup_is_another_history_to_a_follower_that_had_gone_further(Backend backend)
    {
        await using Site site = new(backend), backup = new(Backend.Sqlite), restored = new(backend);
        var service = await site.StartAsync();
        await service.CreateAsync();
        await service.PutAsync("a=X");
        await new StoreBackup().BackUpAsync(backup.Folder, site.Folder, site.ConnectionString, default);
        await service.PutAsync("lost=X");
        var follower = new Follower();
        await follower.CatchUpAsync(service);

        await new StoreBackup().RestoreAsync(backup.Folder, restored.Folder, restored.ConnectionString, default);
        var successor = await restored.StartAsync();
        Assert.Equal(follower.Collection!.Revision, (await successor.PutAsync("new=X")).Revision);
        await follower.CatchUpAsync(successor);

        Assert.Equal(("a=X new=X", 2), (follower.Contents, follower.RoundsFromScratch));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_moved_store_keeps_its_followers_request_ids_and_numberings(Backend backend)
    {
        await using Site site = new(Backend.Sqlite), moved = new(backend);
        var service = await site.StartAsync();
        await service.CreateAsync("empty");
        await service.ImportAsync(Header(content: "file"), Batch("=A =B"));
        var put = await service.PutAsync("a=X b=X", "put");
        var follower = new Follower();
        await service.Client.DropCollectionAsync(new() { Collection = "empty" });
        await follower.CatchUpAsync(service);
        await service.DeleteAsync("a");
        var before = await service.DescribeAsync();
        await service.DisposeAsync();

        var report = await new StoreBackup().RestoreAsync(site.Folder, moved.Folder, moved.ConnectionString, default);
        Assert.Equal([before], report.Collections);
        service = await moved.StartAsync();
        Assert.Equal(put, await service.PutAsync("a=X b=X", "put"));
        await service.ImportAsync(Header(content: "file"), Batch("=A =B"));
        await follower.CatchUpAsync(service);

        Assert.Equal(("1=A 2=B b=X", 1), (follower.Contents, follower.RoundsFromScratch));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Neither_a_backup_nor_a_restore_overwrites_anything(Backend backend)
    {
        await using Site site = new(backend), backup = new(Backend.Sqlite);
        var service = await site.StartAsync();
        await service.CreateAsync();
        await new StoreBackup().BackUpAsync(backup.Folder, site.Folder, site.ConnectionString, default);
        await service.PutAsync("a=X");
        await service.DisposeAsync();

        var again = await Assert.ThrowsAsync<GraphSieveException>(
            () => new StoreBackup().BackUpAsync(backup.Folder, site.Folder, site.ConnectionString, default));
        var over = await Assert.ThrowsAsync<GraphSieveException>(
            () => new StoreBackup().RestoreAsync(backup.Folder, site.Folder, site.ConnectionString, default));

        Assert.Equal((Fault.InvalidArgument, Fault.CollectionExists), (again.Fault, over.Fault));
        Assert.Equal("a=X", await (await site.StartAsync()).ContentsAsync());
    }
}
