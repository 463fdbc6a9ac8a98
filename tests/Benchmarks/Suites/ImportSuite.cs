namespace GraphSieve.Benchmarks;

/// <summary>From file to searchable: the whole run of <c>graphsieve import</c>, against a server that has just started.</summary>
internal sealed class ImportSuite : Suite
{
    private const int Runs = 3;

    private static readonly (string Row, string File, double? SearchableTarget, double ScreenedTarget)[] Rows =
    [
        ("import-hiv", "molecules/hiv.csv", 8, 12), ("import-binding", "molecules/binding-50k.smi.gz", null, 12),
    ];

    public override int Place => 5;

    public override async Task RunAsync(Bench bench)
    {
        foreach (var (row, file, searchableTarget, screenedTarget) in Rows.Where(row => bench.Wants(row.Row)))
        {
            var plain = await TimeAsync(bench, file, ServerProcess.Cli);
            double? theirs = bench.RdKit?.Load(file);
            bench.Report.Ratio(row, plain.Searchable, RdKit.Name, theirs, searchableTarget);
            bench.Report.Ratio($"{row}, until the screen is built", plain.Screened, RdKit.Name, theirs, screenedTarget);
            if (theirs is null)
                continue;
            var precompiled = await TimeAsync(bench, file, await PrecompiledProgram.PathAsync(bench));
            bench.Report.Ratio($"{row}, the same, precompiled", precompiled.Screened, RdKit.Name, theirs, screenedTarget);
        }
    }

    /// <summary>The median milliseconds until the records are searchable, and until their screen is built.</summary>
    private static async Task<(double Searchable, double Screened)> TimeAsync(Bench bench, string file, string program)
    {
        List<(double Searchable, double Screened)> runs = [];
        for (int run = 0; run < Runs; run++)
        {
            using var served = new ServedCollection(Path.Combine(bench.Scratch, "import"), program);
            await served.StartAsync();
            runs.Add(await served.ImportAsync(bench.PathOf(file)));
        }

        return (Median(runs.Select(run => run.Searchable)), Median(runs.Select(run => run.Screened)));
    }

    private static double Median(IEnumerable<double> seconds) => 1000 * seconds.Order().ElementAt(Runs / 2);
}
