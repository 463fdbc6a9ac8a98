namespace GraphSieve.Segments;

/// <summary>
/// Notices when another program damages a cache file. A file's checksums are verified when it is mapped, but a later change
/// shows through the mapping, and reading past the end of a file that was cut short would end the process.
/// </summary>
/// <remarks>Deleting or replacing a file does no harm, since a mapping keeps the file that it was made of.</remarks>
/// <param name="onDamage">Is given the damaged file's path.</param>
internal sealed class CacheWatch(string root, Action<string> onDamage, Action<string> warn) : IDisposable
{
    private readonly Lock gate = new();
    private FileSystemWatcher? watcher;
    private bool hasStopped;

    /// <summary>Starts watching, unless it does already.</summary>
    /// <param name="isNewFolder">The folder has just been made, so an earlier watch of its path sees nothing.</param>
    public void Start(bool isNewFolder)
    {
        lock (gate)
        {
            if (hasStopped || (watcher is not null && !isNewFolder))
                return;
            var earlier = watcher;
            try
            {
                watcher = new FileSystemWatcher(root) { IncludeSubdirectories = true, NotifyFilter = NotifyFilters.LastWrite };
                watcher.Changed += (_, change) => Check(change.FullPath);
                watcher.EnableRaisingEvents = true;
            }
            catch (ArgumentException)
            {
                // The folder has been deleted again, and the next write brings it back.
            }
            catch (IOException error)
            {
                hasStopped = true;
                warn($"The cache cannot be watched, so damage to it is found only at the next start: {error.Message}");
            }

            earlier?.Dispose();
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            hasStopped = true;
            watcher?.Dispose();
        }
    }

    private void Check(string path)
    {
        if (!path.EndsWith(CacheFile.TemporarySuffix, StringComparison.Ordinal) && File.Exists(path) && CacheFile.IsDamaged(path))
            onDamage(path);
    }
}
