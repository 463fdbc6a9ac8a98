using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// Closes in on the distance from one query to one record after another, under any costs. Its bounds hold at all times, also
/// after the deadline has thrown. One thread owns it.
/// </summary>
internal abstract class LagrangianSearch(int queryVertices)
{
    /// <summary>The most lanes of all arrays over arcs together, which is about the product of two graphs' sizes.</summary>
    public const int MaxLanes = 1 << 23;

    /// <summary>About this many steps of the other verifiers take as long as a sweep.</summary>
    public const int StepsPerSweep = 8;

    /// <summary>The upper bound while no mapping is known.</summary>
    public const long Infinite = 1L << 62;

    public long Lower { get; protected set; }

    /// <summary>The cost of <see cref="Images"/>, which may be over the limit.</summary>
    public long Upper { get; protected set; }

    /// <summary>For each query vertex, its image or -1.</summary>
    public int[] Images { get; } = new int[queryVertices];

    /// <summary>The sweeps for all records so far.</summary>
    public long Sweeps { get; protected set; }

    /// <summary>
    /// Whether the lanes held the last pair's gains finely enough for a bound to tell one distance from the next.
    /// </summary>
    public abstract bool IsPrecise { get; }

    /// <summary>
    /// Whether a pair surely fits 16-bit lanes, and <see cref="MaxLanes"/> of them however its degrees are spread.
    /// </summary>
    public static bool FitsNarrowLanes(in GraphView first, in GraphView second) =>
        Math.Max(first.VertexCount, second.VertexCount) < 2048
        && 32L * (first.VertexCount + first.EdgeCount + 2) * (second.VertexCount + second.EdgeCount + 2) <= MaxLanes;

    /// <summary>Whether it should beat a plainer search. Stars of more than four edges are slow, and bounded loosely.</summary>
    public static bool Suits(in GraphView first, in GraphView second) =>
        2 * first.EdgeCount <= 3 * first.VertexCount && 2 * second.EdgeCount <= 3 * second.VertexCount
        && FitsNarrowLanes(first, second);

    /// <summary>
    /// Looks for ever cheaper mappings within the limit, until one costs no more than <paramref name="lower"/>.
    /// </summary>
    /// <param name="sweeps">How many it may take. If they run out, it has still found some mapping.</param>
    /// <returns>False if the sweeps ran out.</returns>
    public abstract bool Run(in GraphView record, long lower, long limit, long sweeps);
}
