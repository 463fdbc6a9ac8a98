using System.Diagnostics;

namespace GraphSieve.Benchmarks;

/// <summary>Runs other programs.</summary>
internal static class Programs
{
    /// <summary>The path of a file in this project's <c>Peers</c> folder.</summary>
    public static string Script(string name) => Path.Combine(AppContext.BaseDirectory, "Peers", name);

    /// <summary>Runs a program to its end, and returns what it printed.</summary>
    public static async Task<string> RunAsync(string folder, string program, params IEnumerable<string> args) =>
        (await RunWithLogAsync(folder, program, args)).Output;

    /// <summary>Runs a program to its end, and returns its standard output and its standard error.</summary>
    /// <param name="allowedCode">An exit code besides 0 that is no failure.</param>
    public static async Task<(string Output, string Log)> RunWithLogAsync(
        string folder, string program, IEnumerable<string> args, int allowedCode = 0)
    {
        using var process = Process.Start(new ProcessStartInfo(program, args)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return process.ExitCode == 0 || process.ExitCode == allowedCode
            ? (await output, await error)
            : throw new InvalidOperationException($"{program} exited with {process.ExitCode}: {await error}");
    }
}
