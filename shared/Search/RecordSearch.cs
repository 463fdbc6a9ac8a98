using Google.Protobuf;
using GraphSieve.Graphs;

namespace GraphSieve.Search;

/// <summary>
/// One search of a collection in this process, with one record after another as its query. The records have been read
/// already, and no message is made of a query or a hit. Any thread may ask.
/// </summary>
public sealed class RecordSearch
{
    private readonly SearchCall call;

    private RecordSearch(SearchCall call) => this.call = call;

    public static async Task<RecordSearch> OpenAsync(
        StandaloneCollection collection, IMessage parameters, double timeoutSeconds, CancellationToken token)
    {
        var options = new V1.SearchOptions { Collection = collection.Name, TimeoutSeconds = timeoutSeconds, Threads = 1 };
        return new(await collection.Pipeline.OpenAsync(collection.Family, options, parameters, paged: false, queries: 1, token));
    }

    /// <summary>The ids of the hits of a molecule or a plain graph.</summary>
    /// <exception cref="GraphSieveException">If the search refuses the query, or runs out of time.</exception>
    public async ValueTask<string[]> HitsAsync(GraphRecord record, CancellationToken token)
    {
        var query = QueryGraph.Of(record.Graph);
        query.Source = (record.Source, record.Notation);
        var hits = (await call.AnswerAsync(query, token)).Hits!;
        return hits.Count == 0 ? [] : [.. hits.InOrder().Select(found => found.Segment.Id(found.Ordinal))];
    }
}
