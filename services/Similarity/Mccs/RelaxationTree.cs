using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

internal enum DecisionKind
{
    /// <summary>Is the vertex <c>To</c> in the common subgraph? Nothing is mapped yet.</summary>
    Seed,

    /// <summary>Is the edge from the mapped vertex <c>From</c> to the new vertex <c>To</c> in it?</summary>
    Spanning,

    /// <summary>Is the edge between the two mapped vertices in it?</summary>
    Backward,

    /// <summary>Nothing is left to decide.</summary>
    End,
}

/// <summary>
/// A node of a <see cref="RelaxationTree"/>. The path to it says which edges of the query are kept or given up.
/// </summary>
internal sealed class Decision
{
    public Decision? Parent;
    public Decision? Kept, Dropped;
    public bool FollowsKeeping;
    public DecisionKind Kind;
    public int Edge, From, To, EdgeLabel, ToLabel;

    /// <summary>The query's edges that no relaxation below can have: those given up, and those that they cut off.</summary>
    public int Loss;

    /// <summary>The <see cref="Loss"/> of <see cref="Dropped"/>.</summary>
    public int LossIfDropped;

    /// <summary>
    /// The edges from mapped vertices to <see cref="To"/> that were given up, by those vertices and their labels.
    /// </summary>
    public (int Vertex, int Label)[] GivenUp = [];
}

/// <summary>
/// All connected relaxations of a query as one binary tree of decisions, so that those with a common start share the work
/// of matching it. Each path is a QI-sequence in the order of QuickSI: backward edges as soon as both ends are mapped,
/// else the rarest spanning edge. The tree grows where a search goes, and is remembered from one record to the next.
/// </summary>
internal sealed class RelaxationTree
{
    /// <summary>About 20 MB. A tree that has grown this far is forgotten, and grows anew.</summary>
    private const int MostDecisions = 1 << 18;

    /// <summary>How much an edge's rarity counts beside its loss, as a power.</summary>
    private const double RarityWeight = 0.6;

    private readonly GraphView query;
    private readonly EdgeFrequencies frequencies;
    private readonly bool byLoss;
    private readonly Deadline deadline;
    private readonly EdgeComponents components = new();
    private readonly bool[] isMapped, isDecided, isDropped;
    private int decisions, work;

    /// <param name="byLoss">
    /// Whether a spanning edge also comes sooner the more is lost without it. The tree then grows slower and is quicker to walk.
    /// </param>
    public RelaxationTree(GraphView query, EdgeFrequencies frequencies, bool byLoss, Deadline deadline)
    {
        (this.query, this.frequencies, this.byLoss, this.deadline) = (query, frequencies, byLoss, deadline);
        Edges = [.. PackedEdge.AllOf(query).OrderBy(edge => frequencies[edge])];
        (isMapped, isDecided, isDropped) = (new bool[query.VertexCount], new bool[Edges.Length], new bool[Edges.Length]);
        Root = Grow(null, kept: false);
    }

    /// <summary>The query's edges, rarest first.</summary>
    public PackedEdge[] Edges { get; }

    public Decision Root { get; }

    /// <summary>Makes a child that is not there yet.</summary>
    public Decision Grow(Decision? parent, bool kept)
    {
        if (parent is not null)
            deadline.Tick(ref work, 4 * Edges.Length);
        if (++decisions > MostDecisions)
            ForgetAllBut(parent);
        var decision = new Decision { Parent = parent, FollowsKeeping = kept };
        int seed = Replay(decision);
        decision.Loss = LossOfComponent(seed);
        if (seed < 0)
            ChooseSeed(decision);
        else
            ChooseEdge(decision, seed);
        if (decision.Kind == DecisionKind.Spanning)
            ListGivenUp(decision);
        if (decision.Kind != DecisionKind.End)
        {
            Apply(decision, kept: false);
            decision.LossIfDropped = LossOfComponent(seed);
        }

        if (kept)
            parent!.Kept = decision;
        else
            parent?.Dropped = decision;
        return decision;
    }

