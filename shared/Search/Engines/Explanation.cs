using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>A hit, before it becomes a message.</summary>
/// <param name="Distance">NaN in a search that has none. With <paramref name="LowerBound"/>, an upper bound.</param>
/// <param name="Mapping">What the search kept for <see cref="QuerySearch.Explain"/>.</param>
/// <param name="LowerBound">Set while the least distance is not settled.</param>
public readonly record struct Found(
    Segment Segment, int Ordinal, double Distance = double.NaN, int[]? Mapping = null, double? LowerBound = null)
{
    public GraphView Graph => Segment.Graphs[Ordinal];
}

/// <summary>How a query and a record correspond. Vertices are indexes here, and become the user's numbers in a reply.</summary>
/// <param name="Images">For each vertex of the query, the record's vertex, or -1.</param>
public sealed record Explanation(int[] Images, IReadOnlyList<Difference>? Differences = null)
{
    /// <summary>For a comparison of fingerprints, which maps nothing: the vertices that the shared bits cover.</summary>
    public (int[] QueryVertices, int[] RecordVertices)? Coverage { get; init; }
}

/// <summary>A vertex (one index) or an edge (two) at which a record differs. The side that lacks it has no indexes.</summary>
public sealed record Difference(
    int[] QueryVertices, int[] RecordVertices, string QueryLabel, string RecordLabel, double Cost = 1);
