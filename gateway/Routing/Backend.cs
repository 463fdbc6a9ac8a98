using GraphSieve.Graphs;
using GraphSieve.Hosting;
using Grpc.Core;

namespace GraphSieve.Gateway;

/// <summary>
/// One service's replicas. The gateway is never told the number of shards: each replica says which shard of how many it
/// holds, and a call uses replicas that agree on the number. Two numbers can therefore run side by side.
/// </summary>
internal sealed class Backend(Peers peers, ProcessMetrics metrics)
{
    public Peers Peers => peers;

    public Role Role => peers.Role;

    public static IEnumerable<Shard> Shards(int count) => Enumerable.Range(0, count).Select(index => new Shard(index, count));

    /// <summary>The options of a call to a replica: the caller's name, deadline and cancellation.</summary>
    public static CallOptions OptionsOf(ServerCallContext context) => new(
        Caller.Current is { } caller ? new Metadata { { Caller.Header, caller.Name } } : null, context.Deadline,
        context.CancellationToken);

    /// <summary>The number of shards of which the largest part is ready; of two such numbers, the greater.</summary>
    public (int Count, bool IsWhole) Layout()
    {
        (double Part, int Count) best = (0, 1);
        int tried = 0;
        foreach (var peer in peers.All)
        {
            if (peer.Shard is not { Count: var count } || count == tried)
                continue;
            int ready = 0;
            for (int index = 0; index < count; index++)
                ready += peers.Pick(new Shard(index, count), except: []) is null ? 0 : 1;
            var layout = ((double)ready / count, count);
            (best, tried) = (layout.CompareTo(best) > 0 ? layout : best, count);
        }

        return (best.Count, best.Part == 1);
    }

    /// <summary>
    /// The number of shards for a call to use. If a shard seems to be missing, its replicas are first asked again.
    /// </summary>
    public async ValueTask<int> CountShardsAsync(CancellationToken token)
    {
        if (Layout() is (var count, true))
            return count;
        await peers.RefreshAsync(() => Layout().IsWhole, token);
        return Layout().Count;
    }

    public bool HasOtherLayoutThan(int count) => peers.All.Any(peer => peer.Shard?.Count != count);

    public IEnumerable<Shard> Missing() => Shards(Layout().Count).Where(shard => peers.Pick(shard, except: []) is null);

    public Failover Failover(Shard? shard, CallOptions options) => new(this, shard, options, metrics);

    /// <summary>Makes a unary call that is safe to repeat, on one replica after another until one answers.</summary>
    /// <param name="shard">Null if a replica of any shard will do.</param>
    public async Task<T> CallAsync<T>(Shard? shard, CallOptions options, Func<CallInvoker, CallOptions, Task<T>> call)
    {
        var failover = Failover(shard, options);
        while (true)
        {
            var peer = await failover.NextAsync();
            using var counted = peer.BeginCall();
            try
            {
                return await call(peer.Invoker, failover.Options);
            }
            catch (Exception error) when (error is RpcException or ObjectDisposedException)
            {
                failover.Absorb(peer, error);
            }
        }
    }

    public GraphSieveException Unreachable(Shard? shard, string? reason = null) => Role == Role.Ingestion || shard is null
        ? new(Fault.Unavailable, $"no {Role.Name} replica is ready ({reason ?? peers.Explain(shard)})")
        : new(Fault.ShardUnavailable, $"no replica of {Role.Name} shard {shard} is ready ({reason ?? peers.Explain(shard)})");
}
