using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>
/// Finds the best superposition of a query on a graph of any size, without recursion. One thread owns it.
/// </summary>
/// <remarks>
/// A dead end jumps back to the latest position that had a part in it: a neighbour, the holder of a wanted vertex or, if the
/// budget ran out, a position that cost something. So the many equally good ways to lay one branch are not all tried again for
/// a fault in another.
/// </remarks>
internal sealed class BranchAndBound(PricedQuery query, Price[] prices, Deadline deadline)
{
    private readonly PlacingOrder.Step[] steps = query.Order.Steps;
    private readonly PlacingOrder.Link[] links = query.Order.Links;
    private readonly Frame[] frames = new Frame[query.Order.Steps.Length + 1];
    private readonly int[] bestImages = new int[query.Order.Steps.Length];
    private readonly Conflicts conflicts = new(query.Order.Steps.Length + 1);

    // For each vertex of the graph, one more than the position that lies on it, or 0.
    private int[] holders = [];
    private double best, leastRefused;
    private int ticks;

    public Deadline Deadline { get; set; } = deadline;

    /// <summary>The dead ends after which a pair counts as hard.</summary>
    public long Patience { get; init; } = 20_000;

    /// <summary>The image of each query vertex in the superposition last measured.</summary>
    public int[] Mapping() => Array.ConvertAll(query.Order.Positions, position => bestImages[position]);

    /// <summary>The least distance if it is at most <paramref name="threshold"/>, or else infinity.</summary>
    /// <param name="anyWillDo">Return the first distance within the threshold, least or not.</param>
    public double Measure(in GraphView graph, double threshold, bool anyWillDo = false)
    {
        if (graph.VertexCount < steps.Length || graph.EdgeCount < links.Length)
            return double.PositiveInfinity;
        if (holders.Length < graph.VertexCount)
            holders = new int[2 * graph.VertexCount];
        double reach = Distances.Reach(threshold);
        best = double.PositiveInfinity;
        if (!Search(graph, reach, anyWillDo ? threshold : 0, Patience))
            Deepen(graph, reach);
        return Distances.Round(best) is var distance && distance <= threshold ? distance : double.PositiveInfinity;
    }

    /// <summary>For a hard pair: starts from a lower bound and doubles the budget, since a tight one prunes far more.</summary>
    private void Deepen(in GraphView graph, double reach)
    {
        double floor = LabelShortage.LowerBound(query, prices, graph, Deadline);
        for (double budget = floor; floor <= reach && floor < best; budget = Math.Max(2 * budget, floor))
        {
            leastRefused = double.PositiveInfinity;
            double limit = Math.Min(Distances.Reach(budget), Math.Min(reach, Math.BitDecrement(best))), before = best;
            Search(graph, limit, floor, long.MaxValue);
            if (best < before)
                return;
            floor = leastRefused;
        }
    }

    /// <summary>Lowers <see cref="best"/> to the least sum within the limit. False if it ran out of patience first.</summary>
    /// <param name="enough">A sum that ends the search.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool Search(in GraphView graph, double limit, double enough, long patience)
    {
        holders.AsSpan(0, graph.VertexCount).Clear();
        (frames[0].Spent, frames[0].LastCostly) = (0, -1);
        Enter(graph, 0);
        for (int position = 0; position >= 0;)
        {
            if (position == steps.Length)
            {
                KeepBest();
                if (best <= enough)
                    return true;
                limit = Math.BitDecrement(best);
                conflicts.Clear(position);
                frames[position].OverBudget = true;
            }
            else if (Advance(graph, position, limit))
            {
                if (++position < steps.Length)
                    Enter(graph, position);
                continue;
            }

            if (--patience < 0)
                return false;
            position = JumpBack(position);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(in GraphView graph, int position)
    {
        ref var step = ref steps[position];
        ref var frame = ref frames[position];
        conflicts.Clear(position);
        frame.OverBudget = false;
        if (step.FirstLink == step.EndLink)
        {
            (frame.Next, frame.End) = (0, graph.VertexCount);
        }
        else
        {
            int parent = links[step.FirstLink].Position, image = frames[parent].Image;
            (frame.Next, frame.End) = graph.ArcStarts.RangeOf(image);
            conflicts.Add(position, parent);
        }

        Deadline.Tick(ref ticks, 1 + frame.End - frame.Next);
    }

    /// <summary>Lays the position on its next image that fits and is within the limit. False if none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Advance(in GraphView graph, int position, double limit)
    {
        ref var step = ref steps[position];
        ref var frame = ref frames[position];
        bool isRoot = step.FirstLink == step.EndLink;
        while (frame.Next < frame.End)
        {
            int choice = frame.Next++, image = isRoot ? choice : graph.AllArcs[choice].To;
            if (graph.Degree(image) < step.Degree)
                continue;
            int culprit = holders[image] != 0 ? holders[image] - 1
                : step.After >= 0 && image < frames[step.After].Image ? step.After : -1;
            if (culprit >= 0)
            {
                conflicts.Add(position, culprit);
                continue;
            }

            double cost = prices[step.Demand].OfVertex(graph, image);
            if (!isRoot)
                cost += prices[links[step.FirstLink].Demand].OfArc(graph, choice);
            if (step.EndLink - step.FirstLink > 1)
                cost += CostOfRings(graph, position, image);
            double spent = frame.Spent + cost;
            if (spent > limit)
            {
                frame.OverBudget |= cost <= limit;
                leastRefused = Math.Min(leastRefused, cost <= limit ? spent : cost);
                continue;
            }

            (frame.Image, holders[image]) = (image, position + 1);
            (frames[position + 1].Spent, frames[position + 1].LastCostly) = (spent, cost > 0 ? position : frame.LastCostly);
            return true;
        }

        return false;
    }

    /// <summary>The cost of the position's edges but the first. Infinite if the graph lacks one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CostOfRings(in GraphView graph, int position, int image)
    {
        double cost = 0;
        for (int index = steps[position].FirstLink + 1; index < steps[position].EndLink; index++)
        {
            conflicts.Add(position, links[index].Position);
            int arc = graph.FindArc(image, frames[links[index].Position].Image);
            if (arc < 0)
                return double.PositiveInfinity;
            cost += prices[links[index].Demand].OfArc(graph, arc);
        }

        return cost;
    }

    /// <summary>Returns the position at which to go on after a dead end, or -1 if no other choice can help.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int JumpBack(int position)
    {
        ref var frame = ref frames[position];
        int target = Math.Max(conflicts.Latest(position), frame.OverBudget ? frame.LastCostly : -1);
        if (target < 0)
            return -1;
        conflicts.PassOn(position, target);
        frames[target].OverBudget |= frame.OverBudget;
        for (int undone = target; undone < position; undone++)
            holders[frames[undone].Image] = 0;
        return target;
    }

    private void KeepBest()
    {
        best = frames[steps.Length].Spent;
        for (int position = 0; position < steps.Length; position++)
            bestImages[position] = frames[position].Image;
    }

    private struct Frame
    {
        /// <summary>The cost of the earlier positions.</summary>
        public double Spent;

        /// <summary>
        /// The untried arcs of the first neighbour's image or, at a component's first step, the untried vertices.
        /// </summary>
        public int Next, End;

        public int Image;

        /// <summary>The latest earlier position that cost something, or -1.</summary>
        public int LastCostly;

        /// <summary>Whether a choice failed for what earlier positions cost, which makes each of those a culprit.</summary>
        public bool OverBudget;
    }
}
