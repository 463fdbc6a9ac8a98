using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace GraphSieve.Cluster.Tests;

/// <summary>A server in the test's own process, on real loopback sockets. It keeps its port when it is started again.</summary>
public sealed class Node(Func<IServerPart[]> parts, string[] args) : IAsyncDisposable
{
    private readonly int port = Ports.Next();
    private WebApplication? app;
    private GrpcChannel? channel;

    public WebApplication App => app!;

    public string Url => $"{(args.Contains("--tls-cert") ? "https" : "http")}://127.0.0.1:{port}";

    public Uri Http => App.HttpAddress();

    /// <summary>Calls with no key.</summary>
    public CallInvoker Calls => (channel ??= Channels.Open(new Uri(Url))).CreateCallInvoker();

    public KeptLog Log { get; } = new();

    /// <param name="changed">Settings in place of the node's own.</param>
    public async Task<Node> StartAsync(params string[] changed)
    {
        app = ServerHost.Build(["--port", $"{port}", "--http-port", "0", .. args, .. changed], 0, [.. parts(), Log.Part]);
        await app.StartAsync();
        return this;
    }

    public Task ReadyAsync() =>
        Eventually.HoldsAsync(
            async () => await App.Services.GetRequiredService<Readiness>().WhyNotAsync(default), reason => reason is null);

    /// <summary>Cuts every connection, as the death of a process does.</summary>
    public Task KillAsync() => StopAsync(new CancellationToken(canceled: true));

    public async Task StopAsync(CancellationToken token = default)
    {
        if (Interlocked.Exchange(ref app, null) is not { } stopping)
            return;
        await stopping.StopAsync(token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        await stopping.DisposeAsync();
    }

    public async Task<string> MetricsAsync()
    {
        using var http = Ports.Client();
        return await http.GetStringAsync(new Uri(Http, "/metrics"));
    }

    public async ValueTask DisposeAsync()
    {
        channel?.Dispose();
        await KillAsync();
    }
}
