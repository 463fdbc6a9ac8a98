using System.Data.Common;
using Google.Protobuf;
using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>A collection as the store keeps it.</summary>
/// <param name="Number">Its key in the other tables. A dropped collection's number is used again; its uid is not.</param>
internal sealed record CollectionRow(long Number, string Uid, string Name)
{
    public RecordKind? Kind { get; init; }

    public V1.CollectionSettings Settings { get; init; } = new();

    /// <summary>Whether the stored settings could not be read. They only shape indexes, so the defaults stand in.</summary>
    public bool HasLostSettings { get; init; }

    public long Revision { get; init; }

    /// <summary>
    /// Drawn at random for each revision, so that one that was written after a restore differs from its namesake.
    /// </summary>
    public long Stamp { get; init; }

    /// <summary>The sequence of the latest put or deletion.</summary>
    public long Sequence { get; init; }

    public long RecordCount { get; init; }

    public V1.Collection ToMessage() => new()
    {
        Name = Name,
        Uid = Uid,
        Kind = (V1.CollectionKind)(Kind ?? 0),
        Settings = Settings,
        Revision = Revision,
        RecordCount = RecordCount,
    };

    /// <summary>The error for a record that a collection of another kind cannot take.</summary>
    public static GraphSieveException Mismatch(string name, RecordKind holds, RecordKind given) =>
        new(Fault.KindMismatch, $"the collection '{name}' holds {Word(holds)}s, and cannot take a {Word(given)}");

    private static string Word(RecordKind kind) => kind.ToString().ToLowerInvariant();
}

/// <summary>Reads and writes the table of collections.</summary>
internal static class CollectionTable
{
    private const string Select =
        "SELECT number, uid, name, kind, settings, revision, stamp, sequence, record_count FROM collections";

    public static Task<List<CollectionRow>> ListCollectionsAsync(this Session session) =>
        session.QueryAsync(Read, $"{Select} ORDER BY name");

    public static Task<CollectionRow?> FindCollectionAsync(this Session session, string name) =>
        session.FirstAsync(Read, $"{Select} WHERE name = $1", name);

    public static async Task<CollectionRow> GetCollectionAsync(this Session session, string name) =>
        await session.FindCollectionAsync(name) ?? throw NotFound(name);

    /// <summary>Finds a collection, and makes its other writers wait until the session ends.</summary>
    public static Task<CollectionRow?> LockCollectionAsync(this Session session, string name) =>
        session.FirstAsync(Read, $"{Select} WHERE name = $1 {session.Dialect.ForUpdate}", name);

    /// <summary>
    /// A collection at revision 0 under the least free number, yet to be saved. The caller has locked the catalog.
    /// </summary>
    public static async Task<CollectionRow> NewCollectionAsync(this Session session, string name)
    {
        long number = await session.FirstAsync(row => row.GetInt64(0), """
            SELECT MIN(number + 1) FROM (SELECT number FROM collections UNION ALL SELECT 0) AS taken
            WHERE number + 1 NOT IN (SELECT number FROM collections)
            """);
        return new CollectionRow(number, $"{Guid.NewGuid():N}", name);
    }

    public static Task SaveCollectionAsync(this Session session, CollectionRow row) => session.ExecuteAsync(
        """
        INSERT INTO collections VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)
        ON CONFLICT (number) DO UPDATE SET kind = $4, settings = $5, revision = $6, stamp = $7, sequence = $8, record_count = $9
        """,
        row.Number, row.Uid, row.Name, (long)(row.Kind ?? 0), row.Settings.ToByteArray(),
        row.Revision, row.Stamp, row.Sequence, row.RecordCount);

    public static async Task DeleteCollectionAsync(this Session session, long number)
    {
        await session.ExecuteAsync("DELETE FROM records WHERE place BETWEEN $1 AND $2", Place.First(number), Place.Last(number));
        await session.ExecuteAsync(
            "DELETE FROM revisions WHERE place BETWEEN $1 AND $2", Place.First(number), Place.Last(number));
        await session.ExecuteAsync("DELETE FROM numberings WHERE collection = $1", number);
        await session.ExecuteAsync("DELETE FROM collections WHERE number = $1", number);
    }

    public static GraphSieveException NotFound(string name) =>
        new(Fault.CollectionNotFound, $"there is no collection named '{name}'", "collection");

    private static CollectionRow Read(DbDataReader row)
    {
        var collection = new CollectionRow(row.GetInt64(0), row.GetString(1), row.GetString(2))
        {
            Kind = row.GetInt64(3) is > 0 and var kind ? (RecordKind)kind : null,
            Revision = row.GetInt64(5),
            Stamp = row.GetInt64(6),
            Sequence = row.GetInt64(7),
            RecordCount = row.GetInt64(8),
        };
        try
        {
            return collection with { Settings = V1.CollectionSettings.Parser.ParseFrom(row.GetFieldValue<byte[]>(4)) };
        }
        catch (InvalidProtocolBufferException)
        {
            return collection with { HasLostSettings = true };
        }
    }
}
