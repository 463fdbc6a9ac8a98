namespace GraphSieve.Mining;

/// <summary>
/// What <see cref="GSpan"/> looks for, and how much it may spend. The same options and graphs give the same result.
/// </summary>
public sealed record MiningOptions
{
    /// <summary>How many graphs must hold a pattern, given its number of edges. It must not fall as patterns grow.</summary>
    public required Func<int, int> LeastSupport { get; init; }

    /// <summary>The most edges of a pattern, up to <see cref="DfsCode.MostEdges"/>.</summary>
    public required int MostEdges { get; init; }

    public bool IgnoreVertexLabels { get; init; }

    public bool IgnoreEdgeLabels { get; init; }

    /// <summary>The graphs to mine, in rising order. Null for all of the store.</summary>
    public int[]? Ordinals { get; init; }

    /// <summary>The most patterns to report. Of the size at which it is reached, the most frequent are kept.</summary>
    public int MostPatterns { get; init; } = 50_000;

    /// <summary>The budget of time, in arcs examined.</summary>
    public long MostWork { get; init; } = 500_000_000;

    /// <summary>The budget of memory, in pairs of a pattern and a graph that holds it. A pair takes up to 16 bytes.</summary>
    public int MostOccurrences { get; init; } = 16_000_000;

    /// <summary><see cref="Ordinals"/> for at most so many graphs, spread evenly over a store.</summary>
    public static int[] EvenSample(int graphs, int most)
    {
        int count = Math.Min(graphs, most);
        return [.. Enumerable.Range(0, count).Select(index => (int)((long)index * graphs / count))];
    }
}
