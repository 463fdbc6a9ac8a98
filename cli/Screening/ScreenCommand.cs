using System.CommandLine;
using System.Text.Json.Nodes;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Supergraph;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve screen</c>: a supergraph search of the alerts, with each record of a file as the query.</summary>
internal sealed class ScreenCommand(Terminal terminal)
{
    private readonly Argument<string> file =
        new("FILE") { Description = "The molecules to screen: a file or folder, or - for standard input" };

    private readonly Option<string> against = new("--against")
    {
        Description = "The alerts: a file of SMARTS, SMILES or drawings, or a server's collection",
        HelpName = "PATTERNS",
        Required = true,
    };

    private readonly Option<string> clean = Usage.Text("--clean", "FILE", "Write the records that have no alert");
    private readonly Option<string> flagged =
        Usage.Text("--flagged", "FILE", "Write the other records, each with the names of its alerts");
    private readonly Option<string> unreadable =
        Usage.Text("--unreadable", "FILE", "Copy the text of the records that could not be screened");
    private readonly Option<bool> stereo =
        new("--stereo") { Description = "Stereo centres and double bonds that an alert specifies must be the same" };
    private readonly Option<bool> asPatterns = new("--as-patterns", "--smarts")
    {
        Description = "Read the alerts as SMARTS, or as drawings with R groups, whatever they look like",
    };

    private readonly Option<double?> timeout =
        new("--timeout") { Description = "The time that each record may take [default: 30]", HelpName = "SECONDS" };
    private readonly Option<int?> threads =
        new("--threads") { Description = "The most threads to search with [default: all cores]", HelpName = "N" };
    private readonly OutputOption output = new("The form of the counts");
    private readonly ReadFlags reading = new("For FILE: ");

