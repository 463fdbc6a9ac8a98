using System.Diagnostics;
using Google.Protobuf;
using GraphSieve.Cluster.V1;
using GraphSieve.Hosting;
using GraphSieve.Indexes;
using GraphSieve.Segments;
using Grpc.Core;

namespace GraphSieve.Benchmarks;

/// <summary>One collection under <c>graphsieve serve</c>, in a data folder of its own that is deleted with it.</summary>
/// <param name="program">The path of the program, if it is not the one that was built with the benchmark.</param>
internal sealed class ServedCollection(string folder, string? program = null) : IDisposable
{
    private const string Name = "molecules";

    private ServerProcess? server;

    public ServerProcess Server => server ?? throw new InvalidOperationException("The server has not been started.");

    public FileInfo[] CacheFiles => new DirectoryInfo(Path.Combine(folder, "cache")).GetFiles("*", SearchOption.AllDirectories);

    public long StoreBytes => new DirectoryInfo(folder).GetFiles("store.db*").Sum(file => file.Length);

    /// <summary>Starts the server, after killing one that runs.</summary>
    public async Task StartAsync(MemoryLimit? limit = null, params string[] settings)
    {
        Stop();
        server = await ServerProcess.StartAsync(limit, program ?? ServerProcess.Cli, ["serve", "--data", folder, .. settings]);
        server.Client = program ?? ServerProcess.Cli;
    }

    public void Stop() => server?.Dispose();

    /// <summary>The seconds until the files' records are searchable, and until their screen is built.</summary>
    public async Task<(double Searchable, double Screened)> ImportAsync(params string[] paths)
    {
        var clock = Stopwatch.StartNew();
        double searchable = await Server.ImportAsync(Name, paths) / 1000;
        await Server.IndexedAsync(Name, Screen.Kind.Name);
        return (searchable, clock.Elapsed.TotalSeconds);
    }

    /// <summary>Returns once every index that is wanted has been built and saved.</summary>
    public async Task SettleAsync()
    {
        await Server.IndexedAsync(Name);
        await Server.IdleAsync(TimeSpan.FromSeconds(2));
    }

    /// <summary>The number of records, and the bytes of their graphs and screen. The server must be stopped.</summary>
    public (long Records, long Graphs, long Screen) MeasureCache()
    {
        var scope = new DirectoryInfo(Path.Combine(folder, "cache")).GetDirectories().Single();
        using var replica = new Replica(new ReplicaOptions
        {
            // Saving the cache removes the indexes that are not listed here.
            Indexes = [.. Subgraph.SubgraphFamily.Instance.Indexes],
            CacheFolder = scope.FullName,
            Scope = scope.Name,
            Background = false,
        });
        replica.LoadCache();
        var snapshot = replica.Find(Name)!.Current;
        var segments = snapshot.Segments.Select(part => part.Segment).ToList();
        return (
            snapshot.RecordCount, segments.Sum(segment => segment.Graphs.Bytes),
            segments.Sum(segment => segment.Indexes.Progress(Screen.Kind, snapshot.State.Settings)?.Result.Bytes ?? 0));
    }

    /// <summary>Sends each query alone, and returns its count of hits and the mean of the server's own milliseconds.</summary>
    public async Task<(double Milliseconds, List<long> Counts)> PassAsync(
        SearchMethods methods, List<V1.Query> queries, IMessage? parameters = null, int? limit = null)
    {
        var options = new V1.SearchOptions
        {
            Collection = Name,
            TimeoutSeconds = 3600,
            Threads = 1,
            CountOnly = limit is null,
            Limit = limit ?? 0,
        };
        var invoker = Server.Channel.CreateCallInvoker();
        var encoded = parameters?.ToByteString() ?? ByteString.Empty;
        List<V1.Summary> summaries = [];
        foreach (var query in queries)
        {
            var request = new AnySearchRequest { Queries = { query }, Options = options, Parameters = encoded };
            summaries.Add((await invoker.AsyncUnaryCall(methods.Page, null, default(CallOptions), request)).Result.Summary);
        }

        double microseconds = summaries.Average(summary => summary.Counters.Microseconds);
        return (microseconds / 1000, summaries.ConvertAll(summary => summary.Count));
    }

    /// <summary>Sends the queries in one call.</summary>
    /// <param name="options">By default, all hits are asked for, on one thread and under the default timeout.</param>
    public async Task<ServedTiming> BatchAsync(
        SearchMethods methods, List<V1.Query> queries, IMessage? parameters, V1.SearchOptions? options = null)
    {
        var request = new AnySearchRequest
        {
            Queries = { queries },
            Options = new(options ?? new() { Threads = 1 }) { Collection = Name },
            Parameters = parameters?.ToByteString() ?? ByteString.Empty,
        };
        var (hits, counters) = (queries.ConvertAll(_ => new HitLog()), new V1.Counters[queries.Count]);
        long start = Stopwatch.GetTimestamp();
        using var call = Server.Channel.CreateCallInvoker().AsyncServerStreamingCall(methods.Batch, null, default, request);
        await foreach (var response in call.ResponseStream.ReadAllAsync())
        {
            var result = response.Result ?? throw new InvalidOperationException(
                $"Query {response.QueryIndex + 1} failed: {response.Error.Message}");
            hits[response.QueryIndex].Add(result.Hits);
            counters[response.QueryIndex] = result.Summary?.Counters!;
        }

        double milliseconds = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        return new ServedTiming(
            Array.ConvertAll(counters, work => work.Microseconds / 1000), milliseconds / queries.Count,
            hits.Select(log => Timing.Digest(log.Hits)), [.. hits.Select(log => log.Count)],
            Array.ConvertAll(counters, work => work.Candidates));
    }

    public async Task<V1.IndexStatus> IndexAsync(string name) =>
        (await new V1.IndexService.IndexServiceClient(Server.Channel).ListIndexesAsync(new() { Collection = Name })).Indexes
        .First(status => status.Name == name);

    /// <summary>The mean time of a query over passes that go on for some seconds, of which the first are left out.</summary>
    public async Task<double> TimeAsync(
        SearchMethods methods, List<V1.Query> queries, IMessage? parameters = null, int? limit = null)
    {
        List<double> passes = [];
        for (var clock = Stopwatch.StartNew(); passes.Count < 2 || clock.Elapsed.TotalSeconds < 6;)
            passes.Add((await PassAsync(methods, queries, parameters, limit)).Milliseconds);
        return passes.Skip(Math.Max(1, passes.Count / 4)).Average();
    }

    public void Dispose()
    {
        Stop();
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
    }
}
