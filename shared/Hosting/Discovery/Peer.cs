using GraphSieve.Cluster.V1;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.Extensions.Logging;

namespace GraphSieve.Hosting;

/// <summary>One replica in another process, and what it last said of itself.</summary>
public sealed class Peer : IDisposable
{
    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(5);

    private readonly Role role;
    private readonly GrpcChannel channel;
    private readonly ILogger log;
    private readonly Lock gate = new();
    private volatile State state = new(null, "it has not been asked yet");
    private Task probe = Task.CompletedTask;
    private bool logged, disposed;
    private int calls;

    internal Peer(Role role, Uri address, ChannelSecurity security, ILogger log)
    {
        (this.role, Address, channel, this.log) = (role, address, Channels.Open(address, security), log);
        Invoker = channel.CreateCallInvoker();
    }

    public Uri Address { get; }

    public CallInvoker Invoker { get; }

    /// <summary>The shard that it holds. Null until it has answered once.</summary>
    public Shard? Shard => state.Shard;

    /// <summary>Why it should get no calls. Null if it is ready.</summary>
    internal string? Trouble => state.Trouble;

    public bool IsReady => Trouble is null;

    /// <summary>What it last said of its failed and damaged collections.</summary>
    public IReadOnlyList<string> CollectionFaults => state.Faults ?? [];

    /// <summary>This process's calls to it that are under way.</summary>
    public int Calls => calls;

    /// <summary>Whether the last few probes got no answer in time, so that the next is not worth waiting for.</summary>
    internal bool IsSilent => state.Unanswered >= 3;

    /// <summary>What went wrong with a call, without the client library's wrapping.</summary>
    public static string Explain(Exception error) => error is RpcException { Status: var status }
        ? status.DebugException?.GetBaseException().Message ?? (status.Detail.Length > 0 ? status.Detail : $"{status.StatusCode}")
        : error.Message;

    /// <summary>Counts a call until the result is disposed.</summary>
    public IDisposable BeginCall()
    {
        Interlocked.Increment(ref calls);
        return new Call(this);
    }

    /// <summary>Keeps calls away until it next says that it is ready.</summary>
    public void MarkAway(string reason) => Set(new State(Shard, reason));

    /// <summary>Asks what it holds and whether it is ready, or joins the question that is under way. It never fails.</summary>
    public Task ProbeAsync()
    {
        lock (gate)
            return probe.IsCompleted ? probe = Task.Run(async () => Set(await AskAsync())) : probe;
    }

    public void Dispose()
    {
        lock (gate)
            disposed = true;
        channel.Dispose();
    }

    private async Task<State> AskAsync()
    {
        try
        {
            var member = await new MemberService.MemberServiceClient(Invoker)
                .DescribeAsync(new(), deadline: DateTime.UtcNow + ProbeTimeout);
            var shard = role == Role.Ingestion ? Hosting.Shard.Whole : new Shard(member.Shard, member.ShardCount);
            return member.Roles.Contains(role.Name)
                ? new State(shard, member.NotReady.Length > 0 ? member.NotReady : null, Faults: member.CollectionFaults)
                : new State(null, $"it runs {string.Join(", ", member.Roles)}, not {role.Name}");
        }
        catch (Exception error)
        {
            return (error as RpcException)?.StatusCode switch
            {
                StatusCode.Unauthenticated or StatusCode.PermissionDenied =>
                    new State(Shard, "it refuses this process's --cluster-secret"),
                StatusCode.Unimplemented => new State(null, $"it is not a {role.Name} service"),
                StatusCode.DeadlineExceeded => new State(Shard, "it does not answer", state.Unanswered + 1),
                _ => new State(Shard, Explain(error)),
            };
        }
    }

    private void Set(State next)
    {
        lock (gate)
        {
            bool isNews = !disposed && (!logged || IsReady != next.Trouble is null || Shard != next.Shard);
            (state, logged) = (next, true);
            if (isNews && next.Trouble is { } reason)
                log.PeerAway(role.Name, Address, reason);
            else if (isNews && next.Shard is { } shard)
                log.PeerReady(role.Name, Address, shard.Index, shard.Count);
        }
    }

    private sealed record State(Shard? Shard, string? Trouble, int Unanswered = 0, IReadOnlyList<string>? Faults = null);

    private sealed class Call(Peer peer) : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref peer.calls);
    }
}
