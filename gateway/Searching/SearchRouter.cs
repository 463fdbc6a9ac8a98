using GraphSieve.Graphs;
using GraphSieve.Hosting;
using Grpc.Core;

namespace GraphSieve.Gateway;

/// <summary>Answers a search: one shard's frames are passed on as they are, and those of several are merged.</summary>
internal sealed class SearchRouter(Backends backends)
{
    public async IAsyncEnumerable<Frame> AnswerAsync(Search search)
    {
        var backend = search.Family.BackendAmong(backends);
        int shards = await backend.CountShardsAsync(search.Call.CancellationToken);
        var frames = Ask(backend, shards, search);
        try
        {
            bool any;
            try
            {
                any = await frames.MoveNextAsync();
            }
            catch (GraphSieveException error) when (error.Fault == Fault.ShardUnavailable && backend.HasOtherLayoutThan(shards))
            {
                // The number of shards is being changed, and the old replicas may have gone just now.
                int other = await backend.CountShardsAsync(search.Call.CancellationToken);
                if (other == shards)
                    throw;
                frames = Ask(backend, other, search);
                any = await frames.MoveNextAsync();
            }
            catch (RpcException error) when (shards > 1 && error.ToProblem()?.Reason == Fault.UnknownProperty.Reason())
            {
                frames = Ask(backend, shards, await ShardProperties.CheckNamesAsync(backend, shards, search));
                any = await frames.MoveNextAsync();
            }

            for (; any; any = await frames.MoveNextAsync())
                yield return frames.Current;
        }
        finally
        {
            await frames.DisposeAsync();
        }
    }

    // Only the merge knows how to mark a shard as missing, so a search that allows that takes it even for one shard.
    private static IAsyncEnumerator<Frame> Ask(Backend backend, int shards, Search search) =>
        shards == 1 && !search.Options.AllowPartial
            ? backend.AskAsync(Shard.Whole, search).GetAsyncEnumerator()
            : ShardMerge.AnswerAsync(backend, shards, search).GetAsyncEnumerator();
}
