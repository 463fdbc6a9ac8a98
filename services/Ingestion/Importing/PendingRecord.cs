using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>A good record on its way from an import's reader to its writer.</summary>
/// <param name="Id">Empty if it has none.</param>
/// <param name="Position">Its place in its file, from 1.</param>
/// <param name="Fingerprint">Of this and all of the import's earlier good records, if the import has a request id.</param>
internal sealed record PendingRecord(FileIds File, string Id, long Position, RecordKind Kind, byte[] Body, long Fingerprint)
{
    /// <summary>The line that it starts on, or 0 if there is none.</summary>
    public long Line { get; init; }

    /// <summary>Its file inside an archive, or empty.</summary>
    public string Member { get; init; } = "";

    /// <summary>About how many bytes of memory it takes.</summary>
    public int Size => Body.Length + (2 * Id.Length) + 256;
}
