using System.Diagnostics;
using System.Globalization;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Subgraph;

namespace GraphSieve.Benchmarks;

/// <summary>How an exact lookup grows with the collection, and tautomer keys beside RDKit's canonical tautomer.</summary>
internal sealed class IdentitySuite : Suite
{
    private const string Small = "molecules/binding-50k.smi.gz", Rest = "molecules/binding-rest.smi.gz";

    /// <summary>RDKit takes many minutes for the whole file, so a sample has one molecule of this many.</summary>
    private const int SampleStep = 100;

    private const int ScannedQueries = 40;

    public override int Place => 12;

    public override async Task RunAsync(Bench bench)
    {
        if (bench.Wants("identity-lookup"))
            await LookUpAsync(bench);
        if (bench.Wants("identity-tautomer-keys"))
            await MakeKeysAsync(bench);
    }

    private static async Task LookUpAsync(Bench bench)
    {
        var small = bench.Collection(SubgraphFamily.Instance, Small);
        using var large = new StandaloneCollection(SubgraphFamily.Instance, cacheFolder: Path.Combine(bench.Scratch, "binding"));
        large.Put(bench.Records(Small).Concat(bench.Records(Rest).Select(record => record with { Id = $"rest-{record.Id}" })));
        large.Maintain();
        await CompareAsync(bench, "identity-lookup-present", Small, small, large);
        await CompareAsync(bench, "identity-lookup-absent", "molecules/natural-products-50k.smi.gz", small, large);
    }

    /// <param name="file">Its molecules are the queries. They are in both collections or in neither.</param>
    private static async Task CompareAsync(
        Bench bench, string row, string file, StandaloneCollection small, StandaloneCollection large)
    {
        var queries = Sample(bench, file).ConvertAll(record => QueryGraph.Of(record.Graph));
        var exact = new V1.SubgraphParameters { Matching = V1.Matching.Exact };

        // The two sides take turns, so that a change in the machine's speed falls on both.
        List<Timing> few = [], many = [];
        for (int turn = 0; turn < 2; turn++)
        {
            few.Add(await Timing.OfAsync(small, queries, SearchFamily.Auto, exact));
            many.Add(await Timing.OfAsync(large, queries, SearchFamily.Auto, exact));
        }

        var scanned = await Timing.OfAsync(large, [.. queries.Take(ScannedQueries)], SearchFamily.Scan, exact);
        bench.Report.Check(
            $"{row}: auto and scan", many[0].Answers.Take(ScannedQueries).Select(Timing.Digest),
            scanned.Answers.Select(Timing.Digest));
        bench.Report.Note(
            $"{row}: a lookup has {few[0].MeanHits:0.00} hits in {small.Snapshot.RecordCount:N0} molecules, and "
            + $"{many[0].MeanHits:0.00} in {large.Snapshot.RecordCount:N0}.");
        bench.Report.Ratio(
            row, many.Min(timing => timing.Milliseconds), "the same lookup in binding-50k",
            few.Min(timing => timing.Milliseconds), target: 0.5);
    }

    private static List<GraphRecord> Sample(Bench bench, string file) =>
        [.. bench.Records(file).Where((_, index) => index % SampleStep == 0).Take(bench.MostQueries)];

    private static async Task MakeKeysAsync(Bench bench)
    {
        var sample = Sample(bench, Small);
        var level = new IdentityLevel(Parent: false, Tautomers: true);
        var keys = new ulong[sample.Count];
        List<double> passes = [];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 3;)
        {
            long start = Stopwatch.GetTimestamp();
            for (int index = 0; index < keys.Length; index++)
                keys[index] = new Identity(sample[index].Graph, level).Key;
            passes.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds / keys.Length);
        }

        double? theirs = null;
        if (bench.RdKit is { } rdKit)
        {
            string file = Path.Combine(bench.Scratch, "tautomer-sample.smi");
            await File.WriteAllLinesAsync(file, sample.Select(record => record.Source));
            string printed = await Programs.RunAsync(bench.Scratch, rdKit.Python, Programs.Script("rdkit_tautomers.py"), file);
            theirs = double.Parse(printed, CultureInfo.InvariantCulture);
        }

        bench.Report.Ratio("identity-tautomer-keys", Timing.WarmMedian(passes), "RDKit's canonical tautomer", theirs, target: 50);
    }
}
