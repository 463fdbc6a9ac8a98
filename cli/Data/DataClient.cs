using System.CommandLine;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Cli;

/// <summary>A data command's calls to the server.</summary>
internal sealed class DataClient(Connection connection, CancellationToken token)
{
    public IngestionService.IngestionServiceClient Ingestion { get; } = new(connection.Invoker);

    public CancellationToken Token => token;

    /// <summary>For a call that is not a stream. Dropping or loading a large collection takes a while.</summary>
    public CallOptions Options => new(deadline: DateTime.UtcNow.AddMinutes(10), cancellationToken: token);

    /// <summary>Makes the command connect to the server and run the action, which returns the exit code.</summary>
    public static Command Runs(Command command, Func<ParseResult, DataClient, Task<int>> action)
    {
        command.SetAction(async (parse, token) =>
        {
            using var connection = Connection.Open(parse);
            return await action(parse, new DataClient(connection, token));
        });
        return command;
    }

    /// <summary>Returns once every search service has the revision.</summary>
    public async Task<ListIndexesResponse> ListIndexesAsync(string collection, long revision) =>
        await new IndexService.IndexServiceClient(connection.Invoker)
            .ListIndexesAsync(new ListIndexesRequest { Collection = collection, MinRevision = revision }, Options);

    public async Task<IReadOnlyList<PropertyInfo>> ListPropertiesAsync(string collection, long revision) =>
        (await new RecordsService.RecordsServiceClient(connection.Invoker)
            .ListPropertiesAsync(new ListPropertiesRequest { Collection = collection, MinRevision = revision }, Options))
        .Properties;

    /// <summary>Waits until a write is searchable. If that fails, it says that the write stands all the same.</summary>
    public async Task AwaitSearchableAsync(string collection, long revision, Terminal terminal)
    {
        try
        {
            await ListIndexesAsync(collection, revision);
        }
        catch (RpcException)
        {
            terminal.Say($"Revision {revision} of '{collection}' is stored, but may not be searchable yet.");
            throw;
        }
    }
}
