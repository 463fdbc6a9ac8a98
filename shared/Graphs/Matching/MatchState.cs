using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>What a <see cref="Matcher"/>'s searches share.</summary>
internal sealed class MatchState(MatchPlan plan, Deadline deadline)
{
    public const long NoBudget = long.MaxValue;

    /// <summary>Work since the deadline was last checked.</summary>
    public int Work;

    /// <summary>The steps that a search may still take. It gives up, and returns false, soon after they are used up.</summary>
    public long Budget = NoBudget;

    private int[]? mapping;

    public MatchPlan Plan { get; } = plan;

    public Deadline Deadline { get; set; } = deadline;

    /// <summary>The image of each position.</summary>
    public int[] Images { get; } = new int[plan.Steps.Length];

    /// <summary>The image that position 0 must have, or -1.</summary>
    public int Anchor { get; set; } = -1;

    public bool IsOverBudget => Budget < 0;

    /// <summary>If it is set, a search calls it with each embedding in <see cref="Images"/>, and goes on to the next.</summary>
    public Action? OnEmbedding { get; set; }

    public ImageCheck Check => field ??= new ImageCheck(this);

    /// <summary>One for each of the query's checks of the whole mapping.</summary>
    public IMappingChecker[] Checkers => field ??= [.. Plan.Query.Checks.Select(check => check.NewChecker())];

    /// <summary>Counts steps against the deadline and the budget. Returns their number, or 0 if the budget is used up.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Spend(int steps)
    {
        Deadline.Tick(ref Work, steps);
        return (Budget -= steps) < 0 ? 0 : steps;
    }

    /// <summary>Moves the checkers on to a graph. False if none of its embeddings can pass.</summary>
    public bool LoadCheckers(in GraphView graph)
    {
        foreach (var checker in Checkers)
        {
            if (!checker.Load(graph))
                return false;
        }

        return true;
    }

    /// <param name="images">The image of each query vertex, or -1 if it has none yet.</param>
    public bool CheckersAllow(ReadOnlySpan<int> images)
    {
        foreach (var checker in Checkers)
        {
            if (!checker.Allows(images))
                return false;
        }

        return true;
    }

    public bool CheckersAllow(int vertex, int image)
    {
        foreach (var checker in Checkers)
        {
            if (!checker.AllowsPair(vertex, image))
                return false;
        }

        return true;
    }

    public ReadOnlySpan<int> Mapping() => Mapping(Images.Length);

    /// <summary>The images of the first positions by query vertex, with -1 for the other vertices.</summary>
    public ReadOnlySpan<int> Mapping(int positions)
    {
        mapping ??= new int[Images.Length];
        for (int position = 0; position < Images.Length; position++)
            mapping[Plan.Steps[position].Vertex] = position < positions ? Images[position] : -1;
        return mapping;
    }
}
