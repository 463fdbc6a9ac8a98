using System.Data.Common;
using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>The latest change to one id.</summary>
/// <param name="Body">The bytes of <see cref="RecordCodec"/>, or null for a tombstone.</param>
/// <param name="Origin">Stands for the file that the id is a position in. 0 if the record brought its own id.</param>
/// <param name="Sequence">The change's place among its collection's changes. The store assigns it.</param>
internal sealed record RecordRow(string Id, byte[]? Body, long Origin = 0, long Sequence = 0)
{
    /// <summary>About how many bytes the row takes in a message.</summary>
    public int Size => (3 * Id.Length) + (Body?.Length ?? 0) + 16;

    public GraphRecord Decode() => RecordCodec.Decode(Id, Body);
}

/// <summary>Reads the table of records, which is also the change log: it keeps one row for each id.</summary>
internal static class RecordTable
{
    private const string Select = "SELECT id, body, origin, place FROM records";
    private const int FirstPageRows = 128, MostPageRows = 4096;

    public static Task<RecordRow?> FindRecordAsync(this Session session, long collection, string id) =>
        session.FirstAsync(Read, $"{Select} WHERE collection = $1 AND id = $2 AND body IS NOT NULL", collection, id);

    /// <summary>The records with any of a few ids, in no particular order.</summary>
    public static Task<List<RecordRow>> FindRecordsAsync(this Session session, long collection, List<string> ids)
    {
        string places = string.Join(", ", ids.Select((_, index) => $"${index + 2}"));
        return session.QueryAsync(
            Read, $"{Select} WHERE collection = $1 AND id IN ({places}) AND body IS NOT NULL", [collection, .. ids]);
    }

    /// <summary>Records by rising id, in pages of about one reply.</summary>
    public static IAsyncEnumerable<List<RecordRow>> ReadByIdAsync(this Session session, long collection, string after) =>
        PagesAsync(
            session,
            $"{Select} WHERE collection = $1 AND id > $2 AND body IS NOT NULL ORDER BY id LIMIT $3",
            collection, after, row => row.Id);

    /// <summary>Changes by rising sequence, in pages of about one reply.</summary>
    public static IAsyncEnumerable<List<RecordRow>> ReadLogAsync(
        this Session session, long collection, long after, bool tombstones) =>
        PagesAsync(
            session,
            $"{Select} WHERE place <= $1 AND place > $2 {(tombstones ? "" : "AND body IS NOT NULL")} ORDER BY place LIMIT $3",
            Place.Last(collection), Place.Of(collection, after), row => Place.Of(collection, row.Sequence));

    private static async IAsyncEnumerable<List<RecordRow>> PagesAsync(
        Session session, string sql, long bound, object after, Func<RecordRow, object> keyOf)
    {
        for (long limit = FirstPageRows; ;)
        {
            List<RecordRow> page = [];
            int bytes = 0;
            bool fitted = await session.ScanAsync(
                row =>
                {
                    page.Add(Read(row));
                    return (bytes += page[^1].Size) < Limits.ReplyBytes;
                },
                sql, bound, after, limit);
            if (page.Count > 0)
                yield return page;
            if (fitted && page.Count < limit)
                yield break;

            // PostgreSQL sends every row that was asked for, so ask for about as many as will fit.
            limit = fitted ? Math.Min(2 * limit, MostPageRows) : page.Count;
            after = keyOf(page[^1]);
        }
    }

    private static RecordRow Read(DbDataReader row) =>
        new(row.GetString(0), row.GetValue(1) as byte[], row.GetInt64(2), Place.Ordinal(row.GetInt64(3)));
}
