namespace GraphSieve.Benchmarks;

/// <summary>How a server did on a list of queries, sent as one batch.</summary>
/// <param name="Times">Each query's milliseconds by the server's clock, from its text to the messages that hold its hits.</param>
/// <param name="ClientMilliseconds">The batch's time by the client's clock, for each query.</param>
/// <param name="Answers">
/// Each query's hits, as <see cref="Timing.Digest"/> gives them. They are worked out when they are read.
/// </param>
internal sealed record ServedTiming(
    double[] Times, double ClientMilliseconds, IEnumerable<string> Answers, int[] HitCounts, long[] Candidates)
{
    public double Milliseconds => Times.Average();

    /// <summary>Stands in for a server where a search was timed in process, which gives only the mean.</summary>
    public static ServedTiming Of(Timing timing) => new(
        [.. timing.Answers.Select(_ => timing.Milliseconds)], timing.Milliseconds, timing.Answers.Select(Timing.Digest),
        [.. timing.HitCounts], [.. timing.Counters.Select(counters => counters.Candidates)]);

    /// <summary>The figures of some of the queries. The client's time stays that of the whole batch.</summary>
    public ServedTiming Of(int[] queries) => new(
        Array.ConvertAll(queries, query => Times[query]), ClientMilliseconds, queries.Select(Answers.ElementAt),
        Array.ConvertAll(queries, query => HitCounts[query]), Array.ConvertAll(queries, query => Candidates[query]));
}
