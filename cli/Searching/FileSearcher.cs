using Google.Protobuf;
using GraphSieve.Cluster.V1;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Cli;

/// <summary>
/// Searches a file in this process. The file is read when the first queries are there, so that a bad flag is told first.
/// </summary>
internal sealed class FileSearcher(SearchFamily family, string path, ReadOptions options, Terminal terminal) : ISearcher
{
    private const int MaxRefusalsShown = 20;

    private readonly StandaloneCollection collection =
        new(family, Path.GetFileName(Path.TrimEndingDirectorySeparator(NamedFiles.NameOf(path))) is [_, ..] name ? name : "file");
    private readonly FileNotices notices = new(path, terminal);
    private readonly LocalIds ids = new();
    private bool loaded;
    private int refused;

    public bool LacksRecords => refused > 0;

    public IAsyncEnumerable<AnySearchResponse> BatchAsync(
        IReadOnlyList<V1.Query> queries, V1.SearchOptions options, IMessage parameters, CancellationToken token)
    {
        if (!loaded)
            Load();
        options.Collection = collection.Name;
        return collection.Pipeline.BatchAsync(family, queries, options, parameters, token);
    }

    public void Dispose() => collection.Dispose();

    private static GraphSieveException Mismatch(RecordKind holds, RecordKind given) =>
        new(Fault.KindMismatch, $"a file of {holds}s cannot hold a {given}".ToLowerInvariant());

    private void Load()
    {
        loaded = true;
        List<GraphRecord> claimants = [];
        collection.Put(Records(claimants));
        var displaced = claimants.ConvertAll(claimant => collection.Snapshot.Find(claimant.Id)!);
        collection.Put([.. displaced.Select(record => record with { Id = ids.TakeSuffixed(record.Id) }), .. claimants]);

        notices.SayTotals();
        string file = NamedFiles.NameOf(path);
        if (refused > 0)
            terminal.Say(
                $"{file}: {refused:N0} {(refused == 1 ? "record" : "records")} could not be read, and will not be searched");
        if (collection.Snapshot.Segments.Count == 0)
            throw new GraphSieveException(Fault.MalformedInput, $"{file} holds no record that can be read");
    }

    /// <summary>The file's records, each under an id of its own.</summary>
    /// <param name="claimants">Gets the records that are held back, since an earlier one has their id as its position.</param>
    private IEnumerable<GraphRecord> Records(List<GraphRecord> claimants)
    {
        foreach (var item in new Admission(options.Kind, Mismatch).AdmitFile(NamedFiles.Read(path, options, terminal)))
        {
            if (item.Position % 1024 == 0)
                terminal.Progress(() => $"reading {NamedFiles.NameOf(path)}: {item.Position:N0} records");
            if (item.Entry is not { } entry)
            {
                if (++refused <= MaxRefusalsShown)
                    terminal.Say($"{notices.PlaceOf(item)}: {item.Error!.Message}");
                continue;
            }

            notices.Warn(item, entry.Warnings);
            var record = entry.Record with { Id = ids.Assign(item, out bool displaces) };
            if (displaces)
                claimants.Add(record);
            else
                yield return record;
        }
    }
}
