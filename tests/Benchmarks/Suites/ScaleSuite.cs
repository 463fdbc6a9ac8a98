using System.Diagnostics;
using Google.Protobuf;
using GraphSieve.Hosting;

namespace GraphSieve.Benchmarks;

/// <summary>
/// What a collection costs <c>graphsieve serve</c> in time, memory and disk: for real molecules, and as it grows from one
/// million generated molecules to ten million. The largest is then searched with less memory than its files take.
/// </summary>
internal sealed class ScaleSuite : Suite
{
    private const int Smaller = 1_000_000, Larger = 10_000_000, Seed = 1, MaxGrowth = 12;

    /// <summary>The queries of the run with little memory, of which each may read most of the files from disk.</summary>
    private const int QueriesFromDisk = 20;

    private const string Pieces = "queries/pieces.smi";

    private static readonly string[] Binding = ["molecules/binding-50k.smi.gz", "molecules/binding-rest.smi.gz"];

    private static readonly string[] Sources =
    [
        "molecules/hiv.csv", "molecules/pubchem-100k.smi.gz", "molecules/natural-products-50k.smi.gz",
    ];

    private static readonly Family[] Others =
    [
        new("Edit distance within 4", SearchMethods.Similarity, "queries/hiv-sample.smi", 30,
            new V1.SimilarityParameters { Within = 4 }),
        new("Tanimoto top 10", SearchMethods.Similarity, "queries/hiv-sample.smi", 100,
            new V1.SimilarityParameters { Measure = V1.SimilarityMeasure.Tanimoto, Top = 10 }),
        new("Superimposed within 2", SearchMethods.Superimposed, "queries/aids-q16.txt", 10,
            new V1.SuperimposedParameters { Within = 2 }),
        new("Supergraph", SearchMethods.Supergraph, "queries/hiv-sample.smi", 100, new V1.SupergraphParameters()),
    ];

    public override int Place => 90;

    public override async Task RunAsync(Bench bench)
    {
        OrderedDictionary<string, OrderedDictionary<string, double>> columns = [];
        if (bench.Wants("scale-binding"))
            columns["binding-*"] = await MeasureAsync(bench, [.. Binding.Select(bench.PathOf)], fromDiskToo: false);
        if (bench.Wants("scale-generated"))
        {
            string folder = Directory.CreateDirectory(bench.Kept ?? bench.Scratch).FullName;
            Generate(bench, folder);
            var smaller = columns[$"{Smaller:N0}"] = await MeasureAsync(bench, [FileOf(folder, Smaller)], fromDiskToo: false);
            var larger = columns[$"{Larger:N0}"] = await MeasureAsync(bench, [FileOf(folder, Larger)], fromDiskToo: true);
            var growth = columns["Growth"] =
                new(smaller.Select(cost => KeyValuePair.Create(cost.Key, larger[cost.Key] / cost.Value)));
            var times = growth.Where(cost => cost.Key.Split(", ")[^1] is "s" or "ms");
            await File.WriteAllTextAsync(Path.Combine(folder, "growth.svg"), GrowthPlot.Draw(
                $"Growth from {Smaller:N0} to {Larger:N0} molecules",
                [.. times.Select(cost => (cost.Key[..cost.Key.LastIndexOf(',')], cost.Value))], MaxGrowth));
        }

        if (columns.Count == 0)
            return;
        Report.Table("Scale", ["Cost", .. columns.Keys], columns.GetAt(0).Value.Keys.Select(cost =>
            columns.Values.Select(column => Report.Figure(column[cost])).Prepend(cost).ToArray()));
    }

    private static string FileOf(string folder, int size) => Path.Combine(folder, $"generated-{size}.smi");

    private static void Generate(Bench bench, string folder)
    {
        // The smaller file is written last, so it shows that the larger is whole.
        if (File.Exists(FileOf(folder, Larger)) && File.Exists(FileOf(folder, Smaller)))
            return;
        File.Delete(FileOf(folder, Smaller));
        var molecules = Sources.SelectMany(bench.Records).Select(record => record.Graph);
        File.WriteAllLines(FileOf(folder, Larger), new Recombination(molecules, Seed).Smiles().Take(Larger));
        File.WriteAllLines(FileOf(folder, Smaller), File.ReadLines(FileOf(folder, Larger)).Take(Smaller));
    }

