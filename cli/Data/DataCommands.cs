using System.CommandLine;

namespace GraphSieve.Cli;

/// <summary>The commands that put data in, take it out, and look after collections and the store.</summary>
internal static class DataCommands
{
    public static IEnumerable<Command> All(Terminal terminal) =>
    [
        ImportCommand.Create(terminal),
        ExportCommand.Create(terminal),
        RecordCommands.Get(terminal),
        RecordCommands.Delete(terminal),
        CollectionCommands.Create(terminal),
        BackupCommands.Backup(terminal),
        BackupCommands.Restore(terminal),
        BackupCommands.Check(terminal),
    ];

    public static Argument<string> CollectionArgument() => new("COLLECTION") { Description = "The collection's name" };

    /// <summary>"1 record", "1,200 records".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
