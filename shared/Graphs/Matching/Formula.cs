namespace GraphSieve.Graphs;

/// <summary>Tests of one vertex's surroundings, negated and joined. Constants are folded as it is built.</summary>
internal abstract class Formula
{
    public static readonly Formula True = new Constant(true), False = new Constant(false);

    public static Formula Matching(QueryGraph pattern, GraphStore store) =>
        new Pattern(MatchPlan.CompileAnchored(pattern, store));

    public static Formula Computing(AtomTest.Computed test) => new Computation(test);

    public static Formula Not(Formula formula) => formula == True ? False : formula == False ? True : new Negation(formula);

    public static Formula And(Formula left, Formula right) => Join(left, right, decisive: false);

    public static Formula Or(Formula left, Formula right) => Join(left, right, decisive: true);

    public abstract bool Holds(in GraphView graph, int vertex, Deadline deadline);

    /// <param name="decisive">The value of one side that is that of the whole.</param>
    private static Formula Join(Formula left, Formula right, bool decisive) => (left, right) switch
    {
        (Constant constant, _) => constant.Value == decisive ? left : right,
        (_, Constant constant) => constant.Value == decisive ? right : left,
        _ => new Junction(left, right, decisive),
    };

    private sealed class Constant(bool value) : Formula
    {
        public bool Value => value;

        public override bool Holds(in GraphView graph, int vertex, Deadline deadline) => value;
    }

    private sealed class Negation(Formula formula) : Formula
    {
        public override bool Holds(in GraphView graph, int vertex, Deadline deadline) => !formula.Holds(graph, vertex, deadline);
    }

    private sealed class Junction(Formula left, Formula right, bool decisive) : Formula
    {
        public override bool Holds(in GraphView graph, int vertex, Deadline deadline) =>
            left.Holds(graph, vertex, deadline) == decisive ? decisive : right.Holds(graph, vertex, deadline);
    }

    private sealed class Computation(AtomTest.Computed test) : Formula
    {
        public override bool Holds(in GraphView graph, int vertex, Deadline deadline) => test.Holds(graph, vertex);
    }

    private sealed class Pattern(MatchPlan plan) : Formula
    {
        private readonly Matcher matcher = new(plan, Deadline.Never);

        public override bool Holds(in GraphView graph, int vertex, Deadline deadline)
        {
            matcher.Deadline = deadline;
            return matcher.MatchesAt(graph, vertex);
        }
    }
}
