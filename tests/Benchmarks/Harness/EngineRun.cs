using Google.Protobuf;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Benchmarks;

/// <summary>An engine, with its index built, that answers a list of queries on one thread as often as it is asked to.</summary>
internal sealed class EngineRun(SearchCall call, IReadOnlyList<QueryGraph> queries)
{
    private readonly Answer[] answers = new Answer[queries.Count];

    public static async Task<EngineRun> OpenAsync(
        StandaloneCollection collection, IReadOnlyList<QueryGraph> queries, string engine, IMessage? parameters = null)
    {
        var options = new V1.SearchOptions { Collection = collection.Name, Engine = engine, Threads = 1, TimeoutSeconds = 3600 };
        var call = await collection.Pipeline.OpenAsync(
            collection.Family, options, parameters, paged: false, queries.Count, CancellationToken.None);
        await call.AnswerAsync(queries[0], CancellationToken.None);
        return new EngineRun(call, queries);
    }

    /// <summary>The hits and counters of one pass, which is not timed.</summary>
    public static async Task<Timing> OnceAsync(
        StandaloneCollection collection, IReadOnlyList<QueryGraph> queries, string engine, IMessage? parameters = null)
    {
        var run = await OpenAsync(collection, queries, engine, parameters);
        await run.PassAsync();
        return run.Result(double.NaN);
    }

    public async Task PassAsync()
    {
        for (int index = 0; index < queries.Count; index++)
            answers[index] = await call.AnswerAsync(queries[index], CancellationToken.None);
    }

    /// <summary>The hits and counters of the last pass.</summary>
    public Timing Result(double millisecondsOfPass) => new(
        millisecondsOfPass / queries.Count,
        [.. answers.Select(answer => answer.Hits!.InOrder().Select(hit => (hit.Segment.Id(hit.Ordinal), hit.Distance)).ToList())],
        [.. answers.Select(answer => answer.Counters)]);
}
