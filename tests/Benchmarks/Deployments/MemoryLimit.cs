namespace GraphSieve.Benchmarks;

/// <summary>
/// A Linux control group that bounds the memory of the programs started in it, page cache included, as a container's limit does.
/// It lies under this process's own group, so it can only narrow what that allows.
/// </summary>
internal sealed class MemoryLimit : IDisposable
{
    private readonly string folder;

    private MemoryLimit(string folder) => this.folder = folder;

    /// <summary>Null if this process may not make such a group.</summary>
    public static MemoryLimit? Of(long bytes)
    {
        string[][] groups =
            OperatingSystem.IsLinux() ? [.. File.ReadLines("/proc/self/cgroup").Select(line => line.Split(':'))] : [];
        var (parent, setting) = Array.Find(groups, group => group[1] == "memory") is { } versionOne
            ? ($"/sys/fs/cgroup/memory{versionOne[2]}", "memory.limit_in_bytes")
            : ($"/sys/fs/cgroup{groups.LastOrDefault()?[2]}", "memory.max");
        if (!File.Exists(Path.Combine(parent, setting)))
            return null;
        var limit = new MemoryLimit(Path.Combine(parent, $"graphsieve-benchmark-{Environment.ProcessId}"));
        try
        {
            Directory.CreateDirectory(limit.folder);
            File.WriteAllText(Path.Combine(limit.folder, setting), $"{bytes}");
            return limit;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            limit.Dispose();
            return null;
        }
    }

    /// <summary>Takes the files out of the page cache, where they would be at hand without counting towards the limit.</summary>
    public static async Task EvictAsync(IEnumerable<FileInfo> files)
    {
        foreach (var file in files)
        {
            await Programs.RunAsync(".", "sync", file.FullName);
            await Programs.RunAsync(".", "dd", $"if={file.FullName}", "iflag=nocache", "count=0");
        }
    }

    /// <summary>The words that run a command inside the group.</summary>
    public string[] Around(params string[] command) =>
        ["/bin/sh", "-c", "echo $$ > \"$0\" && exec \"$@\"", Path.Combine(folder, "cgroup.procs"), .. command];

    public void Dispose()
    {
        if (Directory.Exists(folder))
            Directory.Delete(folder);
    }
}
