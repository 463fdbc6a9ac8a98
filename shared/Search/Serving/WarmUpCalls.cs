using Google.Protobuf;
using GraphSieve.Cluster.V1;
using Grpc.Core;

namespace GraphSieve.Search;

/// <summary>Sends the queries of a <see cref="WarmUpSearch"/> in turn, in each of the three kinds of call.</summary>
internal sealed class WarmUpCalls(
    CallInvoker invoker, Grpc.Core.CallOptions call, WarmUpSearch search, string collection, V1.Query[] queries)
{
    private const int QueriesOfABatch = 64, CallsOfAKind = 8;

    // These keep a query short in a collection of millions.
    private const int MaxHits = 4096;
    private const double TimeoutSeconds = 0.2;

    private int asked;

    public async Task RunRoundAsync()
    {
        if (queries.Length == 0)
            return;
        await ReadAllAsync(search.Methods.Batch, Next(QueriesOfABatch, threads: 1));
        await ReadAllAsync(search.Methods.Batch, Next(CallsOfAKind, threads: 0));
        for (int number = 0; number < CallsOfAKind; number++)
        {
            await invoker.AsyncUnaryCall(search.Methods.Page, null, call, Next(1, threads: 0));
            await ReadAllAsync(search.Methods.Stream, Next(1, threads: 0));
        }
    }

    private AnySearchRequest Next(int count, int threads) => new()
    {
        Queries = { Enumerable.Range(0, count).Select(_ => queries[asked++ % queries.Length]) },
        Options = new()
        {
            Collection = collection,
            Limit = MaxHits,
            TimeoutSeconds = TimeoutSeconds,
            AllowPartial = true,
            Threads = threads,
        },
        Parameters = search.Parameters.ToByteString(),
    };

    private async Task ReadAllAsync(Method<AnySearchRequest, AnySearchResponse> method, AnySearchRequest request)
    {
        using var stream = invoker.AsyncServerStreamingCall(method, null, call, request);
        await stream.ResponseStream.ReadAllAsync().CountAsync();
    }
}
