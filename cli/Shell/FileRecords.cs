using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

/// <summary>
/// Reads a file with no server: the records that an import would keep, under the ids that it would give them. Refusals and
/// warnings are told on the way.
/// </summary>
internal sealed class FileRecords(string path, ReadOptions options, Terminal terminal)
{
    private readonly FileNotices notices = new(path, terminal);
    private readonly LocalIds ids = new();
    private readonly List<GraphRecord> claimants = [];

    public string Name => NamedFiles.NameOf(path);

    public long Refused { get; private set; }

    /// <summary>What becomes of the refused records, to end the sentence that counts them. Null leaves that out.</summary>
    public string? RefusalOutcome { get; init; } = "and will not be searched";

    /// <summary>How many refusals are told one by one.</summary>
    public long MaxShown { get; init; } = 20;

    /// <summary>The records that <see cref="Read"/> has held back, since an earlier one has their id as its position.</summary>
    public IReadOnlyList<GraphRecord> Claimants => claimants;

    /// <summary>The file's items, of which those that a collection would not take are refusals.</summary>
    public IEnumerable<ReadItem> Items()
    {
        foreach (var item in new Admission(options.Kind, Mismatch).AdmitFile(NamedFiles.Read(path, options, terminal)))
        {
            if (item.Position % 1024 == 0)
                ShowProgress(item.Position);
            if (item.Entry is { } entry)
                notices.Warn(item, entry.Warnings);
            else if (++Refused <= MaxShown)
                terminal.Say($"{notices.PlaceOf(item)}: {item.Error!.Message}");
            yield return item;
        }

        notices.SayTotals();
        if (Refused > 0 && RefusalOutcome is not null)
            terminal.Say($"{Name}: {DataCommands.Count(Refused, "record")} could not be read, {RefusalOutcome}");
    }

    /// <summary>The file's records, each under an id of its own.</summary>
    public IEnumerable<GraphRecord> Read()
    {
        foreach (var item in Items())
        {
            if (item.Entry is not { } entry)
                continue;
            var record = entry.Record with { Id = ids.Assign(item, out bool displaces) };
            if (displaces)
                claimants.Add(record);
            else
                yield return record;
        }
    }

    /// <summary>The new id of the record whose position a claimant has as its id.</summary>
    public string Displace(string id) => ids.TakeSuffixed(id);

    public string PlaceOf(ReadItem item) => notices.PlaceOf(item);

    public GraphSieveException Empty() => new(Fault.MalformedInput, $"{Name} holds no record that can be read");

    private static GraphSieveException Mismatch(RecordKind holds, RecordKind given) =>
        new(Fault.KindMismatch, $"a file of {holds}s cannot hold a {given}".ToLowerInvariant());

    private void ShowProgress(long position) => terminal.Progress(() => $"reading {Name}: {position:N0} records");
}
