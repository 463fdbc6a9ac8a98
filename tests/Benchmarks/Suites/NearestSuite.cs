using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Similarity;

namespace GraphSieve.Benchmarks;

/// <summary>The 10 nearest by each graph distance, on one thread. A few queries take very long, so each is cut off.</summary>
internal sealed class NearestSuite : Suite
{
    private static readonly (V1.SimilarityMeasure Measure, int Target)[] Rows =
        [(V1.SimilarityMeasure.Edit, 98), (V1.SimilarityMeasure.Overlap, 80), (V1.SimilarityMeasure.Mccs, 95)];

    public override int Place => 32;

    public override async Task RunAsync(Bench bench)
    {
        List<string[]> rows = [];
        foreach (var (measure, target) in Rows)
        {
            string name = $"nearest-{measure.ToString().ToLowerInvariant()}";
            if (!bench.Wants(name))
                continue;
            var workload = bench.Workload("edit-2");
            var answers = await SearchAsync(bench, workload.Collection, bench.Queries(workload.Queries), measure, seconds: 1);
            rows.Add([name, .. Cells(answers), $"{target}%"]);
        }

        if (rows.Count > 0)
            Report.Table("The 10 nearest", ["Row", "Median, ms", "Upper quartile, ms", "Finished in time", "Target"], rows);
    }

    private static async Task<List<Answer>> SearchAsync(
        Bench bench, string file, List<QueryGraph> queries, V1.SimilarityMeasure measure, double seconds)
    {
        var collection = bench.Collection(SimilarityFamily.Instance, file);
        var options =
            new V1.SearchOptions { Collection = collection.Name, Threads = 1, TimeoutSeconds = seconds, AllowPartial = true };
        var call = await collection.Pipeline.OpenAsync(
            SimilarityFamily.Instance, options, new V1.SimilarityParameters { Measure = measure }, paged: false, queries: 1,
            CancellationToken.None);
        List<Answer> answers = [];
        foreach (var query in queries)
            answers.Add(await call.AnswerAsync(query, CancellationToken.None));
        return answers;
    }

    private static string[] Cells(List<Answer> answers)
    {
        double[] times = [.. answers.Select(answer => answer.Elapsed.TotalMilliseconds).Order()];
        return
        [
            Report.Figure(times[times.Length / 2]), Report.Figure(times[3 * times.Length / 4]),
            $"{answers.Count(answer => answer.Shortfall is null)} of {answers.Count}",
        ];
    }
}
