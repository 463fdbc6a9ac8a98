namespace GraphSieve.Graphs;

/// <summary>One entry of a vertex's neighbour list. Each edge is two arcs.</summary>
/// <remarks>A wide graph stores its arcs as they are here. A narrow one stores the same two fields in a byte each.</remarks>
public readonly struct Arc
{
    public Arc(int to, int label, bool inRing)
        : this(to, (label << 1) | (inRing ? 1 : 0))
    {
    }

    internal Arc(int to, int kind) => (Target, Kind) = ((ushort)to, (ushort)kind);

    /// <summary>The neighbour's index in its graph.</summary>
    public int To => Target;

    /// <summary>The edge's id in <see cref="GraphStore.EdgeLabels"/>.</summary>
    public int Label => Kind >> 1;

    public bool InRing => (Kind & 1) != 0;

    /// <summary>Twice the label, and one more for a ring bond.</summary>
    public ushort Kind { get; }

    private ushort Target { get; }
}
