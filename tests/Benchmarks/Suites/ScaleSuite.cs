using System.Diagnostics;
using Google.Protobuf;
using GraphSieve.Cluster.V1;
using GraphSieve.Hosting;
using Grpc.Core;

namespace GraphSieve.Benchmarks;

/// <summary>
/// How import, memory and each family's queries grow from 100,000 generated molecules to 1,000,000, in real processes.
/// </summary>
internal sealed class ScaleSuite : Suite
{
    private const string Collection = "generated";
    private const int Smaller = 100_000, Larger = 1_000_000, Seed = 1, MostGrowth = 12;

    private static readonly string[] Sources =
    [
        "molecules/hiv.csv", "molecules/pubchem-100k.smi.gz", "molecules/natural-products-50k.smi.gz",
    ];

    private static readonly Family[] Others =
    [
        new("Similarity", SearchMethods.Similarity, "queries/hiv-sample.smi", 30,
            new V1.SimilarityParameters { Within = 4 }, "edit distance within 4"),
        new("Superimposed", SearchMethods.Superimposed, "queries/aids-q16.txt", 10,
            new V1.SuperimposedParameters { Within = 2 }, "superimposed within 2"),
        new("Supergraph", SearchMethods.Supergraph, "queries/hiv-sample.smi", 100, new V1.SupergraphParameters(), "supergraph"),
    ];

    public override int Place => 90;

    public override async Task RunAsync(Bench bench)
    {
        if (!bench.Wants("scale-subgraph"))
            return;
        string folder = Directory.CreateDirectory(bench.Kept ?? bench.Scratch).FullName;
        Generate(bench, folder);
        var (smaller, larger) = (await MeasureAsync(bench, folder, Smaller), await MeasureAsync(bench, folder, Larger));
        Report.Table("Growth", ["Cost", $"{Smaller:N0}", $"{Larger:N0}", "Growth"], smaller.Select(cost =>
            new[]
            {
                cost.Key, Report.Figure(cost.Value), Report.Figure(larger[cost.Key]),
                Report.Figure(larger[cost.Key] / cost.Value),
            }));
        await File.WriteAllTextAsync(Path.Combine(folder, "growth.svg"), GrowthPlot.Draw(
            $"Growth from {Smaller:N0} to {Larger:N0} molecules",
            [.. smaller.Select(cost => (cost.Key[..cost.Key.LastIndexOf(',')], larger[cost.Key] / cost.Value))],
            MostGrowth));
    }

    private static string FileOf(string folder, int size) => Path.Combine(folder, $"generated-{size}.smi");

    private static void Generate(Bench bench, string folder)
    {
        if (File.Exists(FileOf(folder, Smaller)))
            return;
        var molecules = Sources.SelectMany(bench.Records).Select(record => record.Graph);
        File.WriteAllLines(FileOf(folder, Larger), new Recombination(molecules, Seed).Smiles().Take(Larger));
        File.WriteAllLines(FileOf(folder, Smaller), File.ReadLines(FileOf(folder, Larger)).Take(Smaller));
    }

    private static async Task<OrderedDictionary<string, double>> MeasureAsync(Bench bench, string folder, int size)
    {
        OrderedDictionary<string, double> costs = [];
        using var deployment = await Deployment.StartAsync(Path.Combine(bench.Scratch, $"scale-{size}"));
        costs["Import, s"] = await deployment.Gateway.ImportAsync(Collection, FileOf(folder, size)) / 1000;
        costs["Ingestion's memory, MB"] = deployment.Ingestion.ResidentBytes / 1e6;
        costs["Subgraph service's memory, MB"] = await SettledMemoryAsync(deployment.Subgraph);
        costs["Its peak while loading, MB"] = deployment.Subgraph.PeakBytes / 1e6;
        var pieces = bench.QueryMessages("queries/pieces.smi");
        costs["Subgraph query, ms"] =
            await TimeAsync(deployment.Subgraph, SearchMethods.Subgraph, pieces, null, new() { CountOnly = true, Threads = 1 });
        costs["First 20 hits of a common query, ms"] = await TimeAsync(
            deployment.Subgraph, SearchMethods.Subgraph, [.. Enumerable.Repeat(new V1.Query { Text = "O=C(N)c1ccccc1" }, 200)],
            null, new() { Limit = 20, Threads = 1 });

        deployment.Subgraph.Dispose();
        long start = Stopwatch.GetTimestamp();
        using (await deployment.StartSearchAsync("Subgraph"))
            costs["Restart from the cache, s"] = Stopwatch.GetElapsedTime(start).TotalSeconds;

        foreach (var (service, methods, queries, count, parameters, name) in Others.Where(_ => bench.Wants("scale-others")))
        {
            using var server = await deployment.StartSearchAsync(service);
            costs[$"{service} service's memory, MB"] = await SettledMemoryAsync(server);
            costs[$"Query: {name}, ms"] = await TimeAsync(
                server, methods, bench.QueryMessages(queries, count), parameters, new() { CountOnly = true, Threads = 1 });
        }

        return costs;
    }

    /// <summary>Resident memory once the indexes are built and cached, and the process has given back what that took.</summary>
    private static async Task<double> SettledMemoryAsync(ServerProcess server)
    {
        await server.IndexedAsync(Collection);
        await server.IdleAsync(TimeSpan.FromSeconds(3));
        return server.ResidentBytes / 1e6;
    }

    /// <summary>The mean of the server's own time for each query, which is sent alone.</summary>
    private static async Task<double> TimeAsync(
        ServerProcess server, SearchMethods methods, List<V1.Query> queries, IMessage? parameters, V1.SearchOptions options)
    {
        (options.Collection, options.TimeoutSeconds) = (Collection, 3600);
        var invoker = server.Channel.CreateCallInvoker();
        List<double> passes = [];
        for (var clock = Stopwatch.StartNew(); passes.Count < 2 || clock.Elapsed.TotalSeconds < 8;)
        {
            double microseconds = 0;
            foreach (var query in queries)
            {
                var request = new AnySearchRequest
                {
                    Queries = { query },
                    Options = options,
                    Parameters = parameters?.ToByteString() ?? ByteString.Empty,
                };
                microseconds += (await invoker.AsyncUnaryCall(
                    methods.Page, null, default(CallOptions), request)).Result.Summary.Counters.Microseconds;
            }

            passes.Add(microseconds / 1000 / queries.Count);
        }

        return passes.Skip(Math.Max(1, passes.Count / 4)).Average();
    }

    private sealed record Family(
        string Service, SearchMethods Methods, string Queries, int Count, IMessage Parameters, string Name);
}
