using Google.Protobuf;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Benchmarks;

/// <summary>
/// Compares single-threaded work by the processor time of this process. The sides take turns, so their ratio holds on a
/// machine that is busy or changes its speed.
/// </summary>
internal static class CpuTurns
{
    private static readonly TimeSpan MinTimePerSide = TimeSpan.FromSeconds(1.5);

    /// <summary>A turn lasts at least this long, which is far more than the clock's step.</summary>
    private static readonly TimeSpan MinTurn = TimeSpan.FromMilliseconds(50);

    public static TimeSpan Now => Environment.CpuUsage.TotalTime;

    /// <summary>The milliseconds that one run of each side takes: the median of the later half of its turns.</summary>
    public static async Task<double[]> MillisecondsAsync(params Func<Task>[] sides)
    {
        var turns = Array.ConvertAll(sides, _ => new List<double>());
        for (var begun = Now; turns[0].Count < 2 || Now - begun < sides.Length * MinTimePerSide;)
        {
            foreach (var (side, times) in sides.Zip(turns))
            {
                var (start, runs) = (Now, 0);
                for (; Now - start < MinTurn; runs++)
                    await side();
                times.Add((Now - start).TotalMilliseconds / runs);
            }
        }

        return Array.ConvertAll(turns, Timing.WarmMedian);
    }

    /// <summary>Times some engines on the same queries, each on its own collection or all on one.</summary>
    public static async Task<Timing[]> OfEnginesAsync(
        IReadOnlyList<QueryGraph> queries, params (StandaloneCollection Collection, string Engine, IMessage? Parameters)[] sides)
    {
        List<EngineRun> runs = [];
        foreach (var (collection, engine, parameters) in sides)
            runs.Add(await EngineRun.OpenAsync(collection, queries, engine, parameters));
        double[] times = await MillisecondsAsync([.. runs.Select(run => (Func<Task>)run.PassAsync)]);
        return [.. runs.Zip(times, (run, time) => run.Result(time))];
    }
}
