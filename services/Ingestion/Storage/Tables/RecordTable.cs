using System.Data.Common;
using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>Reads the table of records, which is also the change log: it keeps one row for each id.</summary>
internal static class RecordTable
{
    private const int FirstPageRows = 128, MostPageRows = 4096;

    public static Task<RecordRow?> FindRecordAsync(this Session session, long collection, string id) =>
        session.FirstAsync(
            row => Read(row, collection),
            $"{Select(session)} WHERE collection = $1 AND id = $2 AND body IS NOT NULL", collection, id);

    /// <summary>The records with any of a few ids, in no particular order.</summary>
    public static Task<List<RecordRow>> FindRecordsAsync(this Session session, long collection, List<string> ids)
    {
        string places = string.Join(", ", ids.Select((_, index) => $"${index + 2}"));
        return session.QueryAsync(
            row => Read(row, collection),
            $"{Select(session)} WHERE collection = $1 AND id IN ({places}) AND body IS NOT NULL", [collection, .. ids]);
    }

    /// <summary>Records by rising id, in pages of about one reply.</summary>
    public static IAsyncEnumerable<List<RecordRow>> ReadByIdAsync(this Session session, long collection, string after) =>
        PagesAsync(
            session, collection,
            $"WHERE collection = $1 AND id > $2 AND body IS NOT NULL ORDER BY id LIMIT $3",
            collection, after, row => row.Id);

    /// <summary>Changes by rising sequence, in pages of about one reply.</summary>
    public static IAsyncEnumerable<List<RecordRow>> ReadLogAsync(
        this Session session, long collection, long after, bool tombstones) =>
        PagesAsync(
            session, collection,
            $"WHERE place <= $1 AND place > $2 {(tombstones ? "" : "AND body IS NOT NULL")} ORDER BY place LIMIT $3",
            Place.Last(collection), Place.Of(collection, after), row => Place.Of(collection, row.Sequence));

    private static async IAsyncEnumerable<List<RecordRow>> PagesAsync(
        Session session, long collection, string clauses, long bound, object after, Func<RecordRow, object> keyOf)
    {
        for (long limit = FirstPageRows; ;)
        {
            List<RecordRow> page = [];
            int bytes = 0;
            bool fitted = await session.ScanAsync(
                row =>
                {
                    page.Add(Read(row, collection));
                    return (bytes += page[^1].Size) < Limits.ReplyBytes;
                },
                $"{Select(session)} {clauses}", bound, after, limit);
            if (page.Count > 0)
                yield return page;
            if (fitted && page.Count < limit)
                yield break;

            // PostgreSQL sends every row that was asked for, so ask for about as many as will fit.
            limit = fitted ? Math.Min(2 * limit, MostPageRows) : page.Count;
            after = keyOf(page[^1]);
        }
    }

    private static string Select(Session session) =>
        $"SELECT id, body, origin, place, collection{(session.HasChecksums ? ", checksum" : "")} FROM records";

    /// <summary>Verifies the row. In SQLite, damage can also give a value another type than its column's.</summary>
    private static RecordRow Read(DbDataReader columns, long collection)
    {
        long place = columns.GetInt64(3);
        var body = columns.GetValue(1) switch { byte[] bytes => bytes, DBNull => null, _ => [] };
        var row = new RecordRow(columns.IsDBNull(0) ? "" : columns.GetString(0), body, Number(2), Place.Ordinal(place));
        bool isSound = Number(4) == collection && place == Place.Of(collection, row.Sequence)
            && (columns.FieldCount > 5 ? Number(5) == row.Checksum(collection) : row.IsReadable());
        return isSound ? row : row with { IsDamaged = true };

        long Number(int column) => columns.IsDBNull(column) ? -1 : columns.GetInt64(column);
    }
}
