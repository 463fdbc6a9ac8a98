using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>The store's tables, which docs/storage.md explains. Any change to them needs a new version and an upgrade.</summary>
internal static class Schema
{
    public const int Version = 2;

    /// <summary>The store's format version, or null if it has no tables yet.</summary>
    /// <exception cref="GraphSieveException">If a newer release wrote the store.</exception>
    public static async Task<long?> FindVersionAsync(Session session)
    {
        if (!await session.AnyAsync(session.Dialect.FindTable, "graphsieve_format"))
            return null;
        long version = await session.FirstAsync(row => row.GetInt64(0), "SELECT version FROM graphsieve_format");
        return version switch
        {
            >= 1 and <= Version => version,
            > Version => throw new GraphSieveException(
                Fault.UnreadableStore,
                $"the store has format version {version}, and this release reads up to {Version}: use a newer GraphSieve"),
            _ => throw new GraphSieveException(Fault.UnreadableStore, "the store is damaged: it has no format version"),
        };
    }

    public static Task CreateAsync(Session session)
    {
        var (key, text, bytes, _, _, _) = session.Dialect;
        return session.ExecuteAsync($"""
            CREATE TABLE graphsieve_format (version BIGINT NOT NULL);
            INSERT INTO graphsieve_format VALUES ({Version});
            CREATE TABLE collections (
                number {key} PRIMARY KEY, uid {text} NOT NULL, name {text} NOT NULL UNIQUE, kind BIGINT NOT NULL,
                settings {bytes} NOT NULL, revision BIGINT NOT NULL, stamp BIGINT NOT NULL, sequence BIGINT NOT NULL,
                record_count BIGINT NOT NULL);
            CREATE TABLE records (
                place {key} PRIMARY KEY, collection BIGINT NOT NULL, id {text} NOT NULL, origin BIGINT NOT NULL, body {bytes},
                checksum BIGINT NOT NULL, UNIQUE (collection, id));
            CREATE INDEX tombstones ON records (place) WHERE body IS NULL;
            CREATE TABLE revisions (
                place {key} PRIMARY KEY, collection BIGINT NOT NULL, stamp BIGINT NOT NULL, sequence BIGINT NOT NULL,
                written_at BIGINT NOT NULL, request_id {text}, progress BIGINT NOT NULL, fingerprint BIGINT NOT NULL,
                reply {bytes} NOT NULL);
            CREATE INDEX requests ON revisions (collection, request_id, progress) WHERE request_id IS NOT NULL;
            CREATE TABLE numberings (
                collection BIGINT NOT NULL, prefix {text} NOT NULL, origin BIGINT NOT NULL, PRIMARY KEY (collection, prefix));
            """);
    }

    /// <summary>
    /// Takes version 1 to version 2, by giving each record a checksum. It is all in the session's one transaction, so a kill
    /// leaves version 1 as it was.
    /// </summary>
    public static async Task UpgradeAsync(Session session)
    {
        await session.ExecuteAsync("ALTER TABLE records ADD COLUMN checksum BIGINT NOT NULL DEFAULT 0");
        session.FormatVersion = 1;
        foreach (var collection in await session.ListCollectionsAsync())
        {
            await foreach (var page in session.ReadLogAsync(collection.Number, 0, tombstones: true))
                await session.ReplaceAsync(collection.Number, page);
        }

        // With no default, PostgreSQL refuses the rows of an older process that is still running. SQLite has no such process.
        if (session.Dialect.DropsDefaults)
            await session.ExecuteAsync("ALTER TABLE records ALTER COLUMN checksum DROP DEFAULT");
        await session.ExecuteAsync($"UPDATE graphsieve_format SET version = {Version}");
    }
}
