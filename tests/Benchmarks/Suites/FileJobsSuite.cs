using System.Diagnostics;

namespace GraphSieve.Benchmarks;

/// <summary>
/// Whole runs of <c>graphsieve search --in</c> and <c>graphsieve screen</c> on large files, beside RDKit scripts, and the memory
/// that they take. The scripts run for several minutes in all, and <c>--alone</c> leaves them out.
/// </summary>
internal sealed class FileJobsSuite : Suite
{
    private const string Query = "O=C1CCN1", Small = "molecules/binding-50k.smi.gz", Large = "molecules/binding-rest.smi.gz";

    // Records that cannot be read make a command end in part.
    private const int DoneInPart = 3;

    public override int Place => 6;

    public override async Task RunAsync(Bench bench)
    {
        string clean = Path.Combine(bench.Scratch, "clean.smi"), flagged = Path.Combine(bench.Scratch, "flagged.smi");
        string pains = bench.PathOf("molecules/pains.smarts"), script = Programs.Script("rdkit_file_jobs.py");
        if (bench.Wants("file-search"))
        {
            var ours = await MedianAsync(bench, Search(Large));
            var theirs = bench.RdKit is { } rdKit
                ? await RunAsync(rdKit.Python, [script, "search", bench.PathOf(Large), Query])
                : null;
            Compare(bench, "file-search", ours, "RDKit script", theirs, target: 15);
        }

        if (bench.Wants("file-screen"))
        {
            var ours = await MedianAsync(bench, Screen(Small)) with { Output = $"{File.ReadLines(flagged).Count()}" };
            var theirs = bench.RdKit is { } rdKit
                ? await RunAsync(rdKit.Python, [script, "screen", bench.PathOf(Small), pains, clean, flagged])
                : null;
            Compare(bench, "file-screen", ours, "RDKit script with FilterCatalog", theirs, target: 40);
        }

        if (!bench.Wants("file-memory"))
            return;
        string program = await PrecompiledProgram.PathAsync(bench);
        (string Name, Func<string, string[]> Args)[] jobs =
        [
            ("search --count", Search), ("search --out, every record", SaveAll), ("screen", Screen),
        ];
        List<string[]> rows = [];
        foreach (var (name, args) in jobs)
            rows.Add([name, Megabytes(await RunAsync(program, args(Small))), Megabytes(await RunAsync(program, args(Large)))]);
        Report.Table("Peak private memory, MB", ["Command", "50,000 molecules", "523,000 molecules"], rows);

        string[] Search(string file) => ["search", "subgraph", Query, "--in", bench.PathOf(file), "--count"];

        string[] SaveAll(string file) => ["search", "records", "--in", bench.PathOf(file), "--out", clean];

        string[] Screen(string file) =>
            ["screen", bench.PathOf(file), "--against", pains, "--clean", clean, "--flagged", flagged];
    }

    private static string Megabytes(Run run) => Report.Figure(run.PeakBytes / 1e6);

    private static void Compare(Bench bench, string row, Run ours, string peer, Run? theirs, double target)
    {
        if (theirs is not null)
            bench.Report.Check($"{row}: GraphSieve and RDKit", [ours.Output], [theirs.Output]);
        bench.Report.Ratio(row, ours.Milliseconds, peer, theirs?.Milliseconds, target);
    }

    private static async Task<Run> MedianAsync(Bench bench, string[] args)
    {
        string program = await PrecompiledProgram.PathAsync(bench);
        Run[] runs = [await RunAsync(program, args), await RunAsync(program, args), await RunAsync(program, args)];
        return runs.OrderBy(run => run.Milliseconds).ElementAt(1);
    }

    private static async Task<Run> RunAsync(string program, string[] args)
    {
        long start = Stopwatch.GetTimestamp();
        using var process =
            Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        using var memory = new PrivateMemoryPeak(process.Id);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return process.ExitCode is 0 or DoneInPart
            ? new Run(Stopwatch.GetElapsedTime(start).TotalMilliseconds, memory.Peak, (await output).Trim())
            : throw new InvalidOperationException($"{program} exited with {process.ExitCode}: {await error}");
    }

    private sealed record Run(double Milliseconds, long PeakBytes, string Output);
}
