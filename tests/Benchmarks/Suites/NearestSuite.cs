using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Similarity;

namespace GraphSieve.Benchmarks;

/// <summary>The 10 nearest by each graph distance, on one thread. A few queries take very long, so each is cut off.</summary>
internal sealed class NearestSuite : Suite
{
    private const string Imatinib = "Cc1ccc(NC(=O)c2ccc(CN3CCN(C)CC3)cc2)cc1Nc1nccc(-c2cccnc2)n1";

    /// <summary>Changing a label is cheaper than the other edits, and most so between like atoms.</summary>
    private static readonly V1.EditCosts Costs = V1.EditCosts.Parser.ParseJson("""
        {
            "vertices": {
                "relabelling": { "defaultCost": 0.75, "entries": [{ "queryLabel": "O", "recordLabel": "S", "cost": 0.3 }] },
                "deletion": { "defaultCost": 1.5 }
            },
            "edges": { "relabelling": { "defaultCost": 0.5 } }
        }
        """);

    private static readonly (string Name, V1.SimilarityParameters Parameters, string Target)[] Rows =
    [
        ("nearest-edit", new() { Measure = V1.SimilarityMeasure.Edit }, "98"),
        ("nearest-overlap", new() { Measure = V1.SimilarityMeasure.Overlap }, "80"),
        ("nearest-mccs", new() { Measure = V1.SimilarityMeasure.Mccs }, "95"),
        ("nearest-costs", new() { Costs = Costs }, ""),
    ];

    public override int Place => 32;

    public override async Task RunAsync(Bench bench)
    {
        List<string[]> rows = [];
        foreach (var (name, parameters, target) in Rows.Where(row => bench.Wants(row.Name)))
        {
            var workload = bench.Workload("edit-2");
            var answers = await SearchAsync(bench, workload.Collection, bench.Queries(workload.Queries), parameters, seconds: 1);
            rows.Add([name, .. Cells(answers), target]);
        }

        if (bench.Wants("nearest-imatinib"))
        {
            var (query, _) = QueryMessages.Read(new V1.Query { Text = Imatinib }, null, "query");
            var answers = await SearchAsync(bench, "molecules/hiv.csv", [query], new(), seconds: 5);
            rows.Add(["nearest-imatinib", .. Cells(answers), "1"]);
        }

        if (rows.Count > 0)
            Report.Table("The 10 nearest", ["Row", "Median, ms", "Upper quartile, ms", "Finished in time", "Target"], rows);
    }

    private static async Task<List<Answer>> SearchAsync(
        Bench bench, string file, List<QueryGraph> queries, V1.SimilarityParameters parameters, double seconds)
    {
        var collection = bench.Collection(SimilarityFamily.Instance, file);
        var options =
            new V1.SearchOptions { Collection = collection.Name, Threads = 1, TimeoutSeconds = seconds, AllowPartial = true };
        var call = await collection.Pipeline.OpenAsync(
            SimilarityFamily.Instance, options, parameters, paged: false, queries: 1, CancellationToken.None);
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
