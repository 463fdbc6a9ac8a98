using Xunit.Abstractions;

namespace GraphSieve.Cluster.Tests;

/// <summary>A whole cluster of real processes. <c>.ci/postgres</c> gives each test a PostgreSQL of its own.</summary>
[Collection(Needs.Processes)]
public sealed class ProcessTests(ITestOutputHelper output)
{
    [FactWith(Needs.Processes)]
    public async Task Killing_each_kind_of_process_loses_no_write_and_spoils_no_answer()
    {
        await using var cluster = new ProcessCluster().With("Ingestion", replicas: 2).With("Subgraph", shards: 2, replicas: 2)
            .With("Similarity").With("Superimposed").With("Supergraph").With("Gateway", replicas: 2);
        await cluster.StartAsync(profiling: false);
        await KeyChecks.AssertGuardedAsync(
            cluster["Gateway"][0].Url, ProcessCluster.ReadKey, ProcessCluster.WriteKey, ProcessCluster.Secret);
        using var traffic = new Traffic(cluster["Gateway"].Select(gateway => gateway.Url));
        await traffic.StartAsync();
        await traffic.ProgressAsync();

        foreach (var member in cluster["Ingestion"].Concat([cluster["Gateway"][0], cluster["Subgraph"][3]]))
            await RestartAsync(member, traffic);
        await cluster.Postgres.CrashAsync();
        await traffic.ProgressAsync(writes: false);
        await cluster.Postgres.StartAsync();
        await traffic.ProgressAsync();

        // Its twin goes next, so that the replica with the damaged cache has to answer.
        var damaged = cluster["Subgraph"][0];
        Assert.Equal(0, await damaged.Child.TerminateAsync());
        await RestartAsync(damaged, traffic, whileDown: () => Damage(damaged));
        Assert.Contains("cache", damaged.Child.Output, StringComparison.OrdinalIgnoreCase);
        await RestartAsync(cluster["Subgraph"][1], traffic);

        foreach (var (family, program) in Ledger.Families.Skip(1).Zip(["Similarity", "Superimposed", "Supergraph"]))
        {
            traffic.Outages[family]++;
            await RestartAsync(cluster[program][0], traffic);
            traffic.Outages[family]++;
        }

        await traffic.StopAsync();
        output.WriteLine(await traffic.CheckAsync());
    }

    [FactWith(Needs.Processes, Needs.CheckAnswers, Needs.CommandLine)]
    public async Task Every_reference_workload_gets_its_recorded_answers_from_two_shards()
    {
        await using var cluster = new ProcessCluster().With("Ingestion", replicas: 2).With("Subgraph", shards: 2, replicas: 2)
            .With("Similarity", shards: 2).With("Superimposed", shards: 2).With("Supergraph", shards: 2).With("Gateway");
        await cluster.StartAsync(profiling: true);
        string tool = Environment.GetEnvironmentVariable(Needs.CheckAnswers)!;
        string program = Environment.GetEnvironmentVariable(Needs.CommandLine)!;
        string chemistry = Path.Combine(Path.GetDirectoryName(tool)!, "..", "data", "chemistry");
        await CheckAsync();
        await CheckAsync("--workloads", chemistry, "--only", "tanimoto");

        async Task CheckAsync(params string[] flags)
        {
            using var check = new Child(
                tool,
                [.. flags, "--server", $"{cluster["Gateway"][0].Url}", "--", program],
                new Dictionary<string, string> { ["GRAPHSIEVE_API_KEY"] = ProcessCluster.WriteKey });
            int code = await check.Start().ExitAsync(TimeSpan.FromMinutes(20));
            output.WriteLine(check.Output);
            Assert.Equal(0, code);
        }
    }

    [FactWith(Needs.Processes)]
    public async Task Writes_that_a_crash_of_postgresql_catches_midway_fail_as_unavailable()
    {
        await using var cluster = new ProcessCluster().With("Ingestion");
        await cluster.StartAsync(profiling: false);
        using var channel = Channels.Open(cluster.Members[0].Url, new() { Key = ProcessCluster.Secret });
        var store = channel.CreateCallInvoker().Store();
        await store.CreateCollectionAsync(new() { Collection = Calls.Name });
        for (int crash = 0; crash < 4; crash++)
        {
            int written = 0;
            Task[] writers = [.. Enumerable.Range(0, 8).Select(WriteAsync)];
            await Eventually.HoldsAsync(() => Volatile.Read(ref written) > 10 || writers.All(writer => writer.IsCompleted));
            await cluster.Postgres.CrashAsync();
            foreach (var writer in writers)
                Assert.Equal(StatusCode.Unavailable, (await Calls.FailureAsync(() => writer)).Code);
            await cluster.Postgres.StartAsync();
            await cluster.Members[0].ReadyAsync();

            async Task WriteAsync(int writer)
            {
                for (; ; Interlocked.Increment(ref written))
                {
                    await store.PutRecordsAsync(
                        new() { Collection = Calls.Name, Records = { Ledger.RecordOf($"{writer}", true) } });
                }
            }
        }
    }

    private static async Task RestartAsync(Member member, Traffic traffic, Action? whileDown = null)
    {
        member.Child.Kill();
        whileDown?.Invoke();
        await traffic.ProgressAsync();
        member.Child.Start();
        await member.ReadyAsync();
        await traffic.ProgressAsync();
    }

    private static void Damage(Member member)
    {
        var file = new DirectoryInfo(Path.Combine(member.Folder, "cache")).EnumerateFiles("*", SearchOption.AllDirectories)
            .MaxBy(file => file.Length)!;
        byte[] bytes = File.ReadAllBytes(file.FullName);
        bytes[bytes.Length / 2] ^= 0x55;
        File.WriteAllBytes(file.FullName, bytes);
    }
}
