using System.Diagnostics;
using System.IO.Compression;
using GraphSieve.Similarity;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Benchmarks;

/// <summary>Tanimoto search as a client of <c>graphsieve serve</c> sees it, beside FPSim2 and RDKit.</summary>
internal sealed class TanimotoSuite : Suite
{
    private const string Queries = "chemistry/queries/binding-200.smi";
    private const int Top = 10;
    private const double Threshold = 0.7, PassSeconds = 4;

    private static readonly (string Name, string[] Files, bool HasTargets)[] Collections =
    [
        ("tanimoto-50k", ["molecules/binding-50k.smi.gz"], false),
        ("tanimoto-573k", ["molecules/binding-50k.smi.gz", "molecules/binding-rest.smi.gz"], true),
    ];

    public override int Place => 35;

    public override async Task RunAsync(Bench bench)
    {
        foreach (var (name, files, hasTargets) in Collections.Where(collection => bench.Wants(collection.Name)))
            await RunAsync(bench, name, Join(bench, name, files), hasTargets);
    }

    private static async Task RunAsync(Bench bench, string name, string molecules, bool hasTargets)
    {
        var peers = await FingerprintPeers.RunAsync(bench, molecules, Path.GetFullPath(bench.PathOf(Queries)), Top, Threshold);
        using var server =
            await ServerProcess.StartAsync(ServerProcess.Cli, "serve", "--data", Path.Combine(bench.Scratch, name));
        await server.ImportAsync(name, molecules);
        await server.IdleAsync(TimeSpan.FromSeconds(1));
        var client = new Client(new(server.Channel), name, bench.QueryMessages(Queries));
        var top = new SimilarityParameters { Measure = SimilarityMeasure.Tanimoto, Top = Top };
        await client.BatchAsync(top);
        await server.IdleAsync(TimeSpan.FromSeconds(1));

        (string Row, SimilarityParameters Parameters, Func<FingerprintSearches?, ScoredTiming?> Of)[] searches =
        [
            ($"{name}, top {Top}", top, peer => peer?.Top),
            ($"{name}, from {Threshold}", new() { MinSimilarity = Threshold }, peer => peer?.Threshold),
        ];
        foreach (var (row, parameters, of) in searches)
        {
            var batch = await TimeAsync(() => client.BatchAsync(parameters));
            var single = await TimeAsync(() => client.OneByOneAsync(parameters));
            (string Name, ScoredTiming? Timing, double? Target)[] sides =
            [
                ("FPSim2", of(peers?.FpSim2), hasTargets ? 10 : null),
                ("RDKit BulkTanimotoSimilarity", of(peers?.RdKit), hasTargets ? 200 : null),
            ];
            foreach (var (peer, theirs, target) in sides)
            {
                bench.Report.Ratio($"{row}, in a batch", batch.Milliseconds, peer, theirs?.Milliseconds, target);
                bench.Report.Ratio($"{row}, a call each", single.Milliseconds, peer, theirs?.Milliseconds, target);
                if (theirs is not null)
                    bench.Report.Check($"{row}: GraphSieve and {peer}", Digests(batch), Digests(theirs));
            }
        }

        var indexes = await new IndexService.IndexServiceClient(server.Channel).ListIndexesAsync(new() { Collection = name });
        var index = indexes.Indexes.Single(status => status.Name == FingerprintIndexKind.Instance.Name);
        bench.Report.Ratio(
            $"{name}, fingerprints and index", 1000 * index.BuildSeconds, "RDKit parsing and fingerprinting",
            peers?.BuildMilliseconds, hasTargets ? 10 : null);
        bench.Report.Note($"{name}: the index takes {Report.Figure((double)index.Bytes / index.Records)} bytes a molecule.");
    }

    /// <summary>The files as one, beside which the peers keep what they prepare.</summary>
    private static string Join(Bench bench, string name, string[] files)
    {
        string path = Path.Combine(Directory.CreateDirectory(bench.Kept ?? bench.Scratch).FullName, $"{name}.smi");
        using var joined = File.Create(path);
        foreach (string file in files)
        {
            using var part = new GZipStream(File.OpenRead(bench.PathOf(file)), CompressionMode.Decompress);
            part.CopyTo(joined);
        }

        return path;
    }

    private static async Task<ScoredTiming> TimeAsync(Func<Task<List<double[]>>> pass)
    {
        List<double> passes = [];
        List<double[]> answers = [];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < PassSeconds;)
        {
            long start = Stopwatch.GetTimestamp();
            answers = await pass();
            passes.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds / answers.Count);
        }

        return new ScoredTiming(Timing.WarmMedian(passes), answers);
    }

    /// <summary>FPSim2 gives single precision, so all scores are compared in that.</summary>
    private static IEnumerable<string> Digests(ScoredTiming timing) =>
        timing.Similarities.Select(scores => string.Join(' ', scores.Select(score => (float)score)));

    private sealed class Client(SimilarityService.SimilarityServiceClient calls, string collection, List<Query> queries)
    {
        private readonly SearchOptions options = new() { Collection = collection, Threads = 1, Limit = 100_000 };

        public async Task<List<double[]>> BatchAsync(SimilarityParameters parameters)
        {
            var answers = queries.ConvertAll(_ => Array.Empty<double>());
            using var call = calls.BatchSimilarity(new() { Queries = { queries }, Options = options, Parameters = parameters });
            await foreach (var reply in call.ResponseStream.ReadAllAsync())
                answers[reply.QueryIndex] = [.. answers[reply.QueryIndex], .. reply.Result.Hits.Select(hit => hit.Similarity)];
            return answers;
        }

        public async Task<List<double[]>> OneByOneAsync(SimilarityParameters parameters)
        {
            List<double[]> answers = [];
            foreach (var query in queries)
            {
                var reply =
                    await calls.SearchSimilarityAsync(new() { Query = query, Options = options, Parameters = parameters });
                answers.Add([.. reply.Result.Hits.Select(hit => hit.Similarity)]);
            }

            return answers;
        }
    }
}
