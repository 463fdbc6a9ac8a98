namespace GraphSieve.Graphs;

/// <summary>The parts of a step's test that keys and arc kinds cannot decide: atoms, long label sets and weights.</summary>
/// <remarks>If the plan <see cref="MatchPlan.ChecksAsItGoes"/>, it applies the checks of the whole mapping too.</remarks>
internal sealed class ImageCheck(MatchState state)
{
    private readonly MatchPlan plan = state.Plan;
    private readonly AtomTester?[] testers = new AtomTester?[state.Plan.Steps.Length];

    // Equal tests share their verdicts, which also bounds the memory of a huge query.
    private Dictionary<VertexTest, AtomTester>? shared;

    /// <summary>The image is already known to be adjacent to the earlier ones where it must be.</summary>
    public bool Accepts(in GraphView graph, int position, int image)
    {
        ref readonly var step = ref plan.Steps[position];
        if (plan.Mode == MatchMode.Exact && graph.Degree(image) != step.Degree)
            return false;
        if (!step.KeysSuffice && !TesterAt(position).Accepts(graph, image, state.Deadline))
            return false;
        for (int index = step.FirstLink; plan.HasEdgeRanges && index < step.EndLink; index++)
        {
            var link = plan.Links[index];
            if (plan.Query.Edges[link.Edge].Weight is { } range
                && !range.Contains(graph.ArcWeight(graph.FindArc(image, state.Images[link.Position]))))
                return false;
        }

        if (step.StartsScope && !state.CheckersAllow(step.Vertex, image))
            return false;
        if (!step.EndsScope)
            return true;
        state.Images[position] = image;
        return state.CheckersAllow(state.Mapping(position + 1));
    }

    public AtomTester TesterAt(int position) => testers[position] ??= TesterFor(plan.Query.Vertices[plan.Steps[position].Vertex]);

    private AtomTester TesterFor(VertexTest test)
    {
        shared ??= [];
        return shared.TryGetValue(test, out var tester) ? tester : shared[test] = new AtomTester(test, plan);
    }
}
