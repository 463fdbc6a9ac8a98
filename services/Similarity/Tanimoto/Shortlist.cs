using System.Runtime.CompilerServices;

namespace GraphSieve.Similarity;

/// <summary>
/// The records that one thread has scored and that may be hits. If only the nearest few are wanted, its limit falls as they
/// come in, which is much cheaper here than in the ranking that all threads share.
/// </summary>
/// <param name="capacity">How many of the nearest are wanted, or null for all within the limit.</param>
internal sealed class Shortlist(double limit, int? capacity)
{
    private readonly List<(int Ordinal, Score Score)> records = [];

    // The least distances so far, negated so that the greatest of them comes first.
    private readonly PriorityQueue<bool, double> nearest = new();

    /// <summary>No record farther than this can be a hit.</summary>
    public double Limit { get; private set; } = limit;

    public void Tighten(double distance) => Limit = Math.Min(Limit, distance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int ordinal, Score score)
    {
        if (score.Distance <= Limit)
            Add(ordinal, score);
    }

    /// <summary>Hands over the records that are still within the limit, and forgets them.</summary>
    public void Drain(Action<int, Score> take)
    {
        foreach (var (ordinal, score) in records)
        {
            if (score.Distance <= Limit)
                take(ordinal, score);
        }

        records.Clear();
    }

    private void Add(int ordinal, Score score)
    {
        records.Add((ordinal, score));
        if (capacity is null)
            return;
        if (nearest.Count < capacity)
            nearest.Enqueue(true, -score.Distance);
        else
            nearest.EnqueueDequeue(true, -score.Distance);
        if (nearest.Count == capacity && nearest.TryPeek(out _, out double farthest))
            Tighten(-farthest);
    }
}
