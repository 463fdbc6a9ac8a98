using System.CommandLine;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve duplicates</c></summary>
internal sealed class DuplicatesCommand
{
    private readonly Option<string[]> collections =
        new("--collection") { Description = "A collection of the server. It can be repeated", HelpName = "NAME" };
    private readonly Option<string[]> files =
        new("--in") { Description = "A file or folder, or - for standard input. It can be repeated", HelpName = "FILE" };
    private readonly Option<bool> stereo = new("--stereo") { Description = "Stereoisomers differ" };
    private readonly Option<bool> parent = new("--parent") { Description = "Ignore counter-ions, solvent and protonation" };
    private readonly Option<bool> tautomers = new("--tautomers") { Description = "Tautomers are equal" };
    private readonly Option<bool> shared =
        new("--shared") { Description = "List only the groups with members from two or more collections or files" };
    private readonly Option<string> where = Usage.Text("--where", "EXPR", "Keep to records whose properties pass");
    private readonly OutputOption output = new("The form of the groups");
    private readonly ReadFlags reading = new("With --in: ");

    public static Command Create(Terminal terminal)
    {
        var own = new DuplicatesCommand();
        var command = new Command("duplicates", "List the groups of records that have the same structure.");
        Option[] options =
        [
            own.collections, own.files, own.stereo, own.parent, own.tautomers, own.shared, own.where, own.output,
            .. own.reading.Layout, .. own.reading.Shared,
        ];
        foreach (var option in options)
            command.Add(option);
        Connection.AddOptions(command);
        command.SetAction((parse, token) => own.RunAsync(parse, terminal, token));
        return command;
    }

    private async Task<int> RunAsync(ParseResult parse, Terminal terminal, CancellationToken token)
    {
        string[] names = parse.GetValue(collections) ?? [], paths = parse.GetValue(files) ?? [];
        Usage.Require(names.Length > 0 != paths.Length > 0, "give either --collection NAME or --in FILE, once or several times");
        foreach (var option in paths.Length == 0 ? reading.Layout : [])
            Usage.Require(!parse.Has(option), $"{option.Name} describes the file of --in, and none was given");
        var request = new ListDuplicatesRequest
        {
            Collections = { names, paths.Select(NamedFiles.NameOf) },
            Filter = parse.GetValue(where) is { } expression ? new Filter { Expression = expression } : null,
            Stereo = parse.GetValue(stereo),
            Parent = parse.GetValue(parent),
            Tautomers = parse.GetValue(tautomers),
            SharedOnly = parse.GetValue(shared),
            IncludeSmiles = true,
        };
        var printer = new DuplicatePrinter(terminal, output.Of(parse), showsSource: request.Collections.Count > 1);
        if (paths.Length == 0)
        {
            using var connection = Connection.Open(parse);
            var client = new DuplicateService.DuplicateServiceClient(connection.Invoker);
            using var call = client.ListDuplicates(request, cancellationToken: token);
            await printer.PrintAsync(call.ResponseStream.ReadAllAsync(token));
            return ExitCodes.Done;
        }

        var read = Array.ConvertAll(paths, path => new FileRecords(path, reading.OfFile(parse), terminal)
        {
            RefusalOutcome = "and will not be compared",
        });
        await printer.PrintAsync(FileDuplicates.ListAsync(request, read, token));
        return read.Any(file => file.Refused > 0) ? ExitCodes.DoneInPart : ExitCodes.Done;
    }
}
