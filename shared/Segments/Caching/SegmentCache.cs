using System.Collections.Concurrent;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// One collection's folder of cache files: a file for each segment and index, and a <see cref="Manifest"/>. Large segments and
/// their indexes are read from these files in place. Nothing in the folder is needed: what cannot be read is reported and
/// rebuilt, and what cannot be written stays in memory.
/// </summary>
internal sealed class SegmentCache(string folder, ReplicaOptions options, CacheWatch? watch)
{
    private const string ManifestName = "manifest";

    // The content of each file that is known to be good, so that each is written once.
    private readonly ConcurrentDictionary<string, string> contentByFile = [];

    // Segments on their way into a snapshot, whose files must outlast a save.
    private readonly ConcurrentDictionary<Guid, bool> pending = [];
    private int damages;
    private volatile bool isFailing, isDeleted;

    /// <summary>False while the first round of a new collection is filling the folder.</summary>
    public bool HasCollection { get; set; }

    /// <summary>How many times a file was found to be damaged while it may have been mapped.</summary>
    public int Damages => Volatile.Read(ref damages);

    /// <summary>A cache of another part of the collection, such as another shard, is stale.</summary>
    private string ManifestContent => $"manifest {options.Scope}";

    /// <summary>Stops trusting a damaged file. True if it is one of this folder's, and may have been mapped.</summary>
    public bool Distrust(string path)
    {
        string file = Path.GetFileName(path);
        if (file == ManifestName || Path.GetFullPath(path) != Path.GetFullPath(PathOf(file)))
            return false;
        bool wasTrusted = contentByFile.TryRemove(file, out _);
        if (wasTrusted)
            Interlocked.Increment(ref damages);
        return wasTrusted;
    }

    /// <summary>Null if the manifest, or one of its segments, cannot be read.</summary>
    public Snapshot? ReadSnapshot()
    {
        if (TryRead(ManifestName, ManifestContent, Manifest.Read) is not { } manifest)
            return null;
        Segment[] segments =
            [.. manifest.Segments.AsParallel().AsOrdered().Select(part => ReadSegment(part.Uid)).OfType<Segment>()];
        return segments.Length == manifest.Segments.Count ? manifest.ToSnapshot(segments) : null;
    }

    /// <summary>Whether an index of the kind was cached for the segment, whatever its state.</summary>
    public bool Has(Segment segment, IndexKind kind) => File.Exists(PathOf(FileOf(segment.Uid, kind)));

    public BuiltIndex? ReadIndex(IndexKind kind, IndexInput input) => !Has(input.Segment, kind)
        ? null
        : TryRead(FileOf(input.Segment.Uid, kind), ContentOf(input.Segment, kind, input.Settings), reader =>
        {
            input.Segment.KeepMapped(reader);
            var buildTime = reader.Read<TimeSpan>();
            object index = kind.ReadAny(reader, input);
            return new BuiltIndex(index, kind.BytesOfAny(index), buildTime);
        });

    /// <summary>
    /// The same segment, read in place from a new file, if it is large and can be written. The caller must
    /// <see cref="Release"/> it once it is in the current snapshot, or never will be.
    /// </summary>
    public Segment MoveToDisk(Segment segment)
    {
        if (segment.Bytes < CacheFile.MinMappedBytes)
            return segment;
        pending[segment.Uid] = true;
        return TryWrite(() => WriteSegment(segment)) ? ReadSegment(segment.Uid) ?? segment : segment;
    }

    /// <summary>The same index, read in place from a new file, if it is large and can be written.</summary>
    public BuiltIndex MoveToDisk(BuiltIndex built, IndexKind kind, IndexInput input)
    {
        long length = 0;
        if (built.Bytes >= CacheFile.MinMappedBytes)
            TryWrite(() => length = WriteIndex(built, input.Segment, kind, input.Settings));
        return length >= CacheFile.MinMappedBytes ? ReadIndex(kind, input) ?? built : built;
    }

    public void Release(Segment segment) => pending.TryRemove(segment.Uid, out _);

    /// <summary>
    /// Writes what the folder lacks of the current snapshot and its ready indexes, then removes the rest. One thread calls it.
    /// </summary>
    public void Save(Func<Snapshot> current, IReadOnlyList<IndexKind> kinds) => TryWrite(() =>
    {
        string[] listed = [.. Directory.EnumerateFiles(folder).Select(Path.GetFileName).OfType<string>()];
        foreach (string file in contentByFile.Keys.Except(listed).Where(file => !File.Exists(PathOf(file))))
            contentByFile.TryRemove(file, out _);

        // In this order: a listed segment that is no longer pending was published before the snapshot is taken.
        HashSet<string> waiting = [.. pending.Keys.Select(uid => $"{uid:N}")];
        var snapshot = current();
        try
        {
            WriteMissing(snapshot, kinds);
        }
        finally
        {
            // Also if writing failed, since this may make room on a full disk.
            RemoveOthers(listed.Where(file => !waiting.Contains(file.Split('.')[0])), snapshot, kinds);
        }
    });

