using System.Text.Json;

namespace GraphSieve.Benchmarks;

/// <summary>The mean time of a query, and each query's similarities, best first.</summary>
internal sealed record ScoredTiming(double Milliseconds, List<double[]> Similarities);

/// <summary>How one peer did on the search for the most similar records, and on that from a threshold up.</summary>
internal sealed record FingerprintSearches(ScoredTiming Top, ScoredTiming Threshold);

/// <summary>RDKit's <c>BulkTanimotoSimilarity</c> and FPSim2, which run in the Python that has RDKit.</summary>
/// <param name="BuildMilliseconds">What RDKit takes to parse and fingerprint the molecules.</param>
/// <param name="FpSim2">Null if it is absent.</param>
internal sealed record FingerprintPeers(double BuildMilliseconds, FingerprintSearches RdKit, FingerprintSearches? FpSim2)
{
    /// <summary>Null if RDKit is absent. The peer <c>fpsim2</c> is the folder from which Python can import FPSim2.</summary>
    public static async Task<FingerprintPeers?> RunAsync(Bench bench, string molecules, string queries, int top, double threshold)
    {
        if (bench.RdKit is not { Python: var python })
            return null;
        string[] args =
        [
            Programs.Script("fingerprint_search.py"), molecules, queries, $"{bench.MostQueries}", $"{top}", $"{threshold}",
            .. bench.Peer("fpsim2") is { } folder ? [folder] : Array.Empty<string>(),
        ];
        return JsonSerializer.Deserialize<FingerprintPeers>(await Programs.RunAsync(bench.Scratch, python, args));
    }
}
