namespace GraphSieve.Graphs;

/// <summary>
/// A condition on a whole mapping, which no test of one vertex or edge can state. A graph contains a query only if some
/// embedding passes all of its <see cref="QueryGraph.Checks"/>. A check never changes, and threads share it.
/// </summary>
public interface IMappingCheck
{
    /// <summary>
    /// The query vertices whose images the verdict depends on, in groups that can each rule a mapping out once they are mapped.
    /// The first vertex of a group is the one that <see cref="IMappingChecker.AllowsPair"/> knows the most about.
    /// </summary>
    IEnumerable<int[]> Scopes { get; }

    /// <summary>Whether loading a graph costs less than matching it, so that the check should prune from the start.</summary>
    bool IsCheap => false;

    IMappingChecker NewChecker();
}

/// <summary>Applies an <see cref="IMappingCheck"/> to the mappings into one graph at a time. One thread owns it.</summary>
public interface IMappingChecker
{
    /// <summary>Moves on to a graph. Returns false if none of its embeddings can pass.</summary>
    bool Load(in GraphView graph);

    /// <summary>
    /// Whether a whole mapping passes. For a partial one, false means that no completion can pass, which prunes the search,
    /// and true is always a safe answer.
    /// </summary>
    /// <param name="images">The image of each query vertex, or -1 if it has none yet.</param>
    bool Allows(ReadOnlySpan<int> images);

    /// <summary>A quick test of one pair: false if no mapping with it can pass.</summary>
    bool AllowsPair(int vertex, int image) => true;
}
