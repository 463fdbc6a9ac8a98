using GraphSieve.Graphs;
using GraphSieve.Hosting;
using Grpc.Core;

namespace GraphSieve.Gateway;

/// <summary>
/// One call's way through the replicas of a shard. Each ready one is tried once. Those that could not be reached are then
/// probed, and get a second try if they answer, as one does that was restarted behind an old connection.
/// </summary>
internal sealed class Failover(Backend backend, Shard? shard, CallOptions options, ProcessMetrics metrics)
{
    private const string DetailsTrailer = "grpc-status-details-bin";

    /// <summary>The replicas that answered, and could not take the call.</summary>
    private readonly List<Peer> refusing = [];
    private readonly List<Peer> unreachable = [];
    private GraphSieveException? refusal;
    private bool refreshed;

    /// <summary>They tell the replica which shard it is taken for, so that it refuses if it has become another.</summary>
    public CallOptions Options { get; } = shard is { Count: > 1 } part
        ? options.WithHeaders([.. options.Headers ?? Metadata.Empty, new Metadata.Entry(Shard.Header, part.ToString())])
        : options;

    /// <summary>What the gateway's caller should get for a failure that no other replica would mend.</summary>
    public static RpcException Passed(RpcException error)
    {
        Metadata details = [];
        if (error.Trailers.Get(DetailsTrailer) is { } entry)
            details.Add(entry);
        return new RpcException(new Status(error.StatusCode, error.Status.Detail), details);
    }

    /// <summary>Whether the replica went away, or never heard of the call.</summary>
    public static bool IsLoss(Exception error) => error is not RpcException rpc || (rpc.Trailers.Get(DetailsTrailer) is null
        && rpc.StatusCode != StatusCode.DeadlineExceeded
        && (rpc.StatusCode is StatusCode.Unavailable or StatusCode.Cancelled || rpc.Status.DebugException is not null));

    /// <exception cref="GraphSieveException">If no replica is left to try.</exception>
    public async ValueTask<Peer> NextAsync()
    {
        if (Pick() is { } peer)
            return peer;
        if (!refreshed)
        {
            refreshed = true;
            unreachable.Clear();
            await backend.Peers.RefreshAsync(() => Pick() is not null, options.CancellationToken);
        }

        return Pick() ?? throw (refusal is not null && (refusal.Fault == Fault.Overloaded || backend.Role == Role.Ingestion)
            ? refusal
            : backend.Unreachable(shard, refusal?.Message));
    }

    public bool HasAlternativeTo(Peer peer) => backend.Peers.Pick(shard, except: [peer]) is not null;

    /// <summary>Forgets the failures so far. A long call that makes progress may outlive many restarts.</summary>
    public void Reset()
    {
        refusing.Clear();
        unreachable.Clear();
        (refusal, refreshed) = (null, false);
    }

    /// <summary>Returns if another replica may do better, and else throws the error that the caller should get.</summary>
    public void Absorb(Peer peer, Exception error)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        if (IsLoss(error))
        {
            if (options.IsOutOfTime())
                throw new RpcException(new Status(StatusCode.DeadlineExceeded, "the call's deadline passed"));
            peer.MarkAway(Peer.Explain(error));
            unreachable.Add(peer);
        }
        else
        {
            refusal = RefusalOf((RpcException)error) ?? throw Passed((RpcException)error);
            refusing.Add(peer);
        }

        metrics.CountFailover(backend.Role);
    }

    private static GraphSieveException? RefusalOf(RpcException error) => error.ToProblem()?.ToException() switch
    {
        { Fault: Fault.Unavailable or Fault.ShardUnavailable or Fault.Overloaded } refusal => refusal,

        // A denial that names a field is about the caller's request, and goes back to the caller.
        { Fault: Fault.Unauthenticated or Fault.PermissionDenied, Field: null } =>
            new(Fault.Unavailable, "a replica refuses the gateway's --cluster-secret"),
        _ => null,
    };

    private Peer? Pick() => backend.Peers.Pick(shard, unreachable.Count == 0 ? refusing : [.. refusing, .. unreachable]);
}