    public static Command Create(Terminal terminal)
    {
        var flags = new ScreenCommand(terminal);
        var command = new Command("screen", "Split a file into clean and flagged molecules, and count each alert.");
        command.Add(flags.file);
        Option[] options =
        [
            flags.against, flags.clean, flags.flagged, flags.unreadable, flags.stereo, flags.asPatterns, flags.output,
            flags.timeout, flags.threads, .. flags.reading.Layout, .. flags.reading.Shared,
        ];
        Array.ForEach(options, command.Add);
        Connection.AddOptions(command);
        command.SetAction(flags.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parse, CancellationToken token)
    {
        var (path, form) = (parse.GetRequiredValue(file), output.Of(parse));
        Check(parse);
        using var cleanFile = Open(clean, parse);
        using var flaggedFile = Open(flagged, parse);
        using var unreadableFile = parse.GetValue(unreadable) is { } copyPath ? new OutputFile(copyPath) : null;
        var patterns = await LoadAlertsAsync(parse, token);
        using var alerts = new StandaloneCollection(SupergraphFamily.Instance, "alerts");
        alerts.Put(patterns);
        alerts.Maintain();

        var parameters = new V1.SupergraphParameters { Stereo = parse.GetValue(stereo) };
        var records = new FileRecords(path, reading.OfFile(parse), terminal) { RefusalOutcome = null, MaxShown = long.MaxValue };
        var search = await RecordSearch.OpenAsync(alerts, parameters, parse.GetValue(timeout) ?? 0, token);
        var run = new ScreenRun(records, path, search, terminal)
        {
            CleanFile = cleanFile,
            FlaggedFile = flaggedFile,
            Unreadable = unreadableFile is null ? null : new OriginalWriter(unreadableFile.Stream),
        };
        await run.RunAsync(parse.GetValue(threads) ?? Environment.ProcessorCount, token);

        // No file gets its name until all are whole.
        ScreenedFile[] files = [.. new[] { cleanFile, flaggedFile }.OfType<ScreenedFile>()];
        string[] warnings = [.. files.SelectMany(each => each.Finish(token).Select(text => $"warning: {each.Path}: {text}"))];
        run.Unreadable?.Dispose();
        unreadableFile?.Commit();
        Array.ForEach(files, each => each.Commit());
        Array.ForEach(warnings, terminal.Say);

        PrintCounts([.. patterns.Select(pattern => pattern.Id).OrderByDescending(run.CountOf)], run, form);
        SayTotals(run, parse);
        return run.Unscreened > 0 ? ExitCodes.DoneInPart : ExitCodes.Done;
    }

    private void Check(ParseResult parse)
    {
        string[] inputs = [parse.GetRequiredValue(file), parse.GetRequiredValue(against)];
        Usage.Require(inputs is not ["-", "-"], "only one of FILE and --against can be read from standard input");
        Usage.Require(parse.GetValue(threads) is null or > 0, "--threads must be at least 1");
        Usage.Require(parse.GetValue(timeout) is null or > 0, "--timeout must be more than 0 seconds");
        var outputs = Array.FindAll([clean, flagged, unreadable], option => parse.GetValue(option) is [_, ..]);
        foreach (var (index, option) in outputs.Index())
        {
            FileIdentity.RequireApart(option.Name, parse.GetRequiredValue(option), inputs);
            foreach (var other in outputs[..index])
                Usage.Require(
                    !FileIdentity.AreSame(parse.GetRequiredValue(option), parse.GetRequiredValue(other)),
                    $"{other.Name} and {option.Name} need a file each");
        }
    }

    private ScreenedFile? Open(Option<string> option, ParseResult parse) =>
        parse.GetValue(option) is { } path ? new ScreenedFile(option.Name, path, namesAlerts: option == flagged) : null;

    private async Task<List<GraphRecord>> LoadAlertsAsync(ParseResult parse, CancellationToken token)
    {
        string name = parse.GetRequiredValue(against);
        var options = reading.OfAny(parse) with { Kind = parse.GetValue(asPatterns) ? RecordKind.Pattern : null };
        return AlertSource.IsPath(name)
            ? AlertSource.Read(name, options, terminal)
            : await AlertSource.DownloadAsync(name, parse, token);
    }

    /// <summary>A table leaves out the alerts that no record has.</summary>
    private void PrintCounts(List<string> alerts, ScreenRun run, OutputForm form)
    {
        terminal.EndProgress();
        if (form == OutputForm.Jsonl)
        {
            foreach (string alert in alerts)
                terminal.Out.WriteLine(new JsonObject { ["alert"] = alert, ["count"] = run.CountOf(alert) }.ToJsonString());
        }
        else if (form == OutputForm.Csv)
        {
            var csv = new CsvRowWriter(terminal.Out);
            csv.WriteRow("alert", "count");
            alerts.ForEach(alert => csv.WriteRow(alert, $"{run.CountOf(alert)}"));
        }
        else if (run.Flagged > 0)
        {
            terminal.WriteTable(
                [new TableColumn("alert", MinWidth: 20), new TableColumn("count")],
                alerts.Where(alert => run.CountOf(alert) > 0).Select(alert => new[] { alert, $"{run.CountOf(alert)}" }));
        }

        terminal.Out.Flush();
    }

    private void SayTotals(ScreenRun run, ParseResult parse)
    {
        terminal.Say($"Screened {DataCommands.Count(run.Clean + run.Flagged, "record")}: {run.Clean:N0} clean{Place(clean)}, "
            + $"{run.Flagged:N0} flagged{Place(flagged)}.");
        if (run.Unscreened == 0)
            return;
        string copies = run.Unreadable is null ? "--unreadable FILE keeps their text"
            : $"{parse.GetValue(unreadable)} has the text of {(run.Copied == run.Unscreened ? "all" : $"{run.Copied:N0}")}";
        terminal.Say($"{run.Unscreened:N0} more could not be read or screened, and count as neither: {copies}.");

        string Place(Option<string> option) => parse.GetValue(option) is { } path ? $" (in {path})" : "";
    }
}
