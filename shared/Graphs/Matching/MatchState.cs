namespace GraphSieve.Graphs;

/// <summary>What a <see cref="Matcher"/>'s searches share.</summary>
internal sealed class MatchState(MatchPlan plan, Deadline deadline)
{
    /// <summary>Work since the deadline was last checked.</summary>
    public int Work;

    private int[]? mapping;

    public MatchPlan Plan { get; } = plan;

    public Deadline Deadline { get; set; } = deadline;

    /// <summary>The image of each position.</summary>
    public int[] Images { get; } = new int[plan.Steps.Length];

    /// <summary>The image that position 0 must have, or -1.</summary>
    public int Anchor { get; set; } = -1;

    public ImageCheck Check => field ??= new ImageCheck(this);

    public ReadOnlySpan<int> Mapping()
    {
        mapping ??= new int[Images.Length];
        for (int position = 0; position < Images.Length; position++)
            mapping[Plan.Steps[position].Vertex] = Images[position];
        return mapping;
    }
}
