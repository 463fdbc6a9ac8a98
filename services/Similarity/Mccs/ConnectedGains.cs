using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// Relaxes MCCS to a distance that the Lagrangian bound can take. A connected subgraph has at most one vertex more than it
/// has edges, so its edges are at most <c>edges + penalty × (edges + 1 − vertices)</c>. That sum is maximised over all
/// common subgraphs, connected or not. Each further piece then costs the penalty, and small ones add nothing.
/// </summary>
internal sealed class ConnectedGains : IGains
{
    /// <summary>More than the edges of any vertex gain.</summary>
    private const long Unequal = -(1L << 32);

    public int Penalty { get; set; }

    public long Total(in GraphView query, in GraphView record) => query.EdgeCount - Penalty;

    public long OfVertices(int queryLabel, int recordLabel) => queryLabel == recordLabel ? -Penalty : Unequal;

    public long OfEdges(int queryLabel, int recordLabel) => queryLabel == recordLabel ? 1 + Penalty : 0;
}
