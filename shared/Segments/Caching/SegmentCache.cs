using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// One collection's folder of cache files: a file for each segment and index, and a manifest that names a snapshot's
/// segments and live records. Nothing in it is needed: what cannot be read is reported and rebuilt.
/// </summary>
/// <param name="scope">Names the part of the collection that the process holds. A cache of another part is stale.</param>
internal sealed class SegmentCache(string folder, string scope, Action<string> warn)
{
    private const string ManifestName = "manifest";

    // Index files that are known to be good, so that each is written once.
    private readonly Dictionary<string, string> variantByFile = [];
    private readonly HashSet<string> segmentFiles = [];
    private readonly Lock gate = new();

    public Snapshot? ReadSnapshot() => TryRead(ManifestName, $"manifest {scope}", reader =>
    {
        var state = new CollectionState(
            reader.ReadString(), reader.ReadString(), reader.ReadInt32() is > 0 and int kind ? (RecordKind)kind : null,
            reader.ReadInt64(), reader.ReadStrings(),
            new IndexSettings(reader.ReadStrings().Zip(reader.ReadArray<double>()).ToDictionary()));
        string position = reader.ReadString();
        var parts = reader.ReadArray<Guid>().Select(uid => (Uid: uid, Live: reader.ReadArray<ulong>())).ToList();
        var segments = parts.ConvertAll(part =>
        {
            var segment =
                CacheFile.Read(PathOf(FileOf(part.Uid)), $"segment {part.Uid}", content => Segment.Read(part.Uid, content));
            return new LiveSegment(segment, new Bitmap(segment.Count, part.Live));
        });
        segmentFiles.UnionWith(parts.Select(part => FileOf(part.Uid)));
        return new Snapshot(state, segments, position);
    });

    public BuiltIndex? ReadIndex(IndexKind kind, IndexInput input)
    {
        string file = FileOf(input.Segment.Uid, kind), variant = kind.Variant(input.Settings);
        var built = TryRead(file, $"{file} {variant}", reader =>
        {
            var buildTime = TimeSpan.FromTicks(reader.ReadInt64());
            object index = kind.ReadAny(reader, input);
            return new BuiltIndex(index, kind.BytesOfAny(index), buildTime);
        });
        lock (gate)
        {
            if (built is not null)
                variantByFile[file] = variant;
        }

        return built;
    }

    /// <summary>Whether an index of the kind was cached for the segment, whatever its state.</summary>
    public bool Has(Segment segment, IndexKind kind) => File.Exists(PathOf(FileOf(segment.Uid, kind)));

    /// <summary>
    /// Writes what the folder lacks of the snapshot and its ready indexes, then removes the rest. One thread calls it.
    /// </summary>
    public void Save(Snapshot snapshot, IReadOnlyList<IndexKind> kinds) => Attempt(() =>
    {
        Directory.CreateDirectory(folder);
        foreach (var (segment, _) in snapshot.Segments)
        {
            string file = FileOf(segment.Uid);
            if (!segmentFiles.Contains(file))
                CacheFile.Write(PathOf(file), $"segment {segment.Uid}", segment.Write);
            segmentFiles.Add(file);
            foreach (var kind in kinds)
                SaveIndex(segment, kind, snapshot.State.Settings);
        }

        CacheFile.Write(PathOf(ManifestName), $"manifest {scope}", writer => WriteManifest(writer, snapshot));
        HashSet<string> kept = [ManifestName];
        foreach (var (segment, _) in snapshot.Segments)
            kept.UnionWith([FileOf(segment.Uid), .. kinds.Select(kind => FileOf(segment.Uid, kind))]);
        foreach (string file in Directory.GetFiles(folder).Select(Path.GetFileName).OfType<string>())
        {
            if (kept.Contains(file))
                continue;
            File.Delete(PathOf(file));
            segmentFiles.Remove(file);
            lock (gate)
                variantByFile.Remove(file);
        }
    });

    public void Delete() => Attempt(() =>
    {
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
    });

    private void SaveIndex(Segment segment, IndexKind kind, IndexSettings settings)
    {
        string file = FileOf(segment.Uid, kind), variant = kind.Variant(settings);
        if (segment.Indexes.Progress(kind, settings) is not { IsCompletedSuccessfully: true, Result: var built })
            return;
        lock (gate)
        {
            if (variantByFile.GetValueOrDefault(file) == variant)
                return;
        }

        CacheFile.Write(PathOf(file), $"{file} {variant}", writer =>
        {
            writer.Write(built.BuildTime.Ticks);
            kind.WriteAny(built.Index, writer);
        });
        lock (gate)
            variantByFile[file] = variant;
    }

    private static void WriteManifest(BinaryWriter writer, Snapshot snapshot)
    {
        var state = snapshot.State;
        writer.Write(state.Uid);
        writer.Write(state.Name);
        writer.Write((int?)state.Kind ?? 0);
        writer.Write(state.Revision);
        writer.WriteStrings(state.Engines);
        writer.WriteStrings([.. state.Settings.Values.Keys]);
        writer.WriteArray(state.Settings.Values.Values.ToArray());
        writer.Write(snapshot.Position);
        writer.WriteArray(snapshot.Segments.Select(part => part.Segment.Uid).ToArray());
        foreach (var part in snapshot.Segments)
            writer.WriteArray(part.Live.Words);
    }

    private T? TryRead<T>(string file, string content, Func<BinaryReader, T> read)
        where T : class
    {
        try
        {
            return File.Exists(PathOf(file)) ? CacheFile.Read(PathOf(file), content, read) : null;
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            warn($"A cache file cannot be used, and will be rebuilt: {error.Message}");
            return null;
        }
    }

    private void Attempt(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warn($"The cache cannot be written, so the next start will be slower: {error.Message}");
        }
    }

    private static string FileOf(Guid segment, IndexKind? kind = null) => $"{segment:N}.{kind?.Name ?? "segment"}";

    private string PathOf(string file) => Path.Combine(folder, file);
}
