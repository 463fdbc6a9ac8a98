using Google.Protobuf;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Benchmarks;

/// <summary>For a search that no other program does, the peer is the faster of its plain method and our own scan.</summary>
internal static class Baselines
{
    /// <summary>Adds the row of a workload. Both baselines run warm and in this process.</summary>
    /// <param name="plain">Gives its mean milliseconds for the queries, and the digest of each answer.</param>
    public static async Task CompareAsync(
        Bench bench, SearchFamily family, Workload workload, IMessage parameters, string plainName,
        Func<StandaloneCollection, List<QueryGraph>, (double Milliseconds, IEnumerable<string> Digests)> plain, double target)
    {
        var ours = await bench.ServeAsync(family, workload, parameters);
        if (bench.IsAlone)
        {
            bench.Report.Ratio(workload.Name, ours, plainName, null, target);
            return;
        }

        var (milliseconds, digests) = plain(bench.Collection(family, workload.Collection), bench.Queries(workload.Queries));
        bench.CheckAnswers(workload, plainName, digests);
        double scan = (await bench.MeasureAsync(family, workload, SearchFamily.Scan, parameters)).Milliseconds;
        bench.Report.Ratio(
            workload.Name, ours, scan < milliseconds ? "our own scan" : plainName, new(Math.Min(scan, milliseconds), []), target);
    }
}
