using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// The exact verifier for edit distance and overlap under a request's costs, in the units of their scale. Its bounds hold at
/// all times, also after the deadline has thrown. One thread owns it.
/// </summary>
internal sealed class CostVerifier
{
    /// <summary>
    /// The sweeps that a pair gets in narrow lanes even if they cannot tell the costs apart. They refuse most pairs.
    /// </summary>
    private const int CoarseSweeps = 16;

    private readonly GraphView query;
    private readonly CostGains gains;
    private readonly LagrangianSearch narrow, wide;
    private readonly int[] images;
    private GraphView record;
    private bool hasMapping;

    /// <param name="query">Packed with the label ids of <paramref name="store"/>.</param>
    public CostVerifier(EditCosts costs, GraphView query, GraphStore store, Deadline deadline)
    {
        (this.query, gains, images) = (query, new CostGains(costs, query, store), new int[query.VertexCount]);
        narrow = new LagrangianBranching<short>(query, gains, deadline);
        wide = new LagrangianBranching<long>(query, gains, deadline);
    }

    public long Lower { get; private set; }

    public long Upper { get; private set; }

    public bool IsSettled => Lower >= Upper;

    /// <summary>The sweeps for all records so far.</summary>
    public long Sweeps => narrow.Sweeps + wide.Sweeps;

    /// <inheritdoc cref="PairVerifier.Begin"/>
    public void Begin(GraphView graph, long lower = 0, long upper = LagrangianSearch.Infinite) =>
        (record, Lower, Upper, hasMapping) = (graph, Math.Max(lower, gains.LowerBound(graph)), upper, false);

    /// <summary>Searches until the distance is settled or known to be over the limit, or the sweeps are used up.</summary>
    public void Narrow(long limit, long sweeps = long.MaxValue)
    {
        bool fits = LagrangianSearch.FitsNarrowLanes(query, record);
        if (fits)
            Run(narrow, limit, Math.Min(sweeps, CoarseSweeps));
        if (!fits || sweeps > CoarseSweeps)
            Run(fits && narrow.IsPrecise ? narrow : wide, limit, sweeps);
    }

    /// <summary>A copy of the best mapping found since <see cref="Begin"/>, if any.</summary>
    public int[]? Mapping() => hasMapping ? [.. images] : null;

    private void Run(LagrangianSearch search, long limit, long sweeps)
    {
        if (IsSettled || Lower > limit)
            return;
        limit = Math.Min(limit, Upper - 1);
        gains.Cap = limit + 1;
        try
        {
            search.Run(record, Lower, limit, sweeps);
        }
        finally
        {
            // Past the limit, the cap may have lowered a mapping's cost.
            Lower = search.Lower;
            if (search.Upper <= limit)
            {
                (Upper, hasMapping) = (search.Upper, true);
                search.Images.CopyTo(images);
            }
        }
    }
}
