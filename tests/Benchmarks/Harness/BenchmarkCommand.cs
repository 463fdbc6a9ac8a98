using System.CommandLine;

namespace GraphSieve.Benchmarks;

/// <summary>A group of benchmark rows. Every class of this type is run, in the order of <see cref="Place"/>.</summary>
internal abstract class Suite
{
    public abstract int Place { get; }

    /// <summary>Measures and reports each of its rows that the bench <see cref="Bench.Wants"/>.</summary>
    public abstract Task RunAsync(Bench bench);
}

/// <summary>Runs the product and its peers side by side, checks that their answers agree, and prints ratios.</summary>
internal static class BenchmarkCommand
{
    public static Task<int> RunAsync(string[] args)
    {
        var data = new Option<DirectoryInfo>("--data") { Description = "The folder of reference data", Required = true }
            .AcceptExistingOnly();
        var only = new Option<string>("--only") { Description = "The starts of the rows' names, separated by commas" };
        var queries =
            new Option<int?>("--queries") { Description = "Use only this many queries of each workload, for a quick look" };
        var peers = new Option<string[]>("--peer") { Description = "NAME=PATH of a peer's program. It can be repeated" };
        var alone = new Option<bool>("--alone") { Description = "Measure only the product, with no peer and no baseline" };
        var inProcess = new Option<bool>("--in-process") { Description = "Time searches warm and with no server" };
        var keep = new Option<DirectoryInfo>("--keep")
        {
            Description = "A folder for the generated collections, which later runs reuse, and the plot",
        };
        var root = new RootCommand("Measures GraphSieve beside its peers. Run it with nothing else busy.")
        {
            data,
            only,
            queries,
            peers,
            alone,
            inProcess,
            keep,
        };
        root.SetAction(async (parse, _) =>
        {
            using var bench = new Bench(parse.GetRequiredValue(data).FullName)
            {
                Only = parse.GetValue(only)?.Split(',') ?? [""],
                MostQueries = parse.GetValue(queries) ?? int.MaxValue,
                Peers = (parse.GetValue(peers) ?? []).Select(peer => peer.Split('=', 2))
                    .ToDictionary(peer => peer[0], peer => peer[^1]),
                Kept = parse.GetValue(keep)?.FullName,
                IsInProcess = parse.GetValue(inProcess),
                IsAlone = parse.GetValue(alone),
            };
            var suites = typeof(Suite).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Suite)) && !type.IsAbstract)
                .Select(Activator.CreateInstance).Cast<Suite>().OrderBy(suite => suite.Place);
            foreach (var suite in suites)
            {
                await suite.RunAsync(bench);
                bench.ForgetCollections();
            }

            return bench.Report.Finish();
        });
        return root.Parse(args).InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });
    }
}
