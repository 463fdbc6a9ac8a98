using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;
using Grpc.Core;
using Grpc.Core.Interceptors;

namespace GraphSieve.Search;

/// <summary>
/// Refuses a call whose sender takes this process for another shard, or for the whole, since the answer would be short and
/// look complete. One shard of several also says which collection it searched, so that the gateway never merges a dropped
/// collection with a later one of the same name.
/// </summary>
internal sealed class ShardCheck(Shard shard, Replica replica) : Interceptor
{
    private readonly string own = shard.ToString();
    private readonly string whole = Shard.Whole.ToString();

    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        Check(request, context);
        return continuation(request, context);
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation)
    {
        Check(request, context);
        return continuation(request, responseStream, context);
    }

    private void Check<TRequest>(TRequest request, ServerCallContext context)
    {
        bool isSearch = SearchRequests.IsSearch<TRequest>();
        if (!isSearch && request is not (V1.ListIndexesRequest or V1.ListPropertiesRequest))
            return;
        var http = context.GetHttpContext();
        if (((string?)http.Request.Headers[Shard.Header] ?? whole) != own)
        {
            throw new GraphSieveException(
                Fault.ShardUnavailable, $"this process holds shard {own}, which is not what was asked for: call the gateway");
        }

        if (shard.Count == 1 || SearchRequests.OptionsOf(request) is not { Collection: var name })
            return;

        // The search takes its snapshot between now and its first reply.
        string? before = UidOf(name);
        http.Response.OnStarting(() =>
        {
            string? after = UidOf(name);
            http.Response.Headers[Shard.CollectionHeader] = (before ?? after) == after ? after : $"changed in {own}";
            return Task.CompletedTask;
        });
    }

    private string? UidOf(string name) => replica.Find(name)?.Current.State.Uid;
}