    public void Delete()
    {
        isDeleted = true;
        try
        {
            if (Directory.Exists(folder))
                Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            options.Warn($"The cache folder {folder} is no longer needed, but cannot be removed: {error.Message}");
        }
    }

    private static string FileOf(Guid segment, IndexKind? kind = null) => $"{segment:N}.{kind?.Name ?? "segment"}";

    private static string ContentOf(Segment segment, IndexKind kind, IndexSettings settings) =>
        $"{FileOf(segment.Uid, kind)} {kind.Variant(settings)}";

    private string PathOf(string file) => Path.Combine(folder, file);

    private Segment? ReadSegment(Guid uid) => TryRead(FileOf(uid), FileOf(uid), reader => Segment.Read(uid, reader));

    private void WriteMissing(Snapshot snapshot, IReadOnlyList<IndexKind> kinds)
    {
        var settings = snapshot.State.Settings;
        foreach (var (segment, _) in snapshot.Segments)
        {
            if (!contentByFile.ContainsKey(FileOf(segment.Uid)))
                WriteSegment(segment);
            foreach (var kind in kinds)
            {
                if (segment.Indexes.Progress(kind, settings) is { IsCompletedSuccessfully: true, Result: var built }
                    && contentByFile.GetValueOrDefault(FileOf(segment.Uid, kind)) != ContentOf(segment, kind, settings))
                    WriteIndex(built, segment, kind, settings);
            }
        }

        Write(ManifestName, ManifestContent, Manifest.Of(snapshot).Write);
    }

    private void RemoveOthers(IEnumerable<string> files, Snapshot snapshot, IReadOnlyList<IndexKind> kinds)
    {
        HashSet<string> kept = [ManifestName];
        foreach (var (segment, _) in snapshot.Segments)
            kept.UnionWith([FileOf(segment.Uid), .. kinds.Select(kind => FileOf(segment.Uid, kind))]);
        foreach (string file in files.Where(file => !kept.Contains(file)))
        {
            // An index that a search asked for may be being written. An older temporary file was left by a crash.
            bool isTemporary = file.EndsWith(CacheFile.TemporarySuffix, StringComparison.Ordinal);
            if (isTemporary && File.GetLastWriteTimeUtc(PathOf(file)) > DateTime.UtcNow.AddMinutes(-1))
                continue;
            contentByFile.TryRemove(file, out _);
            File.Delete(PathOf(file));
        }
    }

    private void WriteSegment(Segment segment) => Write(FileOf(segment.Uid), FileOf(segment.Uid), segment.Write);

    private long WriteIndex(BuiltIndex built, Segment segment, IndexKind kind, IndexSettings settings) =>
        Write(FileOf(segment.Uid, kind), ContentOf(segment, kind, settings), writer =>
        {
            writer.Write(built.BuildTime);
            kind.WriteAny(built.Index, writer);
        });

    private long Write(string file, string content, Action<SectionWriter> write)
    {
        long length = CacheFile.Write(PathOf(file), content, write);

        // What was written may have been read from a mapped file.
        GC.KeepAlive(write);
        contentByFile[file] = content;
        return length;
    }

    private T? TryRead<T>(string file, string content, Func<SectionReader, T> read)
        where T : class
    {
        try
        {
            var value = read(CacheFile.Open(PathOf(file), content, mayMap: file != ManifestName));
            contentByFile[file] = content;
            return value;
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            contentByFile.TryRemove(file, out _);
            options.Warn($"The cache file {PathOf(file)} cannot be used, and will be rebuilt: {error.Message}");
            return null;
        }
    }

    /// <summary>Of several failures in a row, only the first is reported.</summary>
    private bool TryWrite(Action write)
    {
        if (isDeleted)
            return false;
        try
        {
            if (!Directory.Exists(folder))
            {
                bool lacksRoot = !Directory.Exists(options.CacheFolder);
                Directory.CreateDirectory(folder);
                watch?.Start(isNewFolder: lacksRoot);
            }

            write();
            isFailing = false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (!isFailing && !isDeleted)
                options.Warn(
                    $"The cache cannot be written, so records stay in memory and the next start is slower: {error.Message}");
            isFailing = true;
        }

        return !isFailing;
    }
}
