namespace GraphSieve.Mining;

/// <summary>
/// A small connected graph as the list of its edges in the order of a depth-first search. The codes that
/// <see cref="GSpan"/> and <see cref="Skeleton"/> return are equal exactly when their graphs are isomorphic.
/// </summary>
public sealed class DfsCode : IEquatable<DfsCode>
{
    /// <summary>The most edges of a code. Its vertices then fit the bits of one word.</summary>
    public const int MostEdges = 63;

    private readonly DfsEdge[] edges;

    /// <summary>Takes ownership of <paramref name="edges"/>.</summary>
    public DfsCode(int firstLabel, DfsEdge[] edges)
    {
        (FirstLabel, this.edges) = (firstLabel, edges);
        VertexCount = 1 + edges.Count(edge => edge.IsForward);
    }

    /// <summary>The label id of vertex 0.</summary>
    public int FirstLabel { get; }

    public ReadOnlySpan<DfsEdge> Edges => edges;

    public int VertexCount { get; }

    public int EdgeCount => edges.Length;

    /// <summary>The least code of the same graph without its labels. Null if that is too symmetric to settle quickly.</summary>
    public DfsCode? Skeleton() =>
        new LeastCode().Of(new int[VertexCount], Array.ConvertAll(edges, edge => edge with { Label = 0 }));

    /// <summary>The label id of each vertex.</summary>
    public int[] VertexLabels() => [FirstLabel, .. edges.Where(edge => edge.IsForward).Select(edge => edge.ToLabel)];

    public bool Equals(DfsCode? other) => other is not null && FirstLabel == other.FirstLabel && Edges.SequenceEqual(other.Edges);

    public override bool Equals(object? obj) => Equals(obj as DfsCode);

    public override int GetHashCode() => edges.Aggregate(FirstLabel, HashCode.Combine);

    public override string ToString() =>
        $"{FirstLabel}{string.Concat(edges.Select(edge => $" ({edge.From},{edge.To},{edge.Label},{edge.ToLabel})"))}";

    internal DfsCode With(DfsEdge edge) => new(FirstLabel, [.. edges, edge]);
}
