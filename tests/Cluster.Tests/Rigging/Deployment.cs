using GraphSieve.Gateway;
using GraphSieve.Ingestion;
using GraphSieve.Similarity;
using GraphSieve.Subgraph;
using GraphSieve.Supergraph;
using GraphSieve.Superimposed;

namespace GraphSieve.Cluster.Tests;

/// <summary>Starts the nodes of a test, and in the end stops them and removes their files.</summary>
public class Deployment : IAsyncLifetime
{
    private readonly List<Node> nodes = [];

    public string Folder { get; } = Directory.CreateTempSubdirectory("graphsieve-").FullName;

    public Node Ingestion { get; protected set; } = null!;

    public static IServerPart[] AllFamilies() =>
        [new SubgraphPart(), new SimilarityPart(), new SuperimposedPart(), new SupergraphPart()];

    public static string Urls(IEnumerable<Node> nodes) => string.Join(',', nodes.Select(node => node.Url).DefaultIfEmpty("none"));

    public virtual Task InitializeAsync() => Task.CompletedTask;

    /// <summary>A node that has not been started.</summary>
    public Node Add(Func<IServerPart[]> parts, params string[] args)
    {
        nodes.Add(new Node(parts, ["--data", Path.Combine(Folder, $"node{nodes.Count}"), .. args]));
        return nodes[^1];
    }

    public async Task<Node> StartIngestionAsync(params string[] args) =>
        Ingestion = await Add(() => [new IngestionPart()], args).StartAsync();

    /// <summary>A ready process of all the families.</summary>
    public async Task<Node> StartSearchAsync(int shard, int shards, IServerPart? extra = null, params string[] args)
    {
        var node = Add(() => [.. AllFamilies(), extra ?? new Extra()],
            ["--ingestion", Ingestion.Url, "--shard", $"{shard}", "--shards", $"{shards}", .. args]);
        await node.StartAsync();
        await node.ReadyAsync();
        return node;
    }

    public async Task<Node[]> StartShardsAsync(int shards, int replicas = 1, IServerPart? extra = null)
    {
        var started = new Node[shards * replicas];
        for (int index = 0; index < started.Length; index++)
            started[index] = await StartSearchAsync(index / replicas, shards, extra);
        return started;
    }

    /// <summary>A gateway that waits as long as it takes for each write to be searchable.</summary>
    public Task<Node> StartGatewayAsync(Node[] searchers, params string[] args) => Add(
        () => [new GatewayPart()],
        [
            "--ingestion", Ingestion.Url, "--write-wait-ms", "60000",
            .. Role.All.Skip(1).SelectMany(role => new[] { $"--{role.Name}", Urls(searchers) }), .. args,
        ]).StartAsync();

    public async Task DisposeAsync()
    {
        foreach (var node in Enumerable.Reverse(nodes))
            await node.DisposeAsync();
        Directory.Delete(Folder, recursive: true);
        string? error = nodes.SelectMany(node => node.Log.Errors).FirstOrDefault();
        Assert.True(error is null, error);
    }
}
