using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace GraphSieve.Benchmarks;

/// <summary>How a peer did on a list of queries: the mean time of one, and each one's number of hits.</summary>
internal sealed record PeerTiming(double Milliseconds, int[] HitCounts)
{
    /// <summary>Each query's milliseconds. Empty if the peer gives only their sum.</summary>
    public double[] Times { get; init; } = [];

    public static PeerTiming Of(IEnumerable<double> times, IEnumerable<int> hitCounts) =>
        new(times.Average(), [.. hitCounts]) { Times = [.. times] };

    /// <summary>The figures of some of the queries.</summary>
    public PeerTiming Of(int[] queries) => Of(queries.Select(query => Times[query]), queries.Select(query => HitCounts[query]));
}

/// <summary>RDKit's SubstructLibrary, in a Python process that keeps each library that it has filled.</summary>
internal sealed class RdKit : IDisposable
{
    public const string Name = "RDKit SubstructLibrary";

    private readonly Process process;
    private readonly Bench bench;
    private readonly Dictionary<(string, string, bool), PeerTiming> searched = [];

    private RdKit(Process process, Bench bench, string python) => (this.process, this.bench, Python) = (process, bench, python);

    /// <summary>The Python that has RDKit.</summary>
    public string Python { get; }

    public static RdKit? Start(string python, Bench bench)
    {
        var process = File.Exists(python)
            ? Process.Start(new ProcessStartInfo(python, [Programs.Script("rdkit_library.py")])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            })
            : null;
        if (process?.StandardOutput.ReadLine() is { } version)
        {
            bench.Report.Note($"RDKit is version {version}.");
            return new RdKit(process, bench, python);
        }

        process?.Dispose();
        bench.Report.Note($"RDKit is absent from {python}: name a Python that has it with --peer python=PATH.");
        return null;
    }

    /// <summary>The milliseconds that it takes to read a collection and fill a library with it.</summary>
    public double Load(string collection) =>
        Ask(new JsonObject { ["collection"] = bench.PathOf(collection) }).GetProperty("milliseconds").GetDouble();

    /// <summary>Finds all hits of each query, on one thread.</summary>
    public PeerTiming Search(Workload workload, bool useChirality = false)
    {
        if (searched.TryGetValue((workload.Collection, workload.Queries, useChirality), out var timing))
            return timing;
        var reply = Ask(new JsonObject
        {
            ["collection"] = bench.PathOf(workload.Collection),
            ["queries"] = bench.PathOf(workload.Queries),
            ["most"] = bench.MostQueries,
            ["chirality"] = useChirality,
        });
        return searched[(workload.Collection, workload.Queries, useChirality)] =
            PeerTiming.Of(reply.GetProperty("times").Deserialize<double[]>()!, reply.GetProperty("counts").Deserialize<int[]>()!);
    }

    public void Dispose()
    {
        process.StandardInput.Close();
        process.WaitForExit();
        process.Dispose();
    }

    private JsonElement Ask(JsonObject request)
    {
        process.StandardInput.WriteLine(request.ToJsonString());
        return JsonElement.Parse(
            process.StandardOutput.ReadLine() ?? throw new InvalidOperationException("RDKit's process has ended."));
    }
}
