namespace GraphSieve.Graphs;

/// <summary>Why a request was refused. Callers see each name in capitals, as the stable reason of an error.</summary>
public enum Fault
{
    /// <summary>A field or flag has a value that makes no sense.</summary>
    InvalidArgument,

    /// <summary>A graph is not simple and undirected, or names a vertex that it lacks.</summary>
    InvalidGraph,

    /// <summary>Text or a file cannot be read in its format.</summary>
    MalformedInput,

    /// <summary>Input is larger than one of the <see cref="Limits"/>.</summary>
    LimitExceeded,

    /// <summary>The chosen search or engine cannot take this query or collection.</summary>
    UnsupportedQuery,

    /// <summary>The family of search has no engine of that name.</summary>
    UnknownEngine,

    /// <summary>A sort or a column names a property that no record of the collection has.</summary>
    UnknownProperty,

    /// <summary>A page token is damaged, or belongs to another request.</summary>
    InvalidPageToken,

    /// <summary>No collection has that name.</summary>
    CollectionNotFound,

    /// <summary>A collection of that name exists already.</summary>
    CollectionExists,

    /// <summary>The collection has no record with that id.</summary>
    RecordNotFound,

    /// <summary>A record is of another kind than its collection.</summary>
    KindMismatch,

    /// <summary>The least revision that was asked for did not arrive in time.</summary>
    RevisionNotReached,

    /// <summary>The search did not finish in time.</summary>
    DeadlineExceeded,

    /// <summary>A service or the store is not ready or cannot be reached. A retry may succeed.</summary>
    Unavailable,

    /// <summary>No replica of some shard answered.</summary>
    ShardUnavailable,

    /// <summary>Too many searches are waiting. A retry may succeed.</summary>
    Overloaded,

    /// <summary>The key is missing or wrong.</summary>
    Unauthenticated,

    /// <summary>The key's role does not allow the call.</summary>
    PermissionDenied,

    /// <summary>Stored data is damaged, or was written by a newer release.</summary>
    UnreadableStore,

    /// <summary>A stored record is not as it was written, and is set aside until it is written again or deleted.</summary>
    DamagedRecord,

    /// <summary>A write gave up waiting for other writes to the same collection. A retry may succeed.</summary>
    LockTimeout,
}
