using System.CommandLine;
using System.IO.Compression;
using GraphSieve.Formats;
using GraphSieve.Graphs;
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

            long records = await SaveAsync(request, path, client, terminal);
            terminal.Say($"Wrote {DataCommands.Count(records, "record")} to {path}.");
            return ExitCodes.Done;
        });
    }

    /// <summary>A file gets its name only once it is whole, so a failed export leaves an earlier one as it was.</summary>
    private static async Task<long> SaveAsync(ExportRequest request, string path, DataClient client, Terminal terminal)
    {
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is var folder && !Directory.Exists(folder))
            throw new GraphSieveException(Fault.InvalidArgument, $"there is no folder '{folder}'");
        if (Directory.Exists(path))
            throw new GraphSieveException(Fault.InvalidArgument, $"'{path}' is a folder: name a file to write");

        bool compresses = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        if (Path.GetExtension(path).ToLowerInvariant() is ".bz2" or ".xz" or ".zst" or ".zip")
            terminal.Say($"warning: {path} is written uncompressed, since an export compresses only to .gz");

        // A link must go on pointing at its file. A device or a pipe has no length, and must be written through.
        var linked = File.Exists(path) ? new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true) : null;
        if (linked is FileInfo { Exists: true, Length: > 0 })
            path = linked.FullName;
        bool inPlace = new FileInfo(path) is { Exists: true } target && (target.Length == 0 || target.LinkTarget is not null);
        string written = inPlace ? path : $"{path}.{Environment.ProcessId}.part";
        try
        {
            long records;
            await using (var file = new FileStream(written, FileMode.Create, FileAccess.Write))
            {
                await using Stream output = compresses ? new GZipStream(file, CompressionLevel.Optimal) : file;
                records = await DownloadAsync(request, output, client, terminal);
            }

            if (!inPlace)
                File.Move(written, path, overwrite: true);
            return records;
        }
        catch when (!inPlace && File.Exists(written))
        {
            File.Delete(written);
            throw;
        }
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