    private void ForgetAllBut(Decision? path)
    {
        for (decisions = 0; path is not null; path = path.Parent)
            (path.Kept, path.Dropped) = (null, null);
    }

    /// <summary>Marks what the path to a node has decided, and returns its seed, or -1 if it has none yet.</summary>
    private int Replay(Decision decision)
    {
        Array.Clear(isMapped);
        Array.Clear(isDecided);
        Array.Clear(isDropped);
        int seed = -1;
        for (; decision.Parent is { } parent; decision = parent)
        {
            Apply(parent, decision.FollowsKeeping);
            if (parent.Kind == DecisionKind.Seed && decision.FollowsKeeping)
                seed = parent.To;
        }

        return seed;
    }

    private void Apply(Decision decision, bool kept)
    {
        isMapped[decision.To] |= kept;
        if (decision.Kind != DecisionKind.Seed)
        {
            (isDecided[decision.Edge], isDropped[decision.Edge]) = (true, !kept);
            return;
        }

        for (int index = 0; !kept && index < Edges.Length; index++)
        {
            if (Edges[index].A == decision.To || Edges[index].B == decision.To)
                isDecided[index] = isDropped[index] = true;
        }
    }

    /// <summary>The edges outside the seed's component, or with no seed outside the largest one.</summary>
    private int LossOfComponent(int seed)
    {
        components.Clear(query.VertexCount);
        for (int index = 0; index < Edges.Length; index++)
        {
            if (!isDropped[index])
                components.Join(Edges[index].A, Edges[index].B);
        }

        int size = seed < 0 ? 0 : components.EdgesAround(seed);
        for (int vertex = 0; seed < 0 && vertex < query.VertexCount; vertex++)
            size = Math.Max(size, components.EdgesAround(vertex));
        return Edges.Length - size;
    }

    /// <summary>Takes the busier end of the largest component's rarest edge, since doing without that costs most.</summary>
    private void ChooseSeed(Decision decision)
    {
        decision.Kind = DecisionKind.End;
        for (int index = 0; index < Edges.Length; index++)
        {
            var (a, b, _, _) = Edges[index];
            if (isDropped[index] || components.EdgesAround(a) < Edges.Length - decision.Loss)
                continue;
            (decision.Kind, decision.To) = (DecisionKind.Seed, query.Degree(a) >= query.Degree(b) ? a : b);
            decision.ToLabel = query.Label(decision.To);
            return;
        }
    }

    private void ChooseEdge(Decision decision, int seed)
    {
        decision.Kind = DecisionKind.End;
        double best = double.NegativeInfinity;
        for (int index = 0; index < Edges.Length && decision.Kind != DecisionKind.Backward; index++)
        {
            var (a, b, label, _) = Edges[index];
            if (isDecided[index] || !(isMapped[a] || isMapped[b]))
                continue;
            bool isBackward = isMapped[a] && isMapped[b];
            double urgency = isBackward ? double.MaxValue : byLoss ? Urgency(index, seed, decision.Loss) : 0;
            if (urgency <= best)
                continue;
            (best, decision.Kind) = (urgency, isBackward ? DecisionKind.Backward : DecisionKind.Spanning);
            (decision.From, decision.To) = isMapped[a] ? (a, b) : (b, a);
            (decision.Edge, decision.EdgeLabel, decision.ToLabel) = (index, label, query.Label(decision.To));
        }
    }

    private double Urgency(int edge, int seed, int loss)
    {
        isDropped[edge] = true;
        int further = LossOfComponent(seed) - loss;
        isDropped[edge] = false;
        return further / Math.Pow(frequencies[Edges[edge]] + 1, RarityWeight);
    }

    private void ListGivenUp(Decision decision)
    {
        for (int index = 0; index < Edges.Length; index++)
        {
            var (a, b, label, _) = Edges[index];
            if (isDropped[index] && (a == decision.To || b == decision.To) && isMapped[a + b - decision.To])
                decision.GivenUp = [.. decision.GivenUp, (a + b - decision.To, label)];
        }
    }
}
