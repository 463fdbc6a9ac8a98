using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

public sealed class IndexSettingTests : Deployment
{
    [Fact]
    public async Task The_gateway_refuses_bad_index_settings_unless_no_search_service_can_tell()
    {
        await StartIngestionAsync();
        var search = await StartSearchAsync(0, 1);
        var store = (await StartGatewayAsync([search])).Calls.Store();

        var unknown = await FailureAsync(
            () => store.CreateCollectionAsync(new() { Collection = Name, Settings = With("colour", 1) }).ResponseAsync);
        await store.CreateCollectionAsync(new() { Collection = Name, Settings = With("grafd.frequency", 0.5) });
        var outOfRange = await FailureAsync(
            () => store.UpdateCollectionAsync(new() { Collection = Name, Settings = With("grafd.frequency", 7) }).ResponseAsync);
        await search.KillAsync();
        var stored = await store.UpdateCollectionAsync(new() { Collection = Name, Settings = With("colour", 1) });

        Assert.StartsWith("there is no setting 'colour'; the settings are ", unknown.Problem?.Message);
        Assert.Equal("settings.index_settings[grafd.frequency]", outOfRange.Problem?.Field);
        Assert.Equal(["colour"], stored.Collection.Settings.IndexSettings.Keys);

        static CollectionSettings With(string name, double value) => new() { IndexSettings = { [name] = value } };
    }
}
