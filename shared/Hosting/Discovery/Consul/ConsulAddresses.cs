using System.Runtime.CompilerServices;
using Consul;
using Microsoft.Extensions.Logging;

namespace GraphSieve.Hosting;

/// <summary>Follows a role's entries in Consul with blocking queries. While Consul is away, the last addresses stay.</summary>
internal sealed class ConsulAddresses(ConsulAgent agent, Role role, ILogger log) : IAddressSource
{
    private static readonly TimeSpan Wait = TimeSpan.FromSeconds(55), Patience = TimeSpan.FromSeconds(75);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250), PauseAfterFailure = TimeSpan.FromSeconds(1);

    private ulong index;
    private bool failing;

    /// <summary>Consul's rules: an index that goes backwards starts over, and one of zero would never block.</summary>
    public static ulong NextIndex(ulong previous, ulong returned) =>
        returned < previous && previous > 1 ? 0 : Math.Max(returned, 1);

    public async IAsyncEnumerable<IReadOnlyList<PeerAddress>> WatchAsync([EnumeratorCancellation] CancellationToken token)
    {
        using var client = agent.Open();
        IReadOnlyList<PeerAddress> known = [];
        while (true)
        {
            yield return known = await QueryAsync(client, token) ?? known;
            await Task.Delay(failing ? PauseAfterFailure : Pause, token);
        }
    }

    private static PeerAddress AddressOf(ServiceEntry entry)
    {
        string host = string.IsNullOrEmpty(entry.Service.Address) ? entry.Node.Address : entry.Service.Address;
        bool tls =
            entry.Service.Meta is { } meta && meta.TryGetValue(ConsulAgent.SchemeKey, out string? scheme) && scheme == "https";
        return new PeerAddress(new UriBuilder(tls ? "https" : "http", host, entry.Service.Port).Uri);
    }

    private static bool IsInMaintenance(ServiceEntry entry) => (entry.Checks ?? []).Select(check => check.CheckID)
        .Any(id => id == "_node_maintenance" || id.StartsWith("_service_maintenance", StringComparison.Ordinal));

    // Entries whose check fails are kept, since the replica's own answer to a probe is fresher than Consul's view of it.
    private async Task<PeerAddress[]?> QueryAsync(ConsulClient client, CancellationToken token)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(token);
        limit.CancelAfter(Patience);
        try
        {
            var options = new QueryOptions { WaitIndex = index, WaitTime = Wait };
            var result = await client.Health.Service(agent.NameOf(role), "", passingOnly: false, options, limit.Token);
            PeerAddress[] addresses = [.. result.Response.Where(entry => !IsInMaintenance(entry)).Select(AddressOf)];
            (index, failing) = (NextIndex(index, result.LastIndex), false);
            return addresses;
        }
        catch (Exception error) when (!token.IsCancellationRequested)
        {
            if (!failing)
                log.LookupFailed($"{agent.NameOf(role)} in Consul", agent.Explain(error));
            (index, failing) = (0, true);
            return null;
        }
    }
}
