using System.Globalization;
using Google.Protobuf;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Benchmarks;

/// <summary>A row of a <c>workloads.tsv</c>. Its paths are relative to the data folder.</summary>
internal sealed record Workload(string Name, string Collection, string Queries)
{
    /// <summary>The file of the recorded answers.</summary>
    public string Answers { get; init; } = $"answers/{Name}.tsv";
}

/// <summary>What the suites of one run share: the options, the data, the peers and the report.</summary>
internal sealed class Bench(string dataFolder) : IDisposable
{
    private static readonly string[] WorkloadFolders = ["", "chemistry/"];

    private readonly Dictionary<(SearchFamily, string), StandaloneCollection> collections = [];
    private RdKit? rdKit;

    public required string[] Only { get; init; }

    public required int MostQueries { get; init; }

    public required Dictionary<string, string> Peers { get; init; }

    /// <summary>Whether peers and baselines are left out.</summary>
    public required bool IsAlone { get; init; }

    /// <summary>Where generated collections and the plot of growth are kept. Null leaves them in <see cref="Scratch"/>.</summary>
    public required string? Kept { get; init; }

    /// <summary>
    /// Whether <see cref="ServeAsync"/> times warm searches in this process, as the benchmark of release 0.1.0 does.
    /// </summary>
    public required bool IsInProcess { get; init; }

    public RestartedServers Servers => field ??= new RestartedServers(Scratch);

    public Report Report { get; } = new();

    /// <summary>A folder that is deleted after the run.</summary>
    public string Scratch { get; } = Directory.CreateTempSubdirectory("graphsieve-benchmark-").FullName;

    /// <summary>Null if it is absent or left out.</summary>
    public RdKit? RdKit => IsAlone ? null : rdKit ??= RdKit.Start(Peers.GetValueOrDefault("python", "/usr/bin/python3"), this);

    public bool Wants(string row) => Only.Any(start => row.StartsWith(start, StringComparison.Ordinal));

    /// <summary>The path given by <c>--peer NAME=PATH</c>, or null, which the report then mentions.</summary>
    public string? Peer(string name)
    {
        if (!IsAlone && Peers.TryGetValue(name, out string? path) && Path.Exists(path))
            return Path.GetFullPath(path);
        if (!IsAlone)
            Report.Note($"The peer {name} is absent: give its path with --peer {name}=PATH.");
        return null;
    }

    public string PathOf(string file) => Path.Combine(dataFolder, file);

    public Workload Workload(string name) => WorkloadFolders
        .SelectMany(folder => File.ReadLines(PathOf($"{folder}workloads.tsv")).Select(line => line.Split('\t'))
            .Where(cells => cells[0] == name)
            .Select(cells => new Workload(name, cells[1], folder + cells[2]) { Answers = $"{folder}answers/{name}.tsv" }))
        .Single();

    /// <summary>The records of a file, with the ids that an import gives them.</summary>
    public IEnumerable<GraphRecord> Records(string file) => RecordReader.ReadFile(PathOf(file), new ReadOptions())
        .Where(item => item.Entry is not null)
        .Select(item =>
            item.Entry!.Record is { Id: "" } record
                ? record with { Id = item.Position.ToString(CultureInfo.InvariantCulture) }
                : item.Entry.Record);

    public List<QueryGraph> Queries(string file) =>
        [.. RecordReader.ReadFile(PathOf(file), new ReadOptions { AsQueries = true }).Take(MostQueries)
            .Select(item => QueryOf(item.Entry ?? throw item.Error!))];

    /// <summary>A file's queries as a client sends them, without those that cannot be read.</summary>
    public List<V1.Query> QueryMessages(string file, int most = int.MaxValue) =>
    [
        .. RecordReader.ReadFile(PathOf(file), new ReadOptions { AsQueries = true }).Take(Math.Min(most, MostQueries))
            .Select(item => item.Entry?.ToQueryMessage()).OfType<V1.Query>(),
    ];

    /// <summary>A file's records with the indexes of <c>auto</c>. It is kept until the suite ends.</summary>
    public StandaloneCollection Collection(SearchFamily family, string file)
    {
        if (collections.TryGetValue((family, file), out var collection))
            return collection;

        // With a cache, segments and indexes are read from mapped files, as a server reads them.
        collections[(family, file)] = collection =
            new StandaloneCollection(family, cacheFolder: Path.Combine(Scratch, $"cache-{Guid.NewGuid():N}"));
        collection.Put(Records(file));
        collection.Maintain();
        return collection;
    }

    /// <summary>
    /// Times an engine on a workload, warm and in this process, and checks its answers against the recorded ones.
    /// </summary>
    public async Task<Timing> MeasureAsync(
        SearchFamily family, Workload workload, string engine = SearchFamily.Auto, IMessage? parameters = null)
    {
        var timing = await Timing.OfAsync(Collection(family, workload.Collection), Queries(workload.Queries), engine, parameters);
        CheckAnswers(workload, engine, timing.Answers.Select(Timing.Digest));
        return timing;
    }

    /// <summary>Times <c>auto</c> in the first pass of a restarted server, and checks its answers likewise.</summary>
    public async Task<ServedTiming> ServeAsync(SearchFamily family, Workload workload, IMessage? parameters = null)
    {
        if (IsInProcess)
            return ServedTiming.Of(await MeasureAsync(family, workload, SearchFamily.Auto, parameters));
        var timing =
            await Servers.TimeAsync(PathOf(workload.Collection), family.Methods, QueryMessages(workload.Queries), parameters);
        CheckAnswers(workload, SearchFamily.Auto, timing.Answers);
        return timing;
    }

    public void CheckAnswers(Workload workload, string side, IEnumerable<string> digests) => Report.Check(
        $"{workload.Name}: {side} and the recorded answers", digests, File.ReadLines(PathOf(workload.Answers)).Take(MostQueries));

    public void ForgetCollections()
    {
        foreach (var collection in collections.Values)
            collection.Dispose();
        collections.Clear();
    }

    public void Dispose()
    {
        ForgetCollections();
        Servers.Dispose();
        rdKit?.Dispose();
        Directory.Delete(Scratch, recursive: true);
    }

    /// <summary>The query keeps its text, from which its stereo is read.</summary>
    private static QueryGraph QueryOf(Entry entry)
    {
        var query = entry.ToQuery();
        query.Source = (entry.Record.Source, entry.Record.Notation);
        return query;
    }
}
