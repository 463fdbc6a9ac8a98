using System.CommandLine;
using GraphSieve.Hosting;
using GraphSieve.Ingestion;
using Microsoft.Extensions.Configuration;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve backup</c>, <c>restore</c> and <c>check</c>. They open the store themselves, with no server.</summary>
internal static class BackupCommands
{
    private delegate Task<StoreReport> Work(string dataFolder, string? connectionString);

    public static Command Backup(Terminal terminal) => Copies(
        new Command("backup", "Copy the store, which may be in use, to a new folder."),
        "A new or empty folder", "Backed up", copier => copier.BackUpAsync, terminal);

    public static Command Restore(Terminal terminal) => Copies(
        new Command("restore", "Copy a backup or a data folder into an empty store. With --store, this moves it to PostgreSQL."),
        "A backup or a data folder", "Restored", copier => copier.RestoreAsync, terminal);

    public static Command Check(Terminal terminal)
    {
        var command = new Command("check", "Verify every record of a store or a backup, and name those that are damaged.");
        var options = AddStoreOptions(command);
        command.SetAction(async (parse, token) =>
        {
            var check = new StoreCheck(fault => terminal.Out.WriteLine(Printable(fault)));
            var report =
                await RunAsync((data, store) => check.RunAsync(data, store, token), "Checking", parse, options, terminal);
            string faults = report.Faults == 0 ? "no damage" : DataCommands.Count(report.Faults, "fault");
            await terminal.Out.WriteLineAsync($"Checked {Contents(report)}, and found {faults}.");
            if (!report.HasChecksums)
                terminal.Say("warning: this store is from before checksums, so only records that cannot be read are found");
            return report.Faults == 0 ? ExitCodes.Done : ExitCodes.Failed;
        });
        return command;
    }

    private static Command Copies(
        Command command, string folderIs, string done,
        Func<StoreBackup, Func<string, string, string?, CancellationToken, Task<StoreReport>>> direction, Terminal terminal)
    {
        var folder = new Argument<string>("FOLDER") { Description = folderIs };
        var keepDamaged = new Option<bool>("--keep-damaged") { Description = "Copy a damaged store. Its damage stays marked" };
        command.Add(folder);
        var options = AddStoreOptions(command);
        command.Add(keepDamaged);
        command.SetAction(async (parse, token) =>
        {
            var copy = direction(new StoreBackup(fault => terminal.Say(Printable(fault)), parse.GetValue(keepDamaged)));
            var report = await RunAsync(
                (data, store) => copy(parse.GetRequiredValue(folder), data, store, token), "Copying", parse, options, terminal);
            await terminal.Out.WriteLineAsync($"{done} {Contents(report)}.");
            return report.Faults == 0 ? ExitCodes.Done : ExitCodes.DoneInPart;
        });
        return command;
    }

    private static Option<string>[] AddStoreOptions(Command command)
    {
        Option<string>[] options =
        [
            new("--data") { Description = "The store's data folder [default: ./graphsieve-data]", HelpName = "DIR" },
            new("--store") { Description = "A PostgreSQL connection string [default: GRAPHSIEVE_STORE]", HelpName = "TEXT" },
        ];
        Array.ForEach(options, command.Add);
        return options;
    }

    private static async Task<StoreReport> RunAsync(
        Work work, string doing, ParseResult parse, Option<string>[] options, Terminal terminal)
    {
        string[] given = [.. options.Where(option => parse.GetValue(option) is not null)
            .Select(option => $"{option.Name}={parse.GetValue(option)}")];
        var settings = new ConfigurationBuilder().AddSettings(given).Build();
        var working = Task.Run(() => work(settings.DataFolder(), settings["store"]));
        for (int seconds = 1; await Task.WhenAny(working, Task.Delay(1000)) != working; seconds++)
            terminal.Progress(() => $"{doing}, {seconds} s so far");
        terminal.EndProgress();
        return await working;
    }

    private static string Contents(StoreReport report) => $"{DataCommands.Count(report.Collections.Count, "collection")} with "
        + DataCommands.Count(report.Collections.Sum(collection => collection.RecordCount), "record");

    // A damaged id may hold anything, such as a terminal's escape sequence.
    private static string Printable(string fault) =>
        string.Concat(fault.Select(letter => char.IsControl(letter) ? $"\\u{(int)letter:X4}" : $"{letter}"));
}
