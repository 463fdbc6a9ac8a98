using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;

namespace GraphSieve.Benchmarks;

/// <summary>IDAR's two programs, timed by their own clocks, which leave out starting and reading files.</summary>
internal static partial class Idar
{
    public const string Name = "IDAR";

    /// <param name="folder">Holds <c>IDAR_index</c> and <c>IDAR_query</c>.</param>
    public static async Task<(double BuildMilliseconds, PeerTiming Search)> RunAsync(
        string folder, Bench bench, Workload workload)
    {
        int graphs = Copy(bench.PathOf(workload.Collection), Path.Combine(bench.Scratch, "idar-data"), int.MaxValue);
        Copy(bench.PathOf(workload.Queries), Path.Combine(bench.Scratch, "idar-queries"), bench.MostQueries);
        double[] build = await TimesAsync(bench, Path.Combine(folder, "IDAR_index"), $"{graphs}", "idar-data", "idar-index");
        double[] search = await TimesAsync(bench, Path.Combine(folder, "IDAR_query"), "idar-index", "idar-queries", "idar-hits");

        // A line is a query's number and then its hits.
        var counts = File.ReadLines(Path.Combine(bench.Scratch, "idar-hits"))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length - 1);
        return (build.Sum(), PeerTiming.Of(search, counts));
    }

    /// <summary>Writes the first graphs of a gSpan file uncompressed, and counts them.</summary>
    private static int Copy(string source, string target, int most)
    {
        using var file = File.OpenRead(source);
        using var reader = new StreamReader(
            source.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionMode.Decompress) : file);
        using var writer = new StreamWriter(target);
        int graphs = 0;
        while (reader.ReadLine() is { } line && !(line.StartsWith('t') && graphs == most))
        {
            graphs += line.StartsWith('t') ? 1 : 0;
            writer.WriteLine(line);
        }

        return graphs;
    }

    private static async Task<double[]> TimesAsync(Bench bench, string program, params string[] args)
    {
        var (_, log) = await Programs.RunWithLogAsync(bench.Scratch, program, args);
        return [.. Elapsed().Matches(log).Select(match => double.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture))];
    }

    [GeneratedRegex(@"Time elapsed \(ms\): (\S+)")]
    private static partial Regex Elapsed();
}