    private static async Task<OrderedDictionary<string, double>> MeasureAsync(Bench bench, string[] files, bool fromDiskToo)
    {
        OrderedDictionary<string, double> costs = [];
        using var served = new ServedCollection(Path.Combine(bench.Scratch, "scale"));
        await served.StartAsync();
        (costs["Import, s"], costs["Import until the screen is built, s"]) = await served.ImportAsync(files);
        await served.SettleAsync();
        var pieces = bench.QueryMessages(Pieces);
        costs["Subgraph query, ms"] = await served.TimeAsync(SearchMethods.Subgraph, pieces);
        costs["First 20 hits of a common query, ms"] = await served.TimeAsync(
            SearchMethods.Subgraph, [.. Enumerable.Repeat(new V1.Query { Text = "O=C(N)c1ccccc1" }, 200)], limit: 20);
        (long peak, long settled) = (served.Server.Memory.Peak, served.Server.Memory.Now);

        served.Stop();
        var (records, graphs, screen) = served.MeasureCache();
        costs["Private memory at its peak, MB"] = peak / 1e6;
        costs["Its target, MB"] = 400 + (32 * records / 1e6);
        costs["Private memory once settled, MB"] = settled / 1e6;
        costs["Graphs, bytes a molecule"] = (double)graphs / records;
        costs["Screen, bytes a molecule"] = (double)screen / records;
        costs["Whole cache, bytes a molecule"] = (double)served.CacheFiles.Sum(file => file.Length) / records;
        costs["Store, bytes a molecule"] = (double)served.StoreBytes / records;

        long start = Stopwatch.GetTimestamp();
        await served.StartAsync();
        await served.PassAsync(SearchMethods.Subgraph, pieces[..1]);
        costs["Restart until the first answer, s"] = Stopwatch.GetElapsedTime(start).TotalSeconds;
        if (fromDiskToo)
            await SearchFromDiskAsync(bench, served, graphs + screen);
        if (bench.Wants("scale-others"))
            await MeasureOthersAsync(bench, served, records, costs);
        Console.Error.WriteLine(string.Join("; ", costs.Select(cost => $"{cost.Key}: {Report.Figure(cost.Value)}")));
        return costs;
    }

    private static async Task MeasureOthersAsync(
        Bench bench, ServedCollection served, long records, OrderedDictionary<string, double> costs)
    {
        foreach (var (name, methods, file, count, parameters) in Others)
        {
            // The first query scans, and has the family's index built.
            var queries = bench.QueryMessages(file, count);
            long before = served.CacheFiles.Sum(file => file.Length);
            await served.PassAsync(methods, queries[..1], parameters);
            await served.SettleAsync();
            costs[$"{name}, ms"] = await served.TimeAsync(methods, queries, parameters);
            costs[$"{name}: index, bytes a molecule"] = (double)(served.CacheFiles.Sum(file => file.Length) - before) / records;
        }

        costs["Private memory at its peak with these, MB"] = served.Server.Memory.Peak / 1e6;
    }

    /// <summary>Searches with memory for under half of what searches read, then restarts without a limit.</summary>
    private static async Task SearchFromDiskAsync(Bench bench, ServedCollection served, long searchedBytes)
    {
        long bytes = searchedBytes * 45 / 100;
        using var limit = MemoryLimit.Of(bytes);
        if (limit is null)
        {
            bench.Report.Note("Searching from disk was left out, since this process may not make a memory control group.");
            return;
        }

        var pieces = bench.QueryMessages(Pieces, QueriesFromDisk);
        var (_, expected) = await served.PassAsync(SearchMethods.Subgraph, pieces);
        var (cached, _) = await served.PassAsync(SearchMethods.Subgraph, pieces);
        served.Stop();
        await MemoryLimit.EvictAsync(served.CacheFiles);
        var clock = Stopwatch.StartNew();
        try
        {
            await served.StartAsync(limit);
            double restart = clock.Elapsed.TotalSeconds;
            var (fromDisk, counts) = await served.PassAsync(SearchMethods.Subgraph, pieces);
            bench.Report.Check("Searches with and without a memory limit", counts, expected);
            double[] figures = [served.CacheFiles.Sum(file => file.Length) / 1e9, bytes / 1e9, restart, cached, fromDisk];
            Report.Table(
                "Larger than memory", ["Files, GB", "Memory limit, GB", "Restart, s", "Query with no limit, ms", "With it, ms"],
                [Array.ConvertAll(figures, Report.Figure)]);
        }
        finally
        {
            await served.StartAsync();
        }
    }

    private sealed record Family(string Name, SearchMethods Methods, string Queries, int Count, IMessage Parameters);
}
