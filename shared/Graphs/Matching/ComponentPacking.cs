namespace GraphSieve.Graphs;

/// <summary>
/// Matches a disconnected query as a packing problem. Backtracking would try every embedding of each component for every
/// embedding of those before it. Here each distinct component's placements are listed once, as sets of vertices, and the search
/// looks for as many disjoint ones as the query has copies of that component.
/// </summary>
/// <remarks>
/// Placements are taken in the depth-first order of their first vertices, so equal components are never permuted. What is left
/// to do at a vertex depends only on the components still missing and on the later vertices that are taken. In a sparse graph
/// few such states occur, and one that has failed is not tried again.
/// </remarks>
internal sealed class ComponentPacking
{
    private const int MaxRemembered = 1 << 20;

    private readonly MatchState state;
    private readonly bool isInduced;
    private readonly Placements placements;

    // For each distinct component, the first position of each of its copies in the plan, and how many are still missing.
    private readonly List<int>[] copies;
    private readonly int[] missing;
    private readonly List<int> chosen = [];
    private readonly HashSet<UInt128> tried = [];

    // For each vertex by its rank, how many chosen placements keep others off it.
    private int[] blocked = [];

    public ComponentPacking(MatchState state)
    {
        var plan = state.Plan;
        (this.state, isInduced, placements) = (state, plan.Mode != MatchMode.Plain, new Placements(state));
        Dictionary<int, List<int>> byStart = [];
        foreach (int start in plan.ComponentStarts.AsSpan(..^1))
            (byStart[start] = plan.Steps[start].After is >= 0 and int twin ? byStart[twin] : []).Add(start);
        copies = [.. byStart.Values.Distinct()];
        missing = new int[copies.Length];
    }

    /// <summary>Leaves an embedding in the state if there is one. Null if the placements are too many to list.</summary>
    /// <param name="search">Goes through the embeddings of the positions in a range.</param>
    public bool? Run(in GraphView graph, Action<int, int> search)
    {
        placements.Clear(graph);
        int[] starts = state.Plan.ComponentStarts;
        for (int part = 0; part < copies.Length; part++)
        {
            int first = copies[part][0], before = placements.Count;
            if (!placements.List(part, first, starts[Array.BinarySearch(starts, first) + 1], search))
                return null;
            if (placements.Count - before < (missing[part] = copies[part].Count))
                return false;
        }

        placements.Sort();
        if (!Pack(graph))
            return false;
        foreach (int index in chosen)
        {
            int part = placements[index].Part;
            placements.ImagesOf(index).CopyTo(state.Images.AsSpan(copies[part][missing[part]++]));
        }

        return true;
    }

    private bool Pack(in GraphView graph)
    {
        if (blocked.Length < graph.VertexCount)
            blocked = new int[2 * graph.VertexCount];
        blocked.AsSpan(0, graph.VertexCount).Clear();
        chosen.Clear();
        tried.Clear();
        int parts = state.Plan.ComponentStarts.Length - 1;
        for (int next = 0; chosen.Count < parts; next++)
        {
            state.Deadline.Tick(ref state.Work);
            if (next == placements.Count || (placements.IsFirstAtItsVertex(next) && !IsPromising(graph, placements[next].Rank)))
            {
                if (chosen.Count == 0)
                    return false;
                next = chosen[^1];
                chosen.RemoveAt(chosen.Count - 1);
                Block(graph, next, -1);
            }
            else if (missing[placements[next].Part] > 0 && IsFree(next))
            {
                chosen.Add(next);
                Block(graph, next, 1);
            }
        }

        return true;
    }

    private bool IsFree(int placement)
    {
        foreach (int vertex in placements.ImagesOf(placement))
        {
            if (blocked[placements.RankOf(vertex)] > 0)
                return false;
        }

        return true;
    }

    /// <summary>
    /// Takes a placement, or with a change of -1 gives it back. In an induced match it blocks its neighbours too.
    /// </summary>
    private void Block(in GraphView graph, int placement, int change)
    {
        missing[placements[placement].Part] -= change;
        foreach (int vertex in placements.ImagesOf(placement))
        {
            blocked[placements.RankOf(vertex)] += change;
            for (int arc = 0; isInduced && arc < graph.Degree(vertex); arc++)
                blocked[placements.RankOf(graph.Arcs(vertex)[arc].To)] += change;
        }
    }

    /// <summary>
    /// Whether enough vertices are free from a rank on, and this state is new. The search ends at its first success, so a state
    /// that comes again has failed. Only hashes are kept.
    /// </summary>
    private bool IsPromising(in GraphView graph, int rank)
    {
        int spare = placements.CoveredFrom(rank) - state.Images.Length;
        var hash = Hashing.Wide((ulong)rank);
        foreach (int placement in chosen)
        {
            hash += Hashing.Wide((1UL << 32) + (ulong)placements[placement].Part);
            foreach (int vertex in placements.ImagesOf(placement))
            {
                spare += placements.RankOf(vertex) < rank ? 1 : 0;
                hash += HashOfBlocked(vertex);
                for (int arc = 0; isInduced && arc < graph.Degree(vertex); arc++)
                    hash += HashOfBlocked(graph.Arcs(vertex)[arc].To);
            }
        }

        state.Deadline.Tick(ref state.Work, state.Images.Length);
        if (tried.Count == MaxRemembered)
            tried.Clear();
        return spare >= 0 && tried.Add(hash);

        UInt128 HashOfBlocked(int vertex) => placements.RankOf(vertex) < rank ? 0 : Hashing.Wide((2UL << 32) + (ulong)vertex);
    }
}
