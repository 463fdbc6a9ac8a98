using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Cli;

/// <summary>Screens a file's records a batch at a time on all cores, and hands each to its file in the input's order.</summary>
internal sealed class ScreenRun(FileRecords file, string path, RecordSearch alerts, Terminal terminal)
{
    private const int BatchRecords = 512;

    private readonly LocalIds ids = new();
    private readonly Dictionary<string, long> counts = [];

    public ScreenedFile? CleanFile { get; init; }

    public ScreenedFile? FlaggedFile { get; init; }

    public OriginalWriter? Unreadable { get; init; }

    public long Clean { get; private set; }

    public long Flagged { get; private set; }

    /// <summary>The records that could not be read or searched, and so are neither clean nor flagged.</summary>
    public long Unscreened { get; private set; }

    /// <summary>Those of them that <see cref="Unreadable"/> has got.</summary>
    public long Copied { get; private set; }

    public long CountOf(string alert) => counts.GetValueOrDefault(alert);

    public async Task RunAsync(int threads, CancellationToken token)
    {
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = token };
        var results = new (string[]? Alerts, GraphSieveException? Error)[BatchRecords];
        bool isFirst = true;
        foreach (var batch in file.Items().Chunk(BatchRecords))
        {
            if (isFirst)
                Start(batch);
            isFirst = false;
            await Parallel.ForAsync(0, batch.Length, parallel, async (index, _) =>
            {
                try
                {
                    results[index] = (batch[index].Entry is { } entry ? await alerts.HitsAsync(entry.Record, token) : null, null);
                }
                catch (GraphSieveException error)
                {
                    results[index] = (null, error);
                }
            });
            for (int index = 0; index < batch.Length; index++)
                Take(batch[index], results[index].Alerts, results[index].Error);
        }

        if (Clean + Flagged == 0)
            throw Unscreened == file.Refused ? file.Empty() : new(Fault.UnsupportedQuery, "no record could be screened");
    }

    private void Start(ReadItem[] first)
    {
        Usage.Require(
            !Array.Exists(first, item => item.Entry?.Record.Kind == RecordKind.Pattern),
            $"{file.Name} holds patterns: give the molecules first, and the patterns after --against");
        CleanFile?.Start(first[0], path);
        FlaggedFile?.Start(first[0], path);
    }

    private void Take(ReadItem item, string[]? found, GraphSieveException? error)
    {
        if (found is null)
        {
            if (error is not null)
                terminal.Say($"{file.PlaceOf(item)}: not screened: {error.Message}");
            Unscreened++;
            Copied += Unreadable?.Write(item) == true ? 1 : 0;
            return;
        }

        // An earlier record may have been written by now, so it cannot give up its id.
        string id = ids.Assign(item, out bool isTaken);
        (found.Length == 0 ? CleanFile : FlaggedFile)?.Add(item, isTaken ? ids.TakeSuffixed(id) : id, found);
        (Clean, Flagged) = found.Length == 0 ? (Clean + 1, Flagged) : (Clean, Flagged + 1);
        foreach (string alert in found)
            counts[alert] = CountOf(alert) + 1;
    }
}
