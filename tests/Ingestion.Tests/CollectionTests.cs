using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Testing;
using GraphSieve.V1;
using Microsoft.Extensions.DependencyInjection;
using static GraphSieve.Ingestion.Tests.Shorthand;

namespace GraphSieve.Ingestion.Tests;

public class CollectionTests
{
    [Theory, OnSqlite, OnPostgres]
    public async Task Collections_are_listed_by_name_in_pages(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await site.StartAsync();
        foreach (string name in new[] { "b", "a.1", "B", "_x", "9" })
            await service.CreateAsync(name);

        var first = await service.Client.ListCollectionsAsync(new ListCollectionsRequest { PageSize = 3 });
        var second = await service.Client.ListCollectionsAsync(
            new ListCollectionsRequest { PageSize = 2, PageToken = first.NextPageToken });

        Assert.Equal(["9", "B", "_x", "a.1", "b"],
            first.Collections.Concat(second.Collections).Select(collection => collection.Name));
        Assert.Empty(second.NextPageToken);
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Creating_twice_is_refused_unless_it_is_a_retry(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await site.StartAsync();
        var request = new CreateCollectionRequest { Collection = "c", Kind = CollectionKind.Molecules, RequestId = "r" };

        var created = await service.Client.CreateCollectionAsync(request);

        Assert.Equal(created, await service.Client.CreateCollectionAsync(request));
        Assert.Equal(created.Collection, await service.DescribeAsync());
        await RefusedAsync("COLLECTION_EXISTS", service.CreateAsync());
        await RefusedAsync("KIND_MISMATCH", service.PutAsync("a=X"));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_dropped_collection_leaves_nothing_to_its_successor(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await site.StartAsync();
        var first = await service.CreateAsync();
        await service.PutAsync("a=X", "r");
        await service.DropAsync();
        await RefusedAsync("COLLECTION_NOT_FOUND", service.DropAsync());
        await RefusedAsync("COLLECTION_NOT_FOUND", service.PutAsync("a=X"));

        var second = await service.CreateAsync();
        await service.PutAsync("b=Y", "r");
        await service.DropAsync(first.Uid);

        Assert.NotEqual(first.Uid, second.Uid);
        Assert.Equal("b=Y", await service.ContentsAsync());
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Settings_are_checked_then_stored_as_a_new_revision(Backend backend)
    {
        await using var site = new Site(backend);
        var service = await site.StartAsync(new Extra(services => services.AddSingleton<ISettingsCheck, OnlyTrees>()));
        await service.CreateAsync();
        var good = new CollectionSettings { Engines = { "ctree" }, IndexSettings = { ["ctree.min_children"] = 4 } };
        var bad = new CollectionSettings { IndexSettings = { ["x"] = 1 } };

        var updated =
            await service.Client.UpdateCollectionAsync(new UpdateCollectionRequest { Collection = "c", Settings = good });
        await RefusedAsync("INVALID_ARGUMENT",
            service.Client.UpdateCollectionAsync(new() { Collection = "c", Settings = bad }).ResponseAsync);
        await RefusedAsync("INVALID_ARGUMENT",
            service.Client.CreateCollectionAsync(new() { Collection = "d", Settings = bad }).ResponseAsync);

        Assert.Equal((2, good), (updated.Collection.Revision, updated.Collection.Settings));
        Assert.Equal(updated.Collection, await service.DescribeAsync());
    }

    [Fact]
    public async Task An_unknown_engine_is_refused_with_no_search_service_at_hand()
    {
        await using var site = new Site(Backend.Sqlite);
        var service = await site.StartAsync();

        var creating = service.Client.CreateCollectionAsync(new() { Collection = "c", Settings = new() { Engines = { "x" } } });

        Assert.Equal("settings.engines", (await RefusedAsync("UNKNOWN_ENGINE", creating.ResponseAsync)).Field);
    }

    [Fact]
    public async Task A_name_must_be_safe_in_a_path()
    {
        await using var site = new Site(Backend.Sqlite);
        var service = await site.StartAsync();
        foreach (string name in new[] { "", "..", "-a", "a/b", "a b", "é", new string('a', 129) })
            Assert.Equal("collection", (await RefusedAsync("INVALID_ARGUMENT", service.CreateAsync(name))).Field);
    }

    private sealed class OnlyTrees : ISettingsCheck
    {
        public void Check(CollectionSettings settings)
        {
            if (settings.IndexSettings.Keys.Any(name => name != "ctree.min_children"))
                throw new GraphSieveException(Fault.InvalidArgument, "no such setting");
        }
    }
}
