using System.Diagnostics;
using System.Globalization;
using System.IO.Hashing;
using System.Text;
using Google.Protobuf;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Benchmarks;

/// <summary>How the product did on a list of queries.</summary>
/// <param name="Milliseconds">The mean time from a parsed query to having gone through all its hits, in the median pass.</param>
/// <param name="Answers">Each query's hits. A search with no distance gives 0.</param>
/// <param name="Counters">Each query's counters.</param>
internal sealed record Timing(double Milliseconds, List<List<(string Id, double Distance)>> Answers, List<WorkCounters> Counters)
{
    /// <summary>
    /// Passes go on for this long, so that the compiler has optimised the code by the later half, which counts.
    /// </summary>
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(2);

    public double MeanCandidates => Counters.Average(counters => counters.Candidates);

    public double MeanHits => Answers.Average(hits => hits.Count);

    public IEnumerable<int> HitCounts => Answers.Select(hits => hits.Count);

    /// <summary>The mean of one of the engine's own counts.</summary>
    public double MeanOf(string name) =>
        Counters.Average(counters => counters.Details.FirstOrDefault(count => count.Key == name).Value);

    /// <summary>Times the whole pipeline but its messages, with one search thread.</summary>
    public static async Task<Timing> OfAsync(
        StandaloneCollection collection, IReadOnlyList<QueryGraph> queries, string engine, IMessage? parameters)
    {
        var call = await OpenAsync(collection, queries, engine, parameters, new() { Threads = 1 });
        var answers = new Answer[queries.Count];
        List<double> passes = [];
        for (var clock = Stopwatch.StartNew(); passes.Count == 0 || clock.Elapsed < LeastTime;)
            passes.Add(await PassAsync(call, queries, answers));
        return new Timing(WarmMedian(passes), [.. answers.Select(HitsOf)], [.. answers.Select(answer => answer.Counters)]);
    }

    /// <summary>
    /// The mean time of a query of <c>auto</c> under each choice of options. Their passes take turns, so that a change in the
    /// machine's speed falls on all alike.
    /// </summary>
    public static async Task<double[]> InTurnsAsync(
        StandaloneCollection collection, IReadOnlyList<QueryGraph> queries, params V1.SearchOptions[] choices)
    {
        List<(SearchCall Call, List<double> Passes)> sides = [];
        foreach (var options in choices)
            sides.Add((await OpenAsync(collection, queries, SearchFamily.Auto, null, options), []));
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < 5 * choices.Length * LeastTime;)
        {
            foreach (var (call, passes) in sides)
                passes.Add(await PassAsync(call, queries, new Answer[queries.Count]));
        }

        return [.. sides.Select(side => side.Passes.Skip(side.Passes.Count / 4).Average())];
    }

    /// <summary>The median of the later half of some passes.</summary>
    public static double WarmMedian(List<double> passes) =>
        passes.Skip(passes.Count / 2).Order().ElementAt((passes.Count - (passes.Count / 2)) / 2);

    /// <summary>The line that the reference data records for these hits.</summary>
    public static string Digest(IEnumerable<(string Id, double Distance)> hits)
    {
        string[] rows = [.. hits.Select(hit => string.Create(CultureInfo.InvariantCulture, $"{hit.Id}:{hit.Distance:F3}"))
            .Order(StringComparer.Ordinal)];
        return $"{rows.Length}\t{Crc32.HashToUInt32(Encoding.UTF8.GetBytes(string.Join(' ', rows))):x8}";
    }

    private static async Task<SearchCall> OpenAsync(
        StandaloneCollection collection, IReadOnlyList<QueryGraph> queries, string engine, IMessage? parameters,
        V1.SearchOptions chosen)
    {
        var options = new V1.SearchOptions(chosen) { Collection = collection.Name, Engine = engine, TimeoutSeconds = 3600 };
        var call = await collection.Pipeline.OpenAsync(
            collection.Family, options, parameters, paged: false, queries.Count, CancellationToken.None);

        // The first query waits for the engine's index.
        await call.AnswerAsync(queries[0], CancellationToken.None);
        return call;
    }

    private static async Task<double> PassAsync(SearchCall call, IReadOnlyList<QueryGraph> queries, Answer[] answers)
    {
        List<int> ordinals = [];
        long start = Stopwatch.GetTimestamp();
        for (int index = 0; index < queries.Count; index++)
        {
            answers[index] = await call.AnswerAsync(queries[index], CancellationToken.None);
            ordinals.Clear();
            foreach (var hit in answers[index].Hits?.InOrder() ?? [])
                ordinals.Add(hit.Ordinal);
        }

        return Stopwatch.GetElapsedTime(start).TotalMilliseconds / queries.Count;
    }

    private static List<(string, double)> HitsOf(Answer answer) =>
        [.. answer.Hits?.InOrder().Select(hit => (hit.Segment.Id(hit.Ordinal), double.IsNaN(hit.Distance) ? 0 : hit.Distance))
        ?? []];
}
