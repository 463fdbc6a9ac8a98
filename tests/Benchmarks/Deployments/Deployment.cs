namespace GraphSieve.Benchmarks;

/// <summary>Ingestion, the Subgraph service and the gateway, each a process of its own.</summary>
internal sealed class Deployment(ServerProcess ingestion, ServerProcess subgraph, ServerProcess gateway) : IDisposable
{
    public ServerProcess Gateway => gateway;

    public static async Task<Deployment> StartAsync(string folder)
    {
        var ingestion = await ServerProcess.StartAsync("GraphSieve.Ingestion", "--data", folder);
        var subgraph = await ServerProcess.StartAsync("GraphSieve.Subgraph", "--data", folder, "--ingestion", ingestion.Url);
        var gateway = await ServerProcess.StartAsync(
            "GraphSieve.Gateway", "--ingestion", ingestion.Url, "--subgraph", subgraph.Url, "--similarity", "none",
            "--superimposed", "none", "--supergraph", "none");
        return new Deployment(ingestion, subgraph, gateway);
    }

    public void Dispose()
    {
        gateway.Dispose();
        subgraph.Dispose();
        ingestion.Dispose();
    }
}
