namespace GraphSieve.Graphs;

/// <summary>
/// The second stage of matching, for a query with <see cref="QueryGraph.Checks"/>: it goes through a graph's embeddings until
/// one passes. It follows the plan's order but not its symmetry breaking, since a check can tell apart vertices whose
/// tests are equal.
/// </summary>
/// <remarks>
/// Each symmetric group of a molecule, such as a phenyl, doubles the number of its embeddings. So a long search remembers its
/// partial mappings, each as the vertices that it uses and the images that still matter, and extends no such state twice.
/// </remarks>
internal sealed class CheckedSearch(MatchState state)
{
    /// <summary>A search that ends within this many partial mappings remembers none.</summary>
    private const int ShortSearch = 128;

    private const int MaxRemembered = 1 << 20;

    private readonly MatchPlan plan = state.Plan;
    private readonly IMappingChecker[] checkers = [.. state.Plan.Query.Checks.Select(check => check.NewChecker())];

    // The images by query vertex, as checkers take them. The state has them by position.
    private readonly int[] mapping = new int[state.Images.Length];

    // The images that are still to be tried, with those of later positions on top.
    private readonly Stack<(int Position, int Image)> untried = [];
    private readonly HashSet<UInt128> extended = [];
    private bool[] used = [];

    /// <summary>For each position, the last position that links to it, or the number of positions if a check reads it.</summary>
    private int[] LastReaders => field ??= FindLastReaders();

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
        extended.Clear();
        PushCandidates(graph, 0);
        for (int mapped = 0, unremembered = 0; untried.TryPop(out var next);)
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
            if (unremembered < ShortSearch)
                unremembered++;
            else if (!IsNewState(mapped))
                continue;
            PushCandidates(graph, mapped);
        }

        return false;
    }

    private int[] FindLastReaders()
    {
        HashSet<int> read = [.. plan.Query.Checks.SelectMany(check => check.Vertices)];
        int[] readers = Array.ConvertAll(plan.Steps, step => read.Contains(step.Vertex) ? mapping.Length : 0);
        foreach (var (position, step) in plan.Steps.Index())
        {
            foreach (var link in plan.Links.AsSpan(step.FirstLink..step.EndLink))
                readers[link.Position] = Math.Max(readers[link.Position], position);
        }

        return readers;
    }

    /// <summary>The search ends at its first success, so a state that comes again has failed. Only hashes are kept.</summary>
    private bool IsNewState(int mapped)
    {
        ulong low = 0, high = 0;
        for (int position = 0; position < mapped; position++)
        {
            ulong role = LastReaders[position] >= mapped ? (ulong)position + 2 : 1;
            ulong hash = Hashing.Mix(Hashing.Mix((role << 32) + (ulong)state.Images[position]));
            (low, high) = (low + hash, high + Hashing.Mix(Hashing.Mix(~hash)));
        }

        if (extended.Count == MaxRemembered)
            extended.Clear();
        return extended.Add(new UInt128(high, low));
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
