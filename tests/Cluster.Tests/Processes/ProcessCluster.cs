using System.Text.RegularExpressions;

namespace GraphSieve.Cluster.Tests;

/// <summary>One real server of a <see cref="ProcessCluster"/>.</summary>
internal sealed class Member(string program, int shard, int shards, string folder)
{
    private readonly int port = Ports.Next(), httpPort = Ports.Next();

    public string Program => program;

    public string Host { get; set; } = "127.0.0.1";

    /// <summary>Null for the machine's own network.</summary>
    public NetworkNamespace? Network { get; set; }

    /// <summary>Variables of the environment beyond the cluster's.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    public Uri Url => new($"http://{Host}:{port}");

    public string Folder => Path.Combine(folder, $"{port}");

    public Child Child { get; private set; } = null!;

    public void Start(Dictionary<string, string> variables) => Child = Child.Server(
        program,
        [
            $"--host={Host}", $"--port={port}", $"--http-port={httpPort}", $"--data={Folder}", $"--shard={shard}",
            $"--shards={shards}",
        ],
        variables.Concat(Variables).ToDictionary()).In(Network).Start();

    public Task ReadyAsync() => Child.AnswersAsync($"http://{Host}:{httpPort}/readyz");
}

/// <summary>PostgreSQL, two Ingestion replicas, the four families and their gateways, as real processes on loopback.</summary>
internal sealed class ProcessCluster : IAsyncDisposable
{
    public const string ReadKey = "s3cret-read", WriteKey = "s3cret-write", Secret = "s3cret-cluster";

    private readonly string folder = Directory.CreateTempSubdirectory("graphsieve-").FullName;

    public PostgresServer Postgres { get; } = new();

    public List<Member> Members { get; } = [];

    public Member[] this[string program] => [.. Members.Where(member => member.Program == program)];

    public ProcessCluster With(string program, int shards = 1, int replicas = 1)
    {
        Members.AddRange(
            Enumerable.Range(0, shards * replicas).Select(index => new Member(program, index / replicas, shards, folder)));
        return this;
    }

    /// <param name="store">A way to <see cref="Postgres"/>, which the caller has started, other than its own address.</param>
    public async Task StartAsync(bool profiling, string? store = null)
    {
        store ??= await Postgres.StartAsync();
        var shared = Role.All.ToDictionary(
            role => $"GRAPHSIEVE_{role.Name.ToUpperInvariant()}",
            role => string.Join(',', Members.Where(member => role.Name.Equals(member.Program, StringComparison.OrdinalIgnoreCase))
                .Select(member => $"{member.Url}").DefaultIfEmpty("none")));
        shared["GRAPHSIEVE_CLUSTER_SECRET"] = Secret;
        shared[Child.Profiling] = profiling ? "1" : "0";
        foreach (var member in Members)
        {
            member.Start(member.Program switch
            {
                "Gateway" => new(shared) { ["GRAPHSIEVE_READ_KEYS"] = ReadKey, ["GRAPHSIEVE_WRITE_KEYS"] = WriteKey },
                "Ingestion" => new(shared) { ["GRAPHSIEVE_STORE"] = store },
                _ => shared,
            });
        }

        foreach (var member in Members)
            await member.ReadyAsync();
    }

    /// <summary>Fails if a process logged a secret or an error. One that the test starved may log that it lacks memory.</summary>
    public async ValueTask DisposeAsync()
    {
        Members.ForEach(member => member.Child?.Dispose());
        Directory.Delete(folder, recursive: true);
        await Postgres.DisposeAsync();
        foreach (var member in Members)
        {
            string excuse = member.Variables.ContainsKey(Child.HeapLimit) ? "(?!.*OutOfMemoryException)" : "";
            foreach (string line in member.Child?.Lines ?? [])
                Assert.False(Regex.IsMatch(line, $"s3cret|Password=|^(fail|crit):{excuse}"), line);
        }
    }
}
