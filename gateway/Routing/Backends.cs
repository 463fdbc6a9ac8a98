using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Gateway;

/// <summary>The services behind the gateway. It is ready when each of them has a ready replica of every shard.</summary>
internal sealed class Backends : IReadiness
{
    private readonly List<Backend> all = [];

    public Backends(PeerDirectory directory, ProcessMetrics metrics)
    {
        foreach (var role in Role.All)
        {
            if (directory.Watch(role) is { } peers)
                all.Add(new Backend(peers, metrics));
        }

        metrics.AddGauge("graphsieve_replicas", "Replicas that the gateway knows of.", ["role", "state"], () => all.SelectMany(
            backend => backend.Peers.All.Select(peer => new GaugeValue(1, backend.Role.Name, peer.IsReady ? "ready" : "away"))));
        metrics.AddGauge("graphsieve_missing_shards", "Shards that have no ready replica.", ["role"], () => all.Select(
            backend => new GaugeValue(backend.Missing().Count(), backend.Role.Name)));
    }

    public IEnumerable<Backend> Searching => all.Where(backend => backend.Role != Role.Ingestion);

    public IEnumerable<string> CollectionFaults =>
        Searching.SelectMany(backend => backend.Peers.All).SelectMany(peer => peer.CollectionFaults).Distinct();

    public Backend? Find(Role role) => all.Find(backend => backend.Role == role);

    public Backend Of(Role role) =>
        Find(role) ?? throw new GraphSieveException(Fault.Unavailable, $"this deployment has no {role.Name} service");

    public async ValueTask<string?> WhyNotReadyAsync(CancellationToken token)
    {
        foreach (var backend in all)
        {
            await backend.CountShardsAsync(token);
            if (backend.Missing().ToList() is [var shard, ..])
                return backend.Unreachable(shard).Message;
        }

        return null;
    }
}
