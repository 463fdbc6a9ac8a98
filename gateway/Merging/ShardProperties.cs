using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Gateway;

/// <summary>The properties of a collection, of which each shard knows only those that its own records have.</summary>
internal static class ShardProperties
{
    public static async Task<ListPropertiesResponse> ListAsync(
        Backend backend, int shards, ListPropertiesRequest request, CallOptions call)
    {
        var lists = await Task.WhenAll(Backend.Shards(shards).Select(shard => backend.CallAsync(shard, call, (invoker, options) =>
            new RecordsService.RecordsServiceClient(invoker).ListPropertiesAsync(request, options).ResponseAsync)));
        return new ListPropertiesResponse
        {
            Revision = lists.Min(list => list.Revision),
            Properties = { PropertyLists.Sum(lists.SelectMany(list => list.Properties)) },
        };
    }

    /// <summary>
    /// For a search that one shard has refused for an unknown property: refuses it too if no shard has the property, and else
    /// gives the search that all of them accept.
    /// </summary>
    public static async Task<Search> CheckNamesAsync(Backend backend, int shards, Search search)
    {
        var options = search.Options.Clone();
        var request = new ListPropertiesRequest { Collection = options.Collection, MinRevision = options.MinRevision };
        try
        {
            var list = await ListAsync(backend, shards, request, search.Call);
            PropertyNames.Check(options, list.Properties.Select(property => property.Name).ToHashSet());
        }
        catch (GraphSieveException error) when (error.Fault == Fault.ShardUnavailable && options.AllowPartial)
        {
            // The missing shard may have the property, and the answer will be marked incomplete.
        }

        options.AllowUnknownProperties = true;
        return search.Asking(search.Request.Queries, options);
    }
}
