using GraphSieve.Graphs;

namespace GraphSieve.Mining;

/// <summary>
/// The patterns that <see cref="GSpan"/> found, and how they contain each other. One thread at a time may use it.
/// </summary>
public sealed class MiningResult
{
    private readonly Deadline deadline;

    internal MiningResult(IReadOnlyList<FrequentPattern> patterns, long work, Deadline deadline) =>
        (Patterns, Work, this.deadline) = (patterns, work, deadline);

    /// <summary>By rising number of edges, and within one size by falling support. A budget may have left some out.</summary>
    public IReadOnlyList<FrequentPattern> Patterns { get; }

    /// <summary>How much of <see cref="MiningOptions.MostWork"/> was used.</summary>
    internal long Work { get; }

    private Dictionary<DfsCode, FrequentPattern> ByCode => field ??= Patterns.ToDictionary(pattern => pattern.Code);

    private PatternLattice Lattice => field ??= new PatternLattice(this, deadline);

    /// <summary>The pattern with this canonical code, if it was reported.</summary>
    internal FrequentPattern? Find(DfsCode code) => ByCode.GetValueOrDefault(code);

    /// <summary>The reported patterns that lie in this one and have one edge fewer.</summary>
    public IReadOnlyList<FrequentPattern> SubpatternsOf(FrequentPattern pattern) => Lattice.Smaller[pattern.Index];

    /// <summary>
    /// Whether <see cref="SubpatternsOf"/> leads down to every connected subgraph of the pattern. It does unless a budget left
    /// one out.
    /// </summary>
    public bool HasAllSubpatterns(FrequentPattern pattern) => !Lattice.HasGap[pattern.Index];

    /// <summary>The reported patterns that hold this one and have one edge more, wherever that edge is.</summary>
    public IReadOnlyList<FrequentPattern> ExtensionsOf(FrequentPattern pattern) => Lattice.Larger[pattern.Index];

    /// <summary>
    /// Selects features as gIndex does (Yan, Yu and Han, "Graph Indexing: A Frequent Structure-based Approach"): a pattern is
    /// kept if the graphs that hold all its kept subpatterns are at least <paramref name="ratio"/> times as many as hold it.
    /// </summary>
    /// <param name="keepUpToEdges">Patterns of up to this many edges are kept in any case.</param>
    public List<FrequentPattern> Discriminative(double ratio, int keepUpToEdges = 1)
    {
        List<FrequentPattern> kept = [];
        var candidates = new int[Patterns.Count][];
        foreach (var pattern in Patterns)
        {
            deadline.Check();
            int[]? implied = pattern.EdgeCount <= Math.Max(1, keepUpToEdges)
                ? null
                : SubpatternsOf(pattern).Select(smaller => candidates[smaller.Index]).Aggregate(Intersect);
            if (implied is null || implied.Length >= ratio * pattern.Support.Length)
            {
                kept.Add(pattern);
                implied = pattern.Support;
            }

            candidates[pattern.Index] = implied;
        }

        return kept;
    }

    private static int[] Intersect(int[] first, int[] second)
    {
        if (first == second)
            return first;
        var both = new int[Math.Min(first.Length, second.Length)];
        int count = 0;
        for (int left = 0, right = 0; left < first.Length && right < second.Length;)
        {
            int order = first[left].CompareTo(second[right]);
            if (order == 0)
                both[count++] = first[left];
            left += order <= 0 ? 1 : 0;
            right += order >= 0 ? 1 : 0;
        }

        return count == first.Length ? first : count == second.Length ? second : both[..count];
    }
}
