using System.CommandLine;
using GraphSieve.Gateway;
using GraphSieve.Hosting;
using GraphSieve.Ingestion;
using GraphSieve.Similarity;
using GraphSieve.Subgraph;
using GraphSieve.Supergraph;
using GraphSieve.Superimposed;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve serve</c>: every service in one process, behind the gateway's own contracts.</summary>
internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var sample = new Option<bool>("--sample")
        {
            Description = $"Load some well-known molecules as the collection '{Sample.Collection}'",
        };
        Option<string>[] settings =
        [
            new("--data")
            {
                Description = "The folder of the store and the caches [default: ./graphsieve-data]",
                HelpName = "DIR",
            },
            new("--port") { Description = $"The gRPC port [default: {DefaultPorts.Gateway}]", HelpName = "PORT" },
            new("--http-port") { Description = "The port of the web page, JSON and metrics [default: 5301]", HelpName = "PORT" },
        ];
        var command = new Command("serve", "Run the whole system in this process, with any setting of docs/operations.md.")
        {
            settings[0], settings[1], settings[2], sample,
        };
        command.TreatUnmatchedTokensAsErrors = false;
        command.SetAction(async (parse, token) =>
        {
            string[] args =
            [
                .. settings.Where(option => parse.GetValue(option) is not null)
                    .Select(option => $"{option.Name}={parse.GetValue(option)}"),
                .. parse.UnmatchedTokens,
            ];
            await using var app = Build(args);
            await app.StartAsync(token);
            string address = app.GrpcAddress().GetLeftPart(UriPartial.Authority);
            terminal.Say($"GraphSieve serves gRPC at {address} and keeps its data in {app.Configuration.DataFolder()}");
            terminal.Say($"Its web page and JSON API are at {app.HttpAddress()}");
            if (parse.GetValue(sample))
                await Sample.LoadAsync(app, terminal, token);
            await app.WaitForShutdownAsync(token);
            return ExitCodes.Done;
        });
        return command;
    }

    /// <summary>The store's part comes first, so that the search services follow it without a socket.</summary>
    internal static WebApplication Build(string[] args) => ServerHost.Build(
        args,
        DefaultPorts.Gateway,
        new IngestionPart(),
        new SettingsCheckPart(),
        new SubgraphPart(),
        new SimilarityPart(),
        new SuperimposedPart(),
        new SupergraphPart(),
        new WebPart());
}
