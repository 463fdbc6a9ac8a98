using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>What a write that had a request id leaves behind, so that its retry can be told from a new write.</summary>
/// <param name="Fingerprint">A hash of what was written under the id.</param>
/// <param name="Progress">For an import, how many of its records are in.</param>
internal sealed record Receipt(string RequestId, long Fingerprint, long Progress, byte[] Reply)
{
    public static GraphSieveException Reused() => new(
        Fault.InvalidArgument, "this request id was used for a different write: give each write an id of its own", "request_id");
}

/// <summary>
/// Each collection's recent revisions. The oldest that is kept is the horizon: every tombstone after it is still in the
/// log, so a follower at any revision that is found here can be brought up to date with changes alone.
/// </summary>
internal static class RevisionTable
{
    private const string Insert = "INSERT INTO revisions VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)";

    public static Task AddRevisionAsync(this Session session, CollectionRow row, Receipt? receipt) => session.ExecuteAsync(
        Insert,
        Place.Of(row.Number, row.Revision), row.Number, row.Stamp, row.Sequence, DateTimeOffset.UtcNow.ToUnixTimeSeconds(),
        receipt?.RequestId, receipt?.Progress ?? 0, receipt?.Fingerprint ?? 0, receipt?.Reply ?? []);

    /// <summary>The sequence that a revision ended at. Null if it is past the horizon, or from another history.</summary>
    public static Task<long?> FindSequenceAsync(this Session session, long collection, long revision, long stamp) =>
        session.FirstAsync(
            row => (long?)row.GetInt64(0),
            "SELECT sequence FROM revisions WHERE place = $1 AND stamp = $2",
            Place.Of(collection, revision), stamp);

    public static Task<Receipt?> FindReceiptAsync(this Session session, long collection, string requestId) => session.FirstAsync(
        row => new Receipt(requestId, row.GetInt64(0), row.GetInt64(1), row.GetFieldValue<byte[]>(2)),
        """
        SELECT fingerprint, progress, reply FROM revisions
        WHERE collection = $1 AND request_id = $2 ORDER BY progress DESC LIMIT 1
        """,
        collection, requestId);

    public static async Task CopyRevisionsAsync(this Session from, Session to, long collection)
    {
        for (object after = Place.First(collection); ;)
        {
            var page = await from.QueryAsync(
                row => Enumerable.Range(0, row.FieldCount).Select(row.GetValue).ToArray(),
                "SELECT * FROM revisions WHERE place > $1 AND place <= $2 ORDER BY place LIMIT 256",
                after, Place.Last(collection));
            if (page.Count == 0)
                return;
            foreach (object[] values in page)
                await to.ExecuteAsync(Insert, values);
            after = page[^1][0];
        }
    }

    /// <summary>
    /// The revision that was current at <paramref name="time"/>, or null if it is the horizon already or there was none.
    /// </summary>
    public static async Task<(long Revision, long Sequence)?> FindHorizonAsync(
        this Session session, long collection, DateTimeOffset time)
    {
        var latest = await session.QueryAsync(
            row => (Place.Ordinal(row.GetInt64(0)), row.GetInt64(1)),
            """
            SELECT place, sequence FROM revisions
            WHERE place BETWEEN $1 AND $2 AND written_at <= $3 ORDER BY place DESC LIMIT 2
            """,
            Place.First(collection), Place.Last(collection), time.ToUnixTimeSeconds());
        return latest.Count == 2 ? latest[0] : null;
    }

    /// <summary>Forgets the revisions before the new horizon, and the tombstones that only they needed.</summary>
    public static async Task MoveHorizonAsync(this Session session, long collection, (long Revision, long Sequence) horizon)
    {
        await session.ExecuteAsync(
            "DELETE FROM revisions WHERE place >= $1 AND place < $2",
            Place.First(collection), Place.Of(collection, horizon.Revision));
        await session.ExecuteAsync(
            "DELETE FROM records WHERE place BETWEEN $1 AND $2 AND body IS NULL",
            Place.First(collection), Place.Of(collection, horizon.Sequence));
    }
}
