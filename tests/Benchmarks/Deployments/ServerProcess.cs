using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using GraphSieve.Cli;
using GraphSieve.Hosting;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;

namespace GraphSieve.Benchmarks;

/// <summary>One of the product's programs, running on a free loopback port.</summary>
internal sealed class ServerProcess : IDisposable
{
    private readonly Process process;
    private bool stopped;

    private ServerProcess(Process process, string url) =>
        (this.process, Url, Channel, Memory) = (process, url, Channels.Open(new Uri(url)), new PrivateMemoryPeak(process.Id));

    /// <summary>The <c>graphsieve</c> program.</summary>
    public static string Cli => PathOf("graphsieve");

    public string Url { get; }

    public GrpcChannel Channel { get; }

    public PrivateMemoryPeak Memory { get; }

    /// <summary>The program that imports into this server.</summary>
    public string Client { get; set; } = Cli;

    /// <summary>Starts the program, and returns when it says that it is ready.</summary>
    public static Task<ServerProcess> StartAsync(string program, params string[] args) => StartAsync(null, program, args);

    public static async Task<ServerProcess> StartAsync(MemoryLimit? limit, string program, params string[] args)
    {
        int port = FreePort();
        string[] words =
        [
            Path.IsPathRooted(program) ? program : PathOf(program), .. args,
            "--port", $"{port}", "--http-port", "0", "--log-level", "error",
        ];
        words = limit?.Around(words) ?? words;
        var server = new ServerProcess(Process.Start(words[0], words[1..]), DefaultPorts.Address(port));
        for (var clock = Stopwatch.StartNew(); !await server.IsReadyAsync(port); await Task.Delay(20))
        {
            if (server.process.HasExited || clock.Elapsed.TotalMinutes > 10)
            {
                server.Dispose();
                throw new InvalidOperationException($"{program} did not become ready.");
            }
        }

        return server;
    }

    /// <summary>Runs <c>graphsieve import</c> against this server, and returns the milliseconds that it took.</summary>
    public async Task<double> ImportAsync(string collection, params string[] paths)
    {
        long start = Stopwatch.GetTimestamp();

        // Real files have a few records that are refused.
        await Programs.RunWithLogAsync(".", Client, ["import", collection, .. paths, "--server", Url], ExitCodes.DoneInPart);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>Returns when no index of the collection, or none of that name, is being built.</summary>
    public async Task IndexedAsync(string collection, string? index = null)
    {
        var client = new V1.IndexService.IndexServiceClient(Channel);
        while ((await client.ListIndexesAsync(new() { Collection = collection })).Indexes
            .Any(status => status.State == V1.IndexState.Building && status.Name == (index ?? status.Name)))
        {
            await Task.Delay(25);
        }
    }

    /// <summary>Returns once the process has used next to no processor time for a while.</summary>
    public async Task IdleAsync(TimeSpan time)
    {
        for (var used = TimeSpan.FromDays(-1); process.TotalProcessorTime - used > time / 20; process.Refresh())
        {
            used = process.TotalProcessorTime;
            await Task.Delay(time);
        }
    }

    public void Dispose()
    {
        if (stopped)
            return;
        stopped = true;
        Memory.Dispose();
        Channel.Dispose();
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private static string PathOf(string program) =>
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? $"{program}.exe" : program);

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    /// <summary>It tries the bare port first, since a channel that fails to connect waits before it tries again.</summary>
    private async Task<bool> IsReadyAsync(int port)
    {
        try
        {
            using var probe = new TcpClient();
            await probe.ConnectAsync(IPAddress.Loopback, port);
            return (await new Health.HealthClient(Channel).CheckAsync(new())).Status
                == HealthCheckResponse.Types.ServingStatus.Serving;
        }
        catch (Exception error) when (error is SocketException or RpcException)
        {
            return false;
        }
    }
}
