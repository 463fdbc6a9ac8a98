using System.CommandLine;
using GraphSieve.Formats;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve export</c></summary>
internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var collection = DataCommands.CollectionArgument();
        var file = new Argument<string>("FILE")
        {
            Description = "The file to write, compressed if it ends in .gz; or - for standard output",
            DefaultValueFactory = _ => "-",
        };
        var format = new Option<string>("--format")
        {
            Description = $"One of {string.Join(", ", FormatNames.Writable)} [default: by the file's extension, else jsonl]",
            HelpName = "NAME",
        };
        var command = new Command("export", "Write a collection as a file that import reads back.") { collection, file, format };
        Connection.AddOptions(command);
        return DataClient.Runs(command, async (parse, client) =>
        {
            string path = parse.GetRequiredValue(file);
            var request = new ExportRequest
            {
                Collection = parse.GetRequiredValue(collection),
                Format = parse.GetValue(format) is { } name ? FormatNames.Parse(name) : FormatNames.OfFile(path),
            };
            if (path == "-")
            {
                await DownloadAsync(request, terminal.Output, client, terminal);
                return ExitCodes.Done;
            }

            if (Path.GetExtension(path).ToLowerInvariant() is ".bz2" or ".xz" or ".zst" or ".zip")
                terminal.Say($"warning: {path} is written uncompressed, since an export compresses only to .gz");
            using var output = new OutputFile(path);
            long records = await DownloadAsync(request, output.Stream, client, terminal);
            output.Commit();
            terminal.Say($"Wrote {DataCommands.Count(records, "record")} to {path}.");
            return ExitCodes.Done;
        });
    }

    private static async Task<long> DownloadAsync(ExportRequest request, Stream output, DataClient client, Terminal terminal)
    {
        long records = 0;
        using var call = client.Ingestion.Export(request, cancellationToken: client.Token);
        await foreach (var part in call.ResponseStream.ReadAllAsync(client.Token))
        {
            await output.WriteAsync(part.Chunk.Memory, client.Token);
            foreach (string warning in part.Warnings)
                terminal.Say($"warning: {warning}");
            records = part.Records;
            terminal.Progress(
                () => $"{request.Collection}: {part.Records:N0} of {DataCommands.Count(part.RecordCount, "record")} written");
        }

        terminal.EndProgress();
        return records;
    }
}
