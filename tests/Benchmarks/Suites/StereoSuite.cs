using GraphSieve.Search;
using GraphSieve.Subgraph;

namespace GraphSieve.Benchmarks;

/// <summary>Subgraph search with stereo, beside RDKit with <c>useChirality</c>.</summary>
internal sealed class StereoSuite : Suite
{
    private const string Molecules = "molecules/binding-50k.smi.gz";
    private const double Target = 100;

    private static readonly Workload[] Rows =
    [
        new("stereo-typed", Molecules, "chemistry/queries/typed-stereo.smi"),
        new("stereo-pieces", Molecules, "chemistry/queries/chiral-pieces.smi"),
    ];

    public override int Place => 12;

    public override async Task RunAsync(Bench bench)
    {
        foreach (var workload in Rows.Where(row => bench.Wants(row.Name)))
        {
            var ours = await MeasureAsync(bench, workload);
            var recorded = File.ReadLines(bench.PathOf($"chemistry/answers/{workload.Name}.tsv")).Take(bench.MostQueries);
            bench.Report.Check($"{workload.Name}: auto and the recorded answers", ours.Answers.Select(Timing.Digest), recorded);
            var theirs = bench.RdKit?.Search(workload, useChirality: true);
            if (theirs is not null)
                bench.Report.Check($"{workload.Name}: GraphSieve and RDKit", ours.HitCounts, theirs.HitCounts);

            // The peer's pass takes many seconds, so ours is timed on either side of it.
            var again = theirs is null ? ours : await MeasureAsync(bench, workload);
            bench.Report.Ratio(
                workload.Name, (ours.Milliseconds + again.Milliseconds) / 2, RdKit.Name, theirs?.Milliseconds, Target);
        }
    }

    /// <summary>The queries are read as a server reads them, with their text. Perceiving their stereo is timed.</summary>
    private static Task<Timing> MeasureAsync(Bench bench, Workload workload) => Timing.OfAsync(
        bench.Collection(SubgraphFamily.Instance, workload.Collection),
        bench.QueryMessages(workload.Queries).ConvertAll(message => QueryMessages.Read(message, null, "query").Query),
        SearchFamily.Auto, new V1.SubgraphParameters { Stereo = true });
}
