using Npgsql;

namespace GraphSieve.Cluster.Tests;

/// <summary>A PostgreSQL of a test's own, which <c>.ci/postgres</c> runs.</summary>
internal sealed class PostgresServer : IAsyncDisposable
{
    private static readonly string Script = Path.Combine(Needs.Repository, ".ci", "postgres");

    private readonly string folder = Directory.CreateTempSubdirectory("graphsieve-postgres-").FullName;

    public NpgsqlConnectionStringBuilder Address { get; private set; } = [];

    /// <summary>Returns the connection string.</summary>
    public Task<string> StartAsync() => LaunchAsync("start", folder);

    public Task StartAsStandbyAsync(PostgresServer primary) => LaunchAsync("standby", folder, primary.folder);

    public Task CrashAsync() => Child.RunAsync(Script, "crash", folder);

    /// <summary>Returns the first value that the statement gives.</summary>
    public async Task<object?> ExecuteAsync(string sql)
    {
        await using var source = NpgsqlDataSource.Create(Address);
        await using var command = source.CreateCommand(sql);
        return await command.ExecuteScalarAsync();
    }

    public async ValueTask DisposeAsync() => await Child.RunAsync(Script, "stop", folder);

    private async Task<string> LaunchAsync(params string[] args)
    {
        string[] lines = (await Child.RunAsync(Script, args)).Split('\n');
        Address = new(lines.Single(line => line.StartsWith("Host=", StringComparison.Ordinal)));
        return Address.ConnectionString;
    }
}
