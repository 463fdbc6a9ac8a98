namespace GraphSieve.Segments;

/// <summary>An index that a process can build, and the engine that uses it.</summary>
public sealed record EngineIndex(string Engine, IndexKind Kind)
{
    /// <summary>The default engine, which scans a segment that lacks its indexes.</summary>
    public const string Auto = "auto";

    /// <summary>
    /// Whether every collection gets the index. If not, one does once a search uses it or its settings list the engine.
    /// </summary>
    public bool IsBuiltUnasked { get; init; } = Engine == Auto;
}

/// <summary>How a <see cref="Replica"/> indexes and caches its collections.</summary>
public sealed record ReplicaOptions
{
    /// <summary>The indexes of the engines in this process, in the order in which to build them.</summary>
    public IReadOnlyList<EngineIndex> Indexes { get; init; } = [];

    /// <summary>The folder of the disk cache, which no other process may use. Null keeps everything in memory.</summary>
    public string? CacheFolder { get; init; }

    /// <summary>Names the part of each collection that the process holds, such as its shard.</summary>
    public string Scope { get; init; } = "";

    /// <summary>Whether other processes hold the rest of each collection.</summary>
    public bool IsShard { get; init; }

    /// <summary>
    /// Whether a thread merges, indexes and caches in the background. If not, only <see cref="Replica.Maintain"/> does.
    /// </summary>
    public bool Background { get; init; } = true;

    /// <summary>The memory that building one index of one segment may hold, or null for any amount.</summary>
    public long? MaxBuildBytes { get; init; }

    /// <summary>Is told of trouble that searches survive, such as a damaged cache file.</summary>
    public Action<string> Warn { get; init; } = _ => { };
}
