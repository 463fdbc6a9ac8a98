using Google.Protobuf;
using GraphSieve.Hosting;

namespace GraphSieve.Benchmarks;

/// <summary>
/// Times searches as a user meets them: in the first pass of a <c>graphsieve serve</c> that has just said that it is ready.
/// Each file is imported once, and no server is left running while a peer is timed.
/// </summary>
internal sealed class RestartedServers(string folder) : IDisposable
{
    /// <summary>A workload with fewer queries is timed after three restarts, and the pass with the median time counts.</summary>
    private const int ManyQueries = 1000;

    private readonly Dictionary<string, ServedCollection> collections = [];

    public async Task<ServedTiming> TimeAsync(
        string path, SearchMethods methods, List<V1.Query> queries, IMessage? parameters, V1.SearchOptions? options = null)
    {
        var served = await PrepareAsync(path, methods, queries, parameters);
        int restarts = queries.Count < ManyQueries ? 3 : 1;
        List<ServedTiming> passes = [];
        for (int restart = 0; restart < restarts; restart++)
        {
            await served.StartAsync();
            passes.Add(await served.BatchAsync(methods, queries, parameters, options));
        }

        served.Stop();
        var median = passes.OrderBy(pass => pass.Milliseconds).ElementAt(restarts / 2);
        double byClient = passes.Select(pass => pass.ClientMilliseconds).Order().ElementAt(restarts / 2);
        return median with { ClientMilliseconds = byClient };
    }

    /// <summary>The milliseconds that a new server takes to build an index which the queries use.</summary>
    public async Task<double> TimeBuildAsync(string path, SearchMethods methods, List<V1.Query> queries, string index)
    {
        collections.Remove(path, out var used);
        used?.Dispose();
        var served = await PrepareAsync(path, methods, queries, null);
        var status = await served.IndexAsync(index);
        served.Stop();
        return 1000 * status.BuildSeconds;
    }

    public void Dispose()
    {
        foreach (var collection in collections.Values)
            collection.Dispose();
    }

    /// <summary>Leaves a server running whose cache has the indexes that the queries ask for on first use.</summary>
    private async Task<ServedCollection> PrepareAsync(
        string path, SearchMethods methods, List<V1.Query> queries, IMessage? parameters)
    {
        bool isNew = !collections.TryGetValue(path, out var served);
        served ??= collections[path] = new ServedCollection(Path.Combine(folder, $"served-{Guid.NewGuid():N}"));
        await served.StartAsync(null, "--warm-up-seconds", "0");
        if (isNew)
            await served.ImportAsync(path);
        await served.BatchAsync(methods, queries, parameters);
        await served.SettleAsync();
        return served;
    }
}
