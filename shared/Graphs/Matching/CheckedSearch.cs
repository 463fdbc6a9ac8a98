namespace GraphSieve.Graphs;

/// <summary>
/// The second stage of matching, for a query with <see cref="QueryGraph.Checks"/>: it goes through a graph's embeddings until
/// one passes. It follows the plan's order but not its symmetry breaking, since a check can tell apart vertices whose
/// tests are equal.
/// </summary>
internal sealed class CheckedSearch(MatchState state)
{
    private readonly MatchPlan plan = state.Plan;
    private readonly IMappingChecker[] checkers = [.. state.Plan.Query.Checks.Select(check => check.NewChecker())];

    // The images by query vertex, as checkers take them. The state has them by position.
    private readonly int[] mapping = new int[state.Images.Length];

    // The images that are still to be tried, with those of later positions on top.
    private readonly Stack<(int Position, int Image)> untried = [];
    private bool[] used = [];

    /// <summary>Starts from the embedding that the state holds, and leaves there the one that passes.</summary>
    public bool Run(in GraphView graph)
    {
        foreach (var checker in checkers)
        {
            if (!checker.Load(graph))
                return false;
        }

        return AllAllow(state.Mapping()) || Search(graph);
    }

    private bool Search(in GraphView graph)
    {
        if (used.Length < graph.VertexCount)
            used = new bool[2 * graph.VertexCount];
        used.AsSpan(0, graph.VertexCount).Clear();
        Array.Fill(mapping, -1);
        untried.Clear();
        PushCandidates(graph, 0);
        for (int mapped = 0; untried.TryPop(out var next);)
        {
            state.Deadline.Tick(ref state.Work, mapping.Length);
            while (mapped > next.Position)
            {
                used[state.Images[--mapped]] = false;
                mapping[plan.Steps[mapped].Vertex] = -1;
            }

            if (!Fits(graph, next.Position, next.Image))
                continue;
            used[mapping[plan.Steps[mapped].Vertex] = state.Images[mapped++] = next.Image] = true;
            if (!AllAllow(mapping))
                continue;
            if (mapped == mapping.Length)
                return true;
            PushCandidates(graph, mapped);
        }

        return false;
    }

    private bool AllAllow(ReadOnlySpan<int> images)
    {
        foreach (var checker in checkers)
        {
            if (!checker.Allows(images))
                return false;
        }

        return true;
    }

    private void PushCandidates(in GraphView graph, int position)
    {
        ref readonly var step = ref plan.Steps[position];
        if (step.FirstLink < step.EndLink)
        {
            foreach (var arc in graph.Arcs(state.Images[plan.Links[step.FirstLink].Position]))
                untried.Push((position, arc.To));
        }
        else if (position == 0 && state.Anchor >= 0)
        {
            untried.Push((position, state.Anchor));
        }
        else
        {
            for (int vertex = graph.VertexCount - 1; vertex >= 0; vertex--)
                untried.Push((position, vertex));
        }
    }

    private bool Fits(in GraphView graph, int position, int image)
    {
        ref readonly var step = ref plan.Steps[position];
        if (used[image] || graph.Degree(image) < step.Degree)
            return false;
        int mappedNeighbours = 0, keptEdges = 0;
        foreach (var arc in graph.Arcs(image))
        {
            if (!used[arc.To])
                continue;
            mappedNeighbours++;
            for (int index = step.FirstLink; index < step.EndLink; index++)
            {
                var link = plan.Links[index];
                if (state.Images[link.Position] == arc.To
                    && plan.Query.Edges[link.Edge].Accepts(graph.Store.EdgeLabels[arc.Label], arc.InRing))
                    keptEdges++;
            }
        }

        // ImageCheck leaves out the vertex test where keys settle it, and keys are not read here.
        return keptEdges == step.EndLink - step.FirstLink
            && (plan.Mode == MatchMode.Plain || mappedNeighbours == keptEdges)
            && (!step.KeysSuffice || state.Check.TesterAt(position).Accepts(graph, image, state.Deadline))
            && state.Check.Accepts(graph, position, image);
    }
}
