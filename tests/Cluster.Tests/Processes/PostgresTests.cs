using Grpc.Net.Client;
using Xunit.Abstractions;

namespace GraphSieve.Cluster.Tests;

/// <summary>A cluster of real processes on PostgreSQL as it is run in production: behind a pooler, or with a standby.</summary>
[Collection(Needs.Processes)]
public sealed class PostgresTests(ITestOutputHelper output)
{
    [FactWith(Needs.Processes, "pgbouncer")]
    public async Task Pgbouncer_in_transaction_mode_loses_no_write_and_spoils_no_answer_even_when_it_is_killed()
    {
        await using var cluster = Whole();
        await cluster.Postgres.StartAsync();
        var (server, port) = (cluster.Postgres.Address, Ports.Next());
        var folder = Directory.CreateTempSubdirectory("graphsieve-pgbouncer-");
        string settings = Path.Combine(folder.FullName, "pgbouncer.ini"), users = Path.Combine(folder.FullName, "users");
        await File.WriteAllTextAsync(users, $"\"{server.Username}\" \"{server.Password}\"\n");
        await File.WriteAllTextAsync(settings, $"""
            [databases]
            graphs = host=127.0.0.1 port={server.Port} dbname={server.Database}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = {users}
            pool_mode = transaction
            default_pool_size = 4
            """);

        // It refuses to run as root, and reads its files before it becomes another user.
        using var pooler = new Child("pgbouncer", Environment.IsPrivilegedProcess ? ["-u", "postgres", settings] : [settings]);
        try
        {
            pooler.Start();
            await cluster.StartAsync(
                profiling: false, $"postgresql://{server.Username}:{server.Password}@127.0.0.1:{port}/graphs");
            await UnderLoadAsync(cluster, async traffic =>
            {
                pooler.Kill();
                await traffic.ProgressAsync(writes: false);
                pooler.Start();
            });
            Assert.DoesNotContain("WARNING", pooler.Output, StringComparison.Ordinal);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [FactWith(Needs.Processes)]
    public async Task Failover_to_a_synchronous_standby_loses_no_write_and_spoils_no_answer()
    {
        await using var cluster = Whole();
        await using var standby = new PostgresServer();
        await cluster.StartAsync(profiling: false, await StartPairAsync(cluster.Postgres, standby));
        await cluster.Postgres.ExecuteAsync("ALTER SYSTEM SET synchronous_standby_names = '*'");
        await cluster.Postgres.ExecuteAsync("SELECT pg_reload_conf()");
        await Eventually.HoldsAsync(
            () => cluster.Postgres.ExecuteAsync("SELECT sync_state FROM pg_stat_replication"), state => state is "sync");

        await UnderLoadAsync(cluster, async traffic =>
        {
            await cluster.Postgres.CrashAsync();
            await traffic.ProgressAsync(writes: false);
            await standby.ExecuteAsync("SELECT pg_promote()");
        });
    }

    [FactWith(Needs.Processes)]
    public async Task After_failover_to_a_standby_that_lagged_searches_forget_the_writes_that_it_lacks()
    {
        await using var cluster = new ProcessCluster().With("Ingestion").With("Subgraph");
        await using var standby = new PostgresServer();
        await cluster.StartAsync(profiling: false, await StartPairAsync(cluster.Postgres, standby));
        using GrpcChannel ingestion = Open(cluster.Members[0]), search = Open(cluster.Members[1]);
        var store = ingestion.CreateCallInvoker().Store();
        await ingestion.CreateCallInvoker().FillAsync([Ledger.RecordOf("kept", true)]);
        await Eventually.HoldsAsync(() => standby.ExecuteAsync("SELECT id FROM records"), id => id is "kept");
        await standby.CrashAsync();
        await store.PutRecordsAsync(new() { Collection = Calls.Name, Records = { Ledger.RecordOf("lost", true) } });
        Assert.Equal("kept lost", await HitsAsync());

        await cluster.Postgres.CrashAsync();
        await standby.StartAsync();
        await standby.ExecuteAsync("SELECT pg_promote()");
        await cluster.Members[0].ReadyAsync();
        await store.PutRecordsAsync(new() { Collection = Calls.Name, Records = { Ledger.RecordOf("new", true) } });

        await Eventually.HoldsAsync(HitsAsync, hits => hits == "kept new");

        static GrpcChannel Open(Member member) => Channels.Open(member.Url, new() { Key = ProcessCluster.Secret });

        async Task<string> HitsAsync()
        {
            var result = await search.CreateCallInvoker().PageAsync(Ledger.RequestOf(SearchMethods.Subgraph, leastRevision: 3));
            return string.Join(' ', result.Hits.Select(hit => hit.Id));
        }
    }

    private static ProcessCluster Whole() => new ProcessCluster().With("Ingestion", replicas: 2).With("Subgraph", shards: 2)
        .With("Similarity").With("Superimposed").With("Supergraph").With("Gateway");

    /// <summary>Returns a URL of both, in which the standby comes first.</summary>
    private static async Task<string> StartPairAsync(PostgresServer primary, PostgresServer standby)
    {
        await primary.StartAsync();
        await standby.StartAsStandbyAsync(primary);
        var address = primary.Address;
        return $"postgresql://{address.Username}:{address.Password}@127.0.0.1:{standby.Address.Port},127.0.0.1:{address.Port}"
            + $"/{address.Database}?target_session_attrs=read-write&connect_timeout=5&application_name=test";
    }

    private async Task UnderLoadAsync(ProcessCluster cluster, Func<Traffic, Task> fault)
    {
        using var traffic = new Traffic(cluster["Gateway"].Select(gateway => gateway.Url));
        await traffic.StartAsync();
        await traffic.ProgressAsync();
        await fault(traffic);
        await traffic.ProgressAsync();
        await traffic.ProgressAsync();
        await traffic.StopAsync();
        output.WriteLine(await traffic.CheckAsync());
    }
}
