using System.CommandLine;
using GraphSieve.Hosting;
using Grpc.Core;
using Grpc.Health.V1;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve status</c></summary>
internal static class StatusCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("status", "Exit with 0 if the server is ready to search.");
        Connection.AddOptions(command);
        command.SetAction(async (parse, token) =>
        {
            using var connection = Connection.Open(parse);
            string address = connection.Address.GetLeftPart(UriPartial.Authority);
            if (!await PassesAsync(connection, "", token))
            {
                terminal.Say($"{address} is not ready: it is loading its collections, or cannot reach one of its services");
                return ExitCodes.Failed;
            }

            await terminal.Out.WriteLineAsync(await PassesAsync(connection, IReadiness.CollectionsCheck, token)
                ? $"{address} is ready"
                : $"{address} is ready, but degraded: a collection has failed or is damaged, and /readyz/collections names it");
            return ExitCodes.Done;
        });
        return command;
    }

    private static async Task<bool> PassesAsync(Connection connection, string check, CancellationToken token)
    {
        try
        {
            var health = await new Health.HealthClient(connection.Invoker).CheckAsync(
                new HealthCheckRequest { Service = check }, deadline: DateTime.UtcNow.AddSeconds(20), cancellationToken: token);
            return health.Status == HealthCheckResponse.Types.ServingStatus.Serving;
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.NotFound && check.Length > 0)
        {
            // A server of an older release has no such check.
            return true;
        }
    }
}
