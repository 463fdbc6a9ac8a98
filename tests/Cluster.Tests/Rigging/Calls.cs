using Google.Protobuf;
using GraphSieve.Cluster.V1;
using GraphSieve.Formats;

namespace GraphSieve.Cluster.Tests;

/// <summary>Short forms of the calls that tests make.</summary>
internal static class Calls
{
    public const string Name = "things";

    /// <summary>Any one vertex, which every record contains.</summary>
    public static Query Anything =>
        new() { Graph = new() { Vertices = { new Vertex { Wildcard = new() { AnyLabel = true } } } } };

    public static IngestionService.IngestionServiceClient Store(this CallInvoker calls) => new(calls);

    /// <summary>Small random graphs, whose ids sort differently by code point and by UTF-16 unit.</summary>
    public static Record[] Records(int count, int padding = 0)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(index => new Record
        {
            Id = $"{(index % 7) switch { 1 => "\uFF21", 2 => "\U0001F600", _ => "r" }}{index}",
            Graph = random.NextGraph(random.Next(2, 7), 0.2, connected: true).ToMessage(),
            Properties = { ["n"] = new() { Number = index }, ["pad"] = new() { Text = new string('x', padding) } },
        })];
    }

    public static async Task<long> FillAsync(this CallInvoker calls, IEnumerable<Record> records, string collection = Name)
    {
        await calls.Store().CreateCollectionAsync(new() { Collection = collection });
        return (await calls.Store().PutRecordsAsync(new() { Collection = collection, Records = { records } })).Revision;
    }

    public static AnySearchRequest Request(Query? query = null, SearchOptions? options = null, IMessage? parameters = null)
    {
        options = options?.Clone() ?? new();
        options.Collection = options.Collection.Length > 0 ? options.Collection : Name;
        var encoded = parameters?.ToByteString() ?? ByteString.Empty;
        return new() { Queries = { query ?? Anything }, Options = options, Parameters = encoded };
    }

    public static async Task<SearchResult> PageAsync(
        this CallInvoker calls, AnySearchRequest request, SearchMethods? family = null) =>
        (await calls.AsyncUnaryCall((family ?? SearchMethods.Subgraph).Page, null, new(deadline: Eventually.Deadline), request))
            .Result;

    public static async Task<long> CountAsync(this CallInvoker calls) =>
        (await calls.PageAsync(Request(options: new() { CountOnly = true }))).Summary.Count;

    /// <summary>One response for each query, with all of its runs joined.</summary>
    public static async Task<List<AnySearchResponse>> StreamAsync(
        this CallInvoker calls, Method<AnySearchRequest, AnySearchResponse> method, AnySearchRequest request)
    {
        using var call = calls.AsyncServerStreamingCall(method, null, new(deadline: Eventually.Deadline), request);
        List<AnySearchResponse> answers = [];
        await foreach (var response in call.ResponseStream.ReadAllAsync())
        {
            if (answers is [.., { Result.Summary: null, Error: null } open])
                open.MergeFrom(response);
            else
                answers.Add(response);
        }

        return answers;
    }

    public static async Task<(StatusCode Code, Problem? Problem)> FailureAsync(Func<Task> call)
    {
        var error = await Assert.ThrowsAsync<RpcException>(call);
        return (error.StatusCode, error.ToProblem());
    }

    /// <summary>The result without what may differ between two searches that are both right.</summary>
    public static SearchResult? Bare(this SearchResult? result)
    {
        result?.Summary.Counters = null;
        if (result?.Summary.QueryGraph?.Edges is { } edges)
        {
            foreach (var edge in edges)
                (edge.Source, edge.Target) = (Math.Min(edge.Source, edge.Target), Math.Max(edge.Source, edge.Target));
            Edge[] sorted = [.. edges.OrderBy(edge => (edge.Source, edge.Target))];
            edges.Clear();
            edges.AddRange(sorted);
        }

        return result;
    }
}
