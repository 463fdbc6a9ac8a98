using System.Numerics;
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

    /// <summary>
    /// After this many steps a search counts as long, and is worth a better tree, masks and the Lagrangian bound.
    /// </summary>
    public const int LongSearch = 16_384;

    /// <summary>The most edges of a query whose tree is grown by losses, which takes a pass over them for each choice.</summary>
    private const int MaxEdgesByLoss = 128;

    private readonly int[] images = new int[query.VertexCount];

    // One frame for each mapped vertex: the decision that mapped it, and where to look for its next image.
    private readonly (Decision Decision, int Next)[] frames = new (Decision, int)[query.VertexCount + 1];

    // For a walk over masks: the images that each frame has yet to try.
    private readonly ulong[] untried = new ulong[query.VertexCount + 1];
    private RelaxationTree tree = new(query, frequencies, byLoss: false, deadline);
    private MccsBound? bound;
    private NeighbourMasks? masks;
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
        if (bound is null && Steps > LongSearch)
        {
            tree = new(query, frequencies, byLoss: edges <= MaxEdgesByLoss, deadline);
            (bound, masks) = (new(query, deadline), new(query));
        }

        if (bound is null || steps <= MccsBound.ShortWalk || !LagrangianSearch.Suits(query, Record))
            return WalkFor(limit, steps);
        if (bound.AdvisesShortWalk(Record))
        {
            bool hasEnded = WalkFor(limit, MccsBound.ShortWalk);
            bound.NoteShortWalk(Record, hasEnded);
            if (hasEnded)
                return true;
        }

        long before = bound.Steps;
        Lower = Math.Max(Lower, bound.Over(Record, Math.Min(limit, Upper - 1)));
        Steps += bound.Steps - before;
        return !IsOpen(limit) || WalkFor(Math.Min(limit, Upper - 1), steps);
    }

    /// <returns>False if the steps ran out.</returns>
    private bool WalkFor(int limit, long steps)
    {
        long allowed = Math.Min(steps, long.MaxValue / DecisionsPerStep) * DecisionsPerStep;
        long left = masks?.TryLoad(Record) == true ? WalkMasks(masks, limit, allowed) : Walk(limit, allowed);
        Steps += 1 + ((allowed - left) / DecisionsPerStep);
        return left >= 0;
    }

    /// <returns>The decisions that are left, or less than 0 if they ran out.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Walk(int limit, long left)
    {
        var record = Record;
        if (isUsed.Length < record.VertexCount)
            isUsed = new bool[2 * record.VertexCount];
        Array.Clear(isUsed, 0, record.VertexCount);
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

    /// <summary>The same as <see cref="Walk"/>, for a record that the masks hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long WalkMasks(NeighbourMasks record, int limit, long left)
    {
        var decision = tree.Root;
        ulong used = 0, options = record.ImagesFor(decision, images, used);
        for (int depth = 0; --left >= 0;)
        {
            deadline.Tick(ref work);
            if (decision.Kind == DecisionKind.End)
            {
                limit = TakeMapping(depth) - 1;
                if (IsSettled)
                    break;
            }
            else if (options != 0 && decision.Loss <= limit)
            {
                if (decision.Kind != DecisionKind.Backward)
                {
                    (frames[depth].Decision, untried[depth++]) = (decision, options & (options - 1));
                    used |= 1UL << (images[decision.To] = BitOperations.TrailingZeroCount(options));
                }

                decision = decision.Kept ?? tree.Grow(decision, kept: true);
                options = record.ImagesFor(decision, images, used);
                continue;
            }
            else if (decision.LossIfDropped <= limit)
            {
                decision = decision.Dropped ?? tree.Grow(decision, kept: false);
                options = record.ImagesFor(decision, images, used);
                continue;
            }

            if (depth == 0)
                break;
            (decision, options) = (frames[--depth].Decision, untried[depth]);
            used ^= 1UL << images[decision.To];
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
            if ((arc.Label == decision.EdgeLabel) & (labels[arc.To] == decision.ToLabel) & !isUsed[arc.To]
                && !RestoresEdge(record, decision, arc.To))
            {
                return arc.To;
            }
        }

        return -1;
    }

    /// <summary>
    /// Whether an image would close a ring by an edge that was given up. That mapping was tried while the edge was kept, and a
    /// ring would otherwise be matched once more for each of its edges.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool RestoresEdge(in GraphView record, Decision decision, int image)
    {
        foreach (var (vertex, label) in decision.GivenUp)
        {
            if (record.EdgeLabel(images[vertex], image) == label)
                return true;
        }

        return false;
    }

    /// <summary>Takes the vertices that the path has mapped, and returns the edges that they lack.</summary>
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
