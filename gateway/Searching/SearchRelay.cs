using GraphSieve.Cluster.V1;
using Grpc.AspNetCore.Server.Model;
using Grpc.Core;

namespace GraphSieve.Gateway;

/// <summary>Serves the search calls of every family over gRPC, with their answers as frames.</summary>
internal sealed class SearchRelay(SearchRouter router)
{
    private const int MostBuffered = 16;

    private static readonly WriteOptions Buffered = new(WriteFlags.BufferHint);

    private async Task<Frame> PageAsync(Family family, AnySearchRequest request, ServerCallContext context) =>
        await router.AnswerAsync(new Search(family, family.Page, request, Backend.OptionsOf(context))).FirstAsync();

    /// <summary>A frame shares a network write with the next if that has arrived already, and never waits for it.</summary>
    private async Task RelayAsync(
        Family family, Method<AnySearchRequest, Frame> method, AnySearchRequest request, IServerStreamWriter<Frame> stream,
        ServerCallContext context)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken);
        var search = new Search(family, method, request, Backend.OptionsOf(context).WithCancellationToken(ended.Token));
        await using var frames = router.AnswerAsync(search).GetAsyncEnumerator();
        var next = frames.MoveNextAsync().AsTask();
        try
        {
            for (int buffered = 0; await next;)
            {
                var frame = frames.Current;
                next = frames.MoveNextAsync().AsTask();
                buffered = next.IsCompleted ? (buffered + 1) % MostBuffered : 0;
                stream.WriteOptions = buffered > 0 ? Buffered : null;
                await stream.WriteAsync(frame);
            }
        }
        finally
        {
            // An iterator cannot be disposed while it runs.
            await ended.CancelAsync();
            await ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    internal sealed class Methods : IServiceMethodProvider<SearchRelay>
    {
        public void OnServiceMethodDiscovery(ServiceMethodProviderContext<SearchRelay> context)
        {
            foreach (var family in Family.All)
            {
                context.AddUnaryMethod(family.Page, [], (relay, request, call) => relay.PageAsync(family, request, call));
                foreach (var method in family.Methods.HasQueries ? [family.Stream, family.Batch] : new[] { family.Stream })
                {
                    context.AddServerStreamingMethod(
                        method, [], (relay, request, stream, call) => relay.RelayAsync(family, method, request, stream, call));
                }
            }
        }
    }
}
