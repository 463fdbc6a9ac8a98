namespace GraphSieve.Benchmarks;

/// <summary>The <c>graphsieve</c> program as the README installs it, which starts faster than a plain build.</summary>
internal static class PrecompiledProgram
{
    /// <summary>Builds it once for a run, from the checkout that the benchmark was built in, and returns its path.</summary>
    public static async Task<string> PathAsync(Bench bench)
    {
        string root = AppContext.BaseDirectory, folder = Path.Combine(bench.Scratch, "precompiled");
        string program = Path.Combine(folder, Path.GetFileName(ServerProcess.Cli));
        if (File.Exists(program))
            return program;
        while (!File.Exists(Path.Combine(root, "Microservices.sln")))
            root = Path.GetDirectoryName(root) ?? throw new InvalidOperationException("The benchmark is not inside a checkout.");
        await Programs.RunAsync(root, "dotnet", "publish", "cli", "-o", folder, "-p:Precompile=true", "--disable-build-servers");
        return program;
    }
}
