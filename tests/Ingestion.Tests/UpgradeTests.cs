using System.Diagnostics;
using Npgsql;

namespace GraphSieve.Ingestion.Tests;

/// <summary>The upgrade of a store from format version 1.</summary>
public class UpgradeTests
{
    private const string Version = "SELECT version FROM graphsieve_format";

    [Theory, OnSqlite, OnPostgres]
    public async Task A_check_or_a_backup_leaves_the_old_format_to_the_servers_that_use_it(Backend backend)
    {
        await using Site site = new(backend), backup = new(Backend.Sqlite);
        VersionOneTests.Create(site, backend);

        Assert.Empty(await DamageTests.FaultsAsync(site));
        await new StoreBackup().BackUpAsync(backup.Folder, site.Folder, site.ConnectionString, default);

        Assert.Equal((1L, 2L), (site.Execute(Version), backup.Execute(Version)));
        Assert.Empty(await DamageTests.FaultsAsync(backup));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_record_that_was_unreadable_before_is_marked_as_damaged(Backend backend)
    {
        await using var site = new Site(backend);
        VersionOneTests.Create(site, backend);
        site.Execute("UPDATE records SET body = substr(body, 1, 20) WHERE id = '1'");
        site.Execute("UPDATE records SET body = substr(body, 4) WHERE id = '2'");

        await using var session = await (await site.StartAsync()).Store.ReadAsync(default);

        Assert.Equal(["c: the record '1' is damaged", "c: the record '2' is damaged"], await DamageTests.FaultsAsync(site));
        Assert.True((await session.FindRecordAsync(2, "1"))!.IsDamaged);
    }

    [Theory, OnPostgres]
    public async Task An_older_process_can_write_no_record_afterwards(Backend backend)
    {
        await using var site = new Site(backend);
        VersionOneTests.Create(site, backend);
        await site.StartAsync();

        var error = Assert.Throws<PostgresException>(() => site.Execute("""
            INSERT INTO records SELECT 2199023255557, 2, '1', 0, NULL
            ON CONFLICT (collection, id) DO UPDATE SET place = excluded.place, origin = excluded.origin, body = excluded.body
            """));

        Assert.Equal(PostgresErrorCodes.NotNullViolation, error.SqlState);
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_kill_midway_leaves_version_1_and_the_next_start_upgrades_it(Backend backend)
    {
        await using var site = new Site(backend);
        VersionOneTests.Create(site, backend);
        StallAtLastRecord(site, backend);

        string[] arguments =
            [typeof(IngestionPart).Assembly.Location, "--port", "0", "--data", site.Folder, "--store", site.ConnectionString];
        using (var server = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardError = true })!)
        {
            try
            {
                using var patience = new CancellationTokenSource(Service.Patience);
                Assert.Contains("Upgrading", await server.StandardError.ReadLineAsync(patience.Token), StringComparison.Ordinal);
                while (!IsStalled(site, backend))
                    await Task.Delay(20, patience.Token);
            }
            finally
            {
                server.Kill();
                await server.WaitForExitAsync();
            }
        }

        site.Execute(backend == Backend.Sqlite ? "DROP TRIGGER stall" : "DROP FUNCTION stall CASCADE");
        Assert.Equal(1L, site.Execute(Version));
        Assert.Empty(await DamageTests.FaultsAsync(site));
        var service = await site.StartAsync();
        Assert.Equal((2L, 2), (site.Execute(Version), (await service.ListAsync()).Count));
        Assert.Empty(await DamageTests.FaultsAsync(site));
    }

    [Theory, OnPostgres]
    public async Task Replicas_that_start_together_upgrade_once(Backend backend)
    {
        await using var site = new Site(backend);
        VersionOneTests.Create(site, backend);
        await using PostgresStore first = new(site.ConnectionString), second = new(site.ConnectionString);
        int upgrades = 0;
        first.Upgrading += () => Interlocked.Increment(ref upgrades);
        second.Upgrading += () => Interlocked.Increment(ref upgrades);

        await Task.WhenAll(first.PrepareAsync(default), second.PrepareAsync(default));

        Assert.Equal(1, upgrades);
    }

    /// <summary>
    /// Makes the upgrade hang once it has rewritten the other records. On SQLite it first writes more than its cache holds, so
    /// that uncommitted pages reach the log.
    /// </summary>
    private static void StallAtLastRecord(Site site, Backend backend) => site.Execute(backend == Backend.Sqlite
        ? """
            CREATE TABLE filler (bytes BLOB);
            CREATE VIEW endless AS WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n;
            CREATE TRIGGER stall AFTER INSERT ON records WHEN NEW.id = 'ketone' BEGIN
                INSERT INTO filler VALUES (zeroblob(70000000)); SELECT count(*) FROM endless;
            END
            """
        : """
            CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                PERFORM pg_sleep(2); RETURN NEW;
            END $$;
            CREATE TRIGGER stall AFTER UPDATE ON records FOR EACH ROW WHEN (NEW.id = 'ketone') EXECUTE FUNCTION stall()
            """);

    private static bool IsStalled(Site site, Backend backend) => backend == Backend.Sqlite
        ? new FileInfo(Path.Combine(site.Folder, "store.db-wal")) is { Exists: true, Length: > 1_000_000 }
        : site.Execute("""
            SELECT 1 FROM pg_stat_activity JOIN pg_locks USING (pid)
            WHERE wait_event = 'PgSleep' AND relation = 'records'::regclass
            """) is not null;
}
