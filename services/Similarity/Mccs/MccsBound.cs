using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// Bounds the MCCS distance from below, by the Lagrangian bound on <see cref="ConnectedGains"/>. It also tells the verifier
/// how long to walk before it asks, which it learns from records of the same size.
/// </summary>
internal sealed class MccsBound
{
    /// <summary>A walk of this many steps takes about as long as the bound.</summary>
    public const int ShortWalk = 24;

    private const int MaxSweeps = 8, MaxSize = 63, MaxEvidence = 8;

    private readonly ConnectedGains gains = new();
    private readonly LagrangianSearch search;
    private readonly int rings;

    // By a record's edges: how many more short walks have failed than succeeded lately.
    private readonly int[] failures = new int[MaxSize + 1];
    private int asked;

    public MccsBound(GraphView query, Deadline deadline)
    {
        search = new LagrangianBranching<short>(query, gains, deadline);
        rings = Math.Max(query.EdgeCount - query.VertexCount + 1, 0);
    }

    public long Steps => LagrangianSearch.StepsPerSweep * search.Sweeps;

    /// <summary>
    /// Whether to walk first. Now and then it says so against the evidence, which would otherwise never change.
    /// </summary>
    public bool AdvisesShortWalk(in GraphView record) => failures[SizeOf(record)] < MaxEvidence / 2 || ++asked % 16 == 0;

    public void NoteShortWalk(in GraphView record, bool hasEnded) =>
        failures[SizeOf(record)] = Math.Clamp(failures[SizeOf(record)] + (hasEnded ? -1 : 1), 0, MaxEvidence);

    /// <summary>A lower bound over the limit, or 0 if a few sweeps find none.</summary>
    public int Over(in GraphView record, int limit)
    {
        // Each ring of the common subgraph loosens the bound by the penalty. Together they may take half of the limit.
        gains.Penalty = Math.Min((limit + rings + 1) / (2 * (rings + 1)), 4);
        search.Run(record, lower: limit, limit, MaxSweeps);
        return search.Lower > limit ? (int)search.Lower : 0;
    }

    private static int SizeOf(in GraphView record) => Math.Min(record.EdgeCount, MaxSize);
}
