using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// The exact verifier for the maximum connected common subgraph. It walks the query's <see cref="RelaxationTree"/>,
/// keeping an edge in every way that the record allows before it gives the edge up, and turns back where the loss passes
/// the limit. Graphs with no edge in common are as far apart as the query has edges.
/// </summary>
internal sealed class MccsVerifier(GraphView query, EdgeFrequencies frequencies, Deadline deadline)
    : PairVerifier(query.VertexCount)
{
    /// <summary>Decisions are much cheaper than the steps of other verifiers, and this many count as one.</summary>
    private const int DecisionsPerStep = 16;

    private readonly RelaxationTree tree = new(query, frequencies, deadline);
    private readonly int[] images = new int[query.VertexCount];

    // One frame for each mapped vertex: the decision that mapped it, and where to look for its next image.
    private readonly (Decision Decision, int Next)[] frames = new (Decision, int)[query.VertexCount + 1];
    private bool[] isUsed = [];
    private int work;

    protected override bool Search(int limit, long steps)
    {
        int edges = tree.Edges.Length;
        Lower = Math.Max(Lower, Math.Max(tree.Root.Loss, edges - Record.EdgeCount));
        if (limit >= edges)
        {
            Array.Fill(Images, -1);
            Improve(edges);
            limit = edges - 1;
        }

        if (!IsOpen(limit))
            return true;
        if (isUsed.Length < Record.VertexCount)
            isUsed = new bool[2 * Record.VertexCount];
        Array.Clear(isUsed, 0, Record.VertexCount);
        long allowed = Math.Min(steps, long.MaxValue / DecisionsPerStep) * DecisionsPerStep, left = Walk(limit, allowed);
        Steps += 1 + ((allowed - left) / DecisionsPerStep);
        return left >= 0;
    }

    /// <returns>The decisions that are left, or less than 0 if they ran out.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Walk(int limit, long left)
    {
        var record = Record;
        var decision = tree.Root;
        int depth = 0, next = 0;
        while (--left >= 0)
        {
            deadline.Tick(ref work);
            if (decision.Kind == DecisionKind.End)
            {
                limit = TakeMapping(depth) - 1;
                if (IsSettled)
                    break;
            }
            else if (decision.Loss <= limit && FindImage(record, decision, ref next) is >= 0 and int image)
            {
                if (decision.Kind != DecisionKind.Backward)
                {
                    frames[depth++] = (decision, next);
                    (images[decision.To], isUsed[image]) = (image, true);
                }

                (decision, next) = (decision.Kept ?? tree.Grow(decision, kept: true), 0);
                continue;
            }
            else if (decision.LossIfDropped <= limit)
            {
                (decision, next) = (decision.Dropped ?? tree.Grow(decision, kept: false), 0);
                continue;
            }

            if (depth == 0)
                break;
            (decision, next) = frames[--depth];
            isUsed[images[decision.To]] = false;
        }

        return left;
    }

    /// <summary>The next image of the decision's vertex that keeps its edge, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindImage(in GraphView record, Decision decision, ref int next)
    {
        var labels = record.Labels;
        if (decision.Kind == DecisionKind.Seed)
        {
            int seed = labels.IndexOf(decision.ToLabel, next);
            next = Math.Max(next, seed + 1);
            return seed;
        }

        if (decision.Kind == DecisionKind.Backward)
            return record.EdgeLabel(images[decision.From], images[decision.To]) == decision.EdgeLabel ? images[decision.To] : -1;
        var arcs = record.Arcs(images[decision.From]);
        while (next < arcs.Length)
        {
            var arc = arcs[next++];
            if ((arc.Label == decision.EdgeLabel) & (labels[arc.To] == decision.ToLabel) & !isUsed[arc.To])
                return arc.To;
        }

        return -1;
    }

    /// <summary>
    /// Counts afresh, since an edge that was given up may be there between two vertices that were mapped later.
    /// </summary>
    private int TakeMapping(int depth)
    {
        Array.Fill(Images, -1);
        foreach (var (decision, _) in frames.AsSpan(0, depth))
            Images[decision.To] = images[decision.To];
        int missing = 0;
        foreach (var (a, b, label, _) in tree.Edges)
            missing += Images[a] >= 0 && Images[b] >= 0 && Record.EdgeLabel(Images[a], Images[b]) == label ? 0 : 1;
        Improve(missing);
        return missing;
    }
}
