using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>The latest change to one id.</summary>
/// <param name="Body">The bytes of <see cref="RecordCodec"/>, or null for a tombstone.</param>
/// <param name="Origin">Stands for the file that the id is a position in. 0 if the record brought its own id.</param>
/// <param name="Sequence">The change's place among its collection's changes. The store assigns it.</param>
internal sealed record RecordRow(string Id, byte[]? Body, long Origin = 0, long Sequence = 0)
{
    private const int KeyBytes = (3 * sizeof(long)) + 1, MaxStackBytes = 512;

    /// <summary>Whether the row is not as it was written. Any part of it may then be wrong, the id included.</summary>
    public bool IsDamaged { get; init; }

    /// <summary>About how many bytes the row takes in a message.</summary>
    public int Size => (3 * Id.Length) + (Body?.Length ?? 0) + 16;

    /// <exception cref="GraphSieveException">If the record is damaged.</exception>
    public GraphRecord Decode() => (IsDamaged ? null : RecordCodec.TryDecode(Id, Body))
        ?? throw new GraphSieveException(Fault.DamagedRecord, $"the record '{Id}' is damaged: write it again or delete it");

    /// <summary>Whether the body decodes. That is all that can be known of a row that has no checksum.</summary>
    public bool IsReadable() => Body is null || (RecordCodec.HasKnownLayout(Body) && RecordCodec.TryDecode(Id, Body) is not null);

    /// <summary>
    /// XXH3 of the body, seeded with XXH3 of every other column, so that good bytes under another id or in another collection
    /// fail too. A damaged row gets a checksum that is wrong, and so stays damaged when it is copied. It is stored, so it must
    /// give the same value in every release.
    /// </summary>
    public long Checksum(long collection)
    {
        int maxBytes = KeyBytes + Encoding.UTF8.GetMaxByteCount(Id.Length);
        var key = maxBytes <= MaxStackBytes ? stackalloc byte[maxBytes] : new byte[maxBytes];
        BinaryPrimitives.WriteInt64LittleEndian(key, collection);
        BinaryPrimitives.WriteInt64LittleEndian(key[8..], Sequence);
        BinaryPrimitives.WriteInt64LittleEndian(key[16..], Origin);
        key[24] = (byte)(Body is null ? 0 : 1);
        long seed = (long)XxHash3.HashToUInt64(key[..(KeyBytes + Encoding.UTF8.GetBytes(Id, key[KeyBytes..]))]);
        long checksum = (long)XxHash3.HashToUInt64(Body, seed);
        return IsDamaged ? ~checksum : checksum;
    }
}
