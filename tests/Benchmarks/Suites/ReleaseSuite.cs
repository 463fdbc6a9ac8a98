using System.Globalization;

namespace GraphSieve.Benchmarks;

/// <summary>
/// This code beside an earlier release's, row by row. Each side is its own benchmark program, run alone. They take turns, and
/// each side's best time counts, since a shared host only ever adds to a time.
/// </summary>
internal sealed class ReleaseSuite : Suite
{
    private const int Turns = 2;

    /// <summary>No row may be more than a tenth slower.</summary>
    private const double Target = 0.91;

    private static readonly string[] Groups =
    [
        "import-hiv", "first", "subgraph", "smiles", "smarts", "unlabelled", "two", "gateway", "edit", "mccs", "mutation", "edge",
        "supergraph",
    ];

    public override int Place => 95;

    public override async Task RunAsync(Bench bench)
    {
        string[] wanted = [.. Groups.Where(group => bench.Wants($"release-{group}"))];
        if (wanted.Length == 0 || bench.Peer("release") is not { } released)
            return;
        foreach (string group in wanted)
        {
            Dictionary<string, double> ours = [], theirs = [];
            for (int turn = 0; turn < Turns; turn++)
            {
                await KeepBestAsync(released, bench, group, theirs);
                await KeepBestAsync(Environment.ProcessPath!, bench, group, ours, "--in-process");
            }

            foreach (var (row, milliseconds) in theirs.Where(row => ours.ContainsKey(row.Key)))
                bench.Report.Ratio($"release-{row}", ours[row], "the release", milliseconds, Target);
        }
    }

    private static async Task KeepBestAsync(
        string program, Bench bench, string group, Dictionary<string, double> best, params string[] flags)
    {
        string printed =
            await Programs.RunAsync(".", program, ["--data", bench.PathOf("."), "--only", group, "--alone", .. flags]);
        var ratios = printed.Split('\n').SkipWhile(line => !line.StartsWith("| Row | GraphSieve, ms", StringComparison.Ordinal));
        foreach (string[] cells in ratios.Skip(2).TakeWhile(line => line.StartsWith('|')).Select(line => line.Split(" | ")))
        {
            string row = cells[0][2..];
            double milliseconds = double.Parse(cells[1], CultureInfo.InvariantCulture);
            best[row] = Math.Min(best.GetValueOrDefault(row, milliseconds), milliseconds);
        }
    }
}
