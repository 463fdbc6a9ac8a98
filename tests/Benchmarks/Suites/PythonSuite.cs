using System.Diagnostics;
using System.Text.Json;
using GraphSieve.Formats;

namespace GraphSieve.Benchmarks;

/// <summary>
/// The Python package beside the command line, on one server: a table of 100,000 molecules is loaded, and all are fetched as
/// hits. The package, with its DataFrame, may take twice as long as the command line with its CSV file. The peer
/// <c>graphsieve</c> names a program to use in place of a new precompiled build.
/// </summary>
internal sealed class PythonSuite : Suite
{
    private const int Molecules = 100_000, Runs = 3;
    private const string Query = "*";

    public override int Place => 6;

    public override async Task RunAsync(Bench bench)
    {
        if (!bench.Wants("python-load") && !bench.Wants("python-hits"))
            return;
        string table = WriteTable(bench), saved = Path.Combine(bench.Scratch, "python-hits.csv");
        string program = bench.Peers.GetValueOrDefault("graphsieve") ?? await PrecompiledProgram.PathAsync(bench);
        using var server = await ServerProcess.StartAsync(program, "serve", "--data", Path.Combine(bench.Scratch, "python"));
        server.Client = program;
        await server.ImportAsync("reference", table);

        double load = await MedianAsync(run => server.ImportAsync($"command-{run}", table));
        await server.IdleAsync(TimeSpan.FromSeconds(1));
        string[] search = ["search", "subgraph", Query, "--collection", "reference", "--server", server.Url, "--out", saved];
        double fetch = await MedianAsync(_ => Programs.RunAsync(bench.Scratch, program, search));

        string python = bench.Peers.GetValueOrDefault("python", "/usr/bin/python3");
        string[] script = [Programs.Script("python_package.py"), PackageFolder(), server.Url, table, Query];
        var package = JsonSerializer.Deserialize<Times>(await Programs.RunAsync(bench.Scratch, python, script))!;
        int hits = File.ReadLines(saved).Count() - 1;
        bench.Report.Check("python: the package and the command line", [package.Records, package.Hits], [Molecules, hits]);
        bench.Report.Ratio("python-load", package.Load, "graphsieve import", load, target: 0.5);
        bench.Report.Ratio("python-hits", package.Fetch, "graphsieve search --out", fetch, target: 0.5);
    }

    /// <summary>Each molecule has an id, two numbers and a word.</summary>
    private static string WriteTable(Bench bench)
    {
        string path = Path.Combine(bench.Scratch, "python.csv");
        using var file = File.CreateText(path);
        var rows = new CsvRowWriter(file);
        rows.WriteRow("id", "smiles", "atoms", "score", "series");
        foreach (var (index, record) in bench.Records("molecules/binding-rest.smi.gz").Take(Molecules).Index())
            rows.WriteRow($"m{index}", record.Source, $"{record.Graph.VertexCount}", $"{index}.25", $"series {index % 50}");
        return path;
    }

    private static string PackageFolder()
    {
        for (string? folder = AppContext.BaseDirectory; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (Path.Combine(folder, "clients", "python", "src") is var package && Directory.Exists(package))
                return package;
        }

        throw new InvalidOperationException("The benchmark is not inside a checkout.");
    }

    private static async Task<double> MedianAsync(Func<int, Task> job)
    {
        List<double> times = [];
        for (int run = 0; run < Runs; run++)
        {
            long start = Stopwatch.GetTimestamp();
            await job(run);
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        return times.Order().ElementAt(Runs / 2);
    }

    private sealed record Times(double Load, int Records, double Fetch, int Hits);
}
