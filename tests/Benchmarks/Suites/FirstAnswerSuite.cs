using System.Diagnostics;

namespace GraphSieve.Benchmarks;

/// <summary>The whole run of <c>graphsieve search --in</c>, beside that of an RDKit script.</summary>
internal sealed class FirstAnswerSuite : Suite
{
    private const string Query = "O=C1CCN1";

    public override int Place => 6;

    public override async Task RunAsync(Bench bench)
    {
        (string Row, string Path, int Runs)[] files =
        [
            ("first-answer-hiv", bench.PathOf("molecules/hiv.csv"), 3),
            ("first-answer-sample", Path.Combine(AppContext.BaseDirectory, "sample.csv"), 15),
        ];
        foreach (var (row, path, runs) in files.Where(file => bench.Wants(file.Row)))
        {
            string precompiled = await PrecompiledProgram.PathAsync(bench);
            string[] args = ["search", "subgraph", Query, "--in", path, "--count"];
            var (portable, ours) = (await TimeAsync(runs, ServerProcess.Cli, args), await TimeAsync(runs, precompiled, args));
            double? theirs = null;
            if (bench.RdKit is { } rdKit)
            {
                (theirs, string count) =
                    await TimeAsync(runs, rdKit.Python, Programs.Script("rdkit_first_answer.py"), path, Query);
                bench.Report.Check($"{row}: GraphSieve and RDKit", [portable.Output, ours.Output], [count, count]);
            }

            bench.Report.Ratio(row, ours.Milliseconds, "RDKit script", theirs);
            bench.Report.Ratio($"{row}, not precompiled", portable.Milliseconds, "RDKit script", theirs);
        }
    }

    private static async Task<(double Milliseconds, string Output)> TimeAsync(int runs, string program, params string[] args)
    {
        List<(double, string)> results = [];
        while (results.Count < runs)
        {
            long start = Stopwatch.GetTimestamp();
            string output = await Programs.RunAsync(Environment.CurrentDirectory, program, args);
            results.Add((Stopwatch.GetElapsedTime(start).TotalMilliseconds, output.Trim()));
        }

        return results.Order().ElementAt(runs / 2);
    }
}
