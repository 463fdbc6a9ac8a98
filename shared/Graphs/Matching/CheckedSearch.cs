namespace GraphSieve.Graphs;

/// <summary>
/// The second stage of matching, for a query with <see cref="QueryGraph.Checks"/>: it goes through a graph's embeddings until
/// one passes. It has none of the plan's symmetry breaking, since a check can tell apart vertices whose tests are equal.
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

    // The images by query vertex, as checkers take them. The state has them by the plan's positions.
    private readonly int[] mapping = new int[state.Images.Length];

    // The images that are still to be tried, with those of later steps on top.
    private readonly Stack<(int Depth, int Image)> untried = [];
    private readonly HashSet<UInt128> extended = [];
    private bool[] used = [];

    private QueryAdjacency Adjacency => field ??= new QueryAdjacency(plan.Query.Graph);

    private Step[] Steps => field ??= ListSteps();

    /// <summary>The plan's link for each edge of the query.</summary>
    private MatchPlan.Link[] Links => field ??= [.. plan.Links.OrderBy(link => link.Edge)];

    /// <summary>Starts from the embedding that the state holds, and leaves there the one that passes.</summary>
    public bool Run(in GraphView graph) => state.LoadCheckers(graph) && (state.CheckersAllow(state.Mapping()) || Search(graph));

    /// <summary>Searches from the start. The checkers must have loaded the graph.</summary>
    public bool Search(in GraphView graph)
    {
        if (used.Length < graph.VertexCount)
            used = new bool[2 * graph.VertexCount];
        used.AsSpan(0, graph.VertexCount).Clear();
        Array.Fill(mapping, -1);
        untried.Clear();
        extended.Clear();
        var steps = Steps;
        PushCandidates(graph, 0);
        long visited = 0;
        for (int mapped = 0; untried.TryPop(out var next);)
        {
            state.Deadline.Tick(ref state.Work, mapping.Length);
            while (mapped > next.Depth)
            {
                ref int image = ref mapping[steps[--mapped].Vertex];
                used[image] = false;
                image = -1;
            }

            var step = steps[mapped];
            if (!Fits(graph, step, next.Image))
                continue;
            used[mapping[step.Vertex] = state.Images[step.Position] = next.Image] = true;
            mapped++;
            if (step.LastReader == steps.Length && !state.CheckersAllow(mapping))
                continue;
            if (mapped == steps.Length && state.CheckersAllow(mapping))
                return true;
            if (mapped < steps.Length && (++visited <= ShortSearch || IsNewState(mapped)))
                PushCandidates(graph, mapped);
        }

        return false;
    }

    private Step[] ListSteps()
    {
        // Starting at a vertex that a check reads lets the check rule out most starts at once.
        int[] read = [.. plan.Query.Checks.SelectMany(check => check.Scopes).SelectMany(scope => scope)];
        var order = BranchOrder.Of(Adjacency, [.. state.Anchor < 0 ? read : [], .. plan.Steps.Select(step => step.Vertex)]);
        int[] positions = new int[order.Length], lastReaders = new int[order.Length];
        for (int index = 0; index < order.Length; index++)
        {
            positions[plan.Steps[index].Vertex] = index;
            foreach (var (neighbour, _) in Adjacency[order[index].Vertex])
                lastReaders[neighbour] = index;
        }

        foreach (int vertex in read)
            lastReaders[vertex] = order.Length;
        return Array.ConvertAll(
            order, step => new Step(step.Vertex, step.Parent, positions[step.Vertex], lastReaders[step.Vertex]));
    }

    /// <summary>The search ends at its first success, so a state that comes again has failed. Only hashes are kept.</summary>
    private bool IsNewState(int mapped)
    {
        UInt128 hash = 0;
        foreach (var step in Steps.AsSpan(0, mapped))
        {
            ulong role = step.LastReader >= mapped ? (ulong)step.Vertex + 2 : 1;
            hash += Hashing.Wide((role << 32) + (ulong)mapping[step.Vertex]);
        }

        if (extended.Count == MaxRemembered)
            extended.Clear();
        return extended.Add(hash);
    }

    private void PushCandidates(in GraphView graph, int depth)
    {
        var step = Steps[depth];
        ref readonly var domain = ref plan.Domains[plan.Steps[step.Position].Domain];
        if (step.Parent >= 0)
        {
            foreach (var arc in graph.Arcs(mapping[step.Parent]))
            {
                if (!used[arc.To] && domain.Accepts(plan.KeyOf(graph, arc.To)))
                    untried.Push((depth, arc.To));
            }

            return;
        }

        for (int vertex = graph.VertexCount - 1; vertex >= 0; vertex--)
        {
            if (!used[vertex] && domain.Accepts(plan.KeyOf(graph, vertex)) && state.CheckersAllow(step.Vertex, vertex)
                && (depth > 0 || state.Anchor < 0 || vertex == state.Anchor))
                untried.Push((depth, vertex));
        }
    }

    /// <summary>The image is already known to be free, and to have one of the step's keys.</summary>
    private bool Fits(in GraphView graph, in Step step, int image)
    {
        var neighbours = Adjacency[step.Vertex];
        int spare = graph.Degree(image) - neighbours.Length, links = 0;
        if (spare < 0 || (spare > 0 && plan.Mode == MatchMode.Exact))
            return false;
        foreach (var (neighbour, edge) in neighbours)
        {
            if (mapping[neighbour] < 0)
                continue;
            if (graph.FindArc(image, mapping[neighbour]) is not (>= 0 and int arc) || !Keeps(graph, edge, arc))
                return false;
            links++;
        }

        if (!plan.Steps[step.Position].KeysSuffice && !state.Check.TesterAt(step.Position).Accepts(graph, image, state.Deadline))
            return false;
        if (plan.Mode == MatchMode.Plain)
            return true;
        foreach (var arc in graph.Arcs(image))
            links -= used[arc.To] ? 1 : 0;
        return links == 0;
    }

    private bool Keeps(in GraphView graph, int edge, int arcIndex)
    {
        var (arc, test) = (graph.AllArcs[arcIndex], plan.Query.Edges[edge]);
        bool hasLabel = arc.Label < MatchPlan.Link.Labels
            ? ((Links[edge].Kinds >> arc.Kind) & 1) != 0
            : test.Accepts(graph.Store.EdgeLabels[arc.Label], arc.InRing);
        return hasLabel && test.Weight?.Contains(graph.ArcWeight(arcIndex)) != false;
    }

    /// <param name="Position">The vertex's position in the plan.</param>
    /// <param name="LastReader">The depth of its last neighbour, or the number of steps if a check reads its image.</param>
    private readonly record struct Step(int Vertex, int Parent, int Position, int LastReader);
}
