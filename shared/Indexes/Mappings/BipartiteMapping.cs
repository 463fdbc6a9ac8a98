using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// The bipartite method (Closure-Tree, §4.2): the mapping is a best matching between the two vertex sets, under
/// similarities that are fixed beforehand. One thread owns it, and each call overwrites the last one's result.
/// </summary>
/// <remarks>
/// Weights spread from neighbours for a fixed number of rounds, each of which counts half as much as the one before.
/// </remarks>
internal sealed class BipartiteMapping(Deadline deadline)
{
    private const int SameLabel = 1024, Rounds = 3;

    /// <summary>A round compares every arc with every arc, and is left out where that would be more than this.</summary>
    private const long MostArcPairs = 1 << 22;

    private readonly HopcroftKarp matching = new();
    private readonly AssignmentSolver solver = new(deadline);
    private int[] images = [], weights = [], spread = [];

    /// <summary>Pairs as many vertices with a label in common as can be, and then the rest in order.</summary>
    public ReadOnlySpan<int> MapUnweighted(GraphClosure from, GraphClosure to)
    {
        deadline.Check();
        matching.Match(from.Labels, to.Labels);
        var result = Scratch.Reserve(ref images, from.VertexCount);
        matching.Partners[..result.Length].CopyTo(result);
        for (int image = 0; image < to.VertexCount; image++)
        {
            if (!result.Contains(image) && result.IndexOf(-1) is >= 0 and int vertex)
                result[vertex] = image;
        }

        return result;
    }

    public ReadOnlySpan<int> MapWeighted(GraphClosure from, GraphClosure to)
    {
        bool reversed = from.VertexCount > to.VertexCount;
        var (rows, columns) = reversed ? (to, from) : (from, to);
        solver.Reset(rows.VertexCount, columns.VertexCount);
        var costs = solver.Costs;
        Scratch.Reserve(ref weights, costs.Length);
        Scratch.Reserve(ref spread, costs.Length);
        int rounds = (long)rows.AllArcs.Length * columns.AllArcs.Length <= MostArcPairs ? Rounds : 0;
        for (int round = 0; round <= rounds; round++)
            Weigh(rows, columns, withNeighbours: round > 0);
        for (int index = 0; index < costs.Length; index++)
            costs[index] = (4 * SameLabel) - weights[index];
        solver.Solve();
        return reversed ? solver.RowOfColumn : solver.ColumnOfRow;
    }

    private void Weigh(GraphClosure rows, GraphClosure columns, bool withNeighbours)
    {
        deadline.Check();
        for (int row = 0, index = 0; row < rows.VertexCount; row++)
        {
            for (int column = 0; column < columns.VertexCount; column++)
            {
                spread[index++] = (LabelBits.Share(rows.Labels[row], columns.Labels[column]) ? SameLabel : 0)
                    + (withNeighbours ? OfNeighbours(rows.Arcs(row), columns.Arcs(column), columns.VertexCount) : 0);
            }
        }

        (weights, spread) = (spread, weights);
    }

    /// <summary>
    /// Half the mean weight of each arc's best counterpart, an equal edge label counting like an equal vertex label.
    /// </summary>
    private int OfNeighbours(ReadOnlySpan<ClosureArc> arcs, ReadOnlySpan<ClosureArc> others, int stride)
    {
        int sum = 0;
        foreach (var arc in arcs)
        {
            int best = 0;
            foreach (var other in others)
            {
                int ofEdge = LabelBits.Share(arc.Labels, other.Labels) ? SameLabel : 0;
                best = Math.Max(best, weights[(arc.To * stride) + other.To] + ofEdge);
            }

            sum += best;
        }

        return sum / (2 * Math.Max(1, Math.Max(arcs.Length, others.Length)));
    }
}
