using System.Text.Json;
using GraphSieve.Subgraph;

namespace GraphSieve.Benchmarks;

/// <summary>The queries that people typed and the patterns that they wrote, beside RDKit, Open Babel and Indigo.</summary>
internal sealed class TypedQueriesSuite : Suite
{
    /// <summary>Open Babel and Indigo answer one in this many of the connected queries.</summary>
    private const int ToolkitStride = 5;

    private static readonly (string Name, string Argument)[] Toolkits =
        [("Open Babel fastsearch", "openbabel"), ("Indigo", "indigo")];

    public override int Place => 8;

    private static SubgraphFamily Family => SubgraphFamily.Instance;

    public override async Task RunAsync(Bench bench)
    {
        List<string[]> screening = [];
        foreach (var (name, target) in new[] { ("typed", 400), ("written", 200) }.Where(row => bench.Wants(row.Item1)))
        {
            var workload = bench.Workload(name);
            var ours = await bench.ServeAsync(Family, workload);
            var theirs = bench.RdKit?.Search(workload);
            if (theirs is not null)
                bench.Report.Check($"{name}: GraphSieve and RDKit", ours.HitCounts, theirs.HitCounts);
            bench.Report.Ratio(name, ours, RdKit.Name, theirs, target);
            double candidates = ours.Candidates.Average(), hits = ours.HitCounts.Average();
            screening.Add([name, Report.Figure(candidates), Report.Figure(hits), Report.Figure(candidates / hits)]);
            if (name == "typed")
                await ConnectedAsync(bench, workload, ours, theirs);
        }

        if (screening.Count > 0)
            Report.Table("The screen", ["Workload", "Candidates", "Hits", "Candidates a hit (target 1.25)"], screening);
        if (bench.Wants("typed-all"))
            await SlowestAsync(bench);
    }

    private static async Task ConnectedAsync(Bench bench, Workload workload, ServedTiming all, PeerTiming? rdKit)
    {
        var queries = bench.QueryMessages(workload.Queries);
        int[] connected = [.. Enumerable.Range(0, queries.Count).Where(index => !queries[index].Text.Contains('.'))];
        var theirs = rdKit?.Of(connected);
        bench.Report.Ratio("typed, connected", all.Of(connected), RdKit.Name, theirs, 200);
        var alone = await bench.Servers.TimeAsync(
            bench.PathOf(workload.Collection), Family.Methods, [.. connected.Select(index => queries[index])], null);
        bench.Report.Ratio(
            "typed, connected, by the client's clock", alone.ClientMilliseconds, RdKit.Name, theirs?.Milliseconds, 80);
        if (bench.RdKit is not { } python)
            return;

        int[] sample = [.. connected.Where((_, place) => place % ToolkitStride == 0)];
        string molecules = Path.Combine(bench.Scratch, "molecules.smi"), texts = Path.Combine(bench.Scratch, "typed.smi");
        await File.WriteAllLinesAsync(molecules, bench.Records(workload.Collection).Select(record => record.Source));
        await File.WriteAllLinesAsync(texts, sample.Select(index => queries[index].Text));
        foreach (var (name, argument) in Toolkits)
        {
            string[] args = [Programs.Script("toolkit_search.py"), argument, molecules, texts];
            var (output, _) = await Programs.RunWithLogAsync(bench.Scratch, python.Python, args, allowedCode: 1);
            if (output.Length == 0)
            {
                bench.Report.Note($"{name} is absent from {python.Python}.");
                continue;
            }

            // Each toolkit has its own model of aromaticity and of hydrogens, so a difference is no fault.
            var (ours, toolkit) = (all.Of(sample), JsonSerializer.Deserialize<PeerTiming>(output)!);
            bench.Report.Ratio("typed, connected, every fifth", ours, name, toolkit);
            int alike = ours.HitCounts.Where((count, at) => count == toolkit.HitCounts[at]).Count();
            bench.Report.Note(
                $"{name} counts as many hits as we do for {alike} of {sample.Length} queries, "
                    + $"and {toolkit.HitCounts.Sum():N0} in all against our {ours.HitCounts.Sum():N0}.");
        }
    }

    /// <summary>Every query that was typed and can be read, with those that take RDKit too long.</summary>
    private static async Task SlowestAsync(Bench bench)
    {
        var queries = bench.QueryMessages("chemistry/queries/typed-all.smi");
        var ours = await bench.Servers.TimeAsync(bench.PathOf(bench.Workload("typed").Collection), Family.Methods, queries, null);
        var slowest = ours.Times.Zip(queries).OrderByDescending(pair => pair.First).Take(5);
        Report.Table(
            $"The slowest of all {queries.Count:N0} typed queries", ["Query", "ms"],
            slowest.Select(pair => new[] { $"`{pair.Second.Text}`", Report.Figure(pair.First) }));
    }
}
