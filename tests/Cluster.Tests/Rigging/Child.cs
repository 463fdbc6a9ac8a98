using System.Collections.Concurrent;
using System.Diagnostics;

namespace GraphSieve.Cluster.Tests;

/// <summary>A real process that a test starts, and may kill and start again. Its output is kept.</summary>
internal sealed class Child(string program, IEnumerable<string> args, IDictionary<string, string>? variables = null) : IDisposable
{
    /// <summary>Set to 0, it keeps the runtime from profiling hot code, which costs a brief server more than it saves.</summary>
    public const string Profiling = "DOTNET_TieredPGO";

    /// <summary>The most that the heap may hold, as a hexadecimal number of bytes.</summary>
    public const string HeapLimit = "DOTNET_GCHeapHardLimit";

    private readonly ConcurrentQueue<string> lines = [];
    private Process? process;

    public IReadOnlyCollection<string> Lines => lines;

    public string Output => string.Join('\n', lines);

    public bool HasExited => process!.HasExited;

    /// <summary>One of the product's servers, such as "Gateway".</summary>
    public static Child Server(string name, IEnumerable<string> args, IDictionary<string, string>? variables = null) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, $"GraphSieve.{name}.dll"), .. args], variables);

    /// <summary>Runs a program that must succeed, and returns its output.</summary>
    public static async Task<string> RunAsync(string program, params string[] args)
    {
        using var child = new Child(program, args).Start();
        Assert.True(await child.ExitAsync() == 0, child.Output);
        return child.Output;
    }

    /// <summary>The same program, to be started in a network namespace if one is given.</summary>
    public Child In(NetworkNamespace? network) =>
        network is null ? this : new("ip", ["netns", "exec", network.Name, program, .. args], variables);

    public Child Start()
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (string name in start.Environment.Keys.Where(name => name.StartsWith("GRAPHSIEVE_", StringComparison.Ordinal))
            .ToList())
            start.Environment.Remove(name);
        foreach (var (name, value) in variables ?? new Dictionary<string, string>())
            start.Environment[name] = value;
        process?.Dispose();
        process = Process.Start(start)!;
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return this;
    }

    public async Task<int> ExitAsync(TimeSpan? patience = null)
    {
        await process!.WaitForExitAsync().WaitAsync(patience ?? Eventually.Patience);
        return process.ExitCode;
    }

    /// <summary>Sends SIGTERM, and returns the exit code.</summary>
    public async Task<int> TerminateAsync()
    {
        await RunAsync("sh", "-c", $"kill -TERM {process!.Id}");
        return await ExitAsync();
    }

    /// <summary>Waits until the process answers a GET with success.</summary>
    public async Task AnswersAsync(string url)
    {
        using var http = Ports.Client();
        await Eventually.HoldsAsync(TryAsync, trouble => trouble is null);

        async Task<string?> TryAsync()
        {
            Assert.False(HasExited, Output);
            try
            {
                using var response = await http.GetAsync(new Uri(url));
                return response.IsSuccessStatusCode ? null : Output;
            }
            catch (HttpRequestException)
            {
                return Output;
            }
        }
    }

    public void Kill()
    {
        process?.Kill(entireProcessTree: true);
        process?.WaitForExit(Eventually.Patience);
    }

    public void Dispose()
    {
        Kill();
        process?.Dispose();
        process = null;
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is { } text)
            lines.Enqueue(text);
    }
}
