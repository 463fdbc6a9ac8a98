using GraphSieve.Graphs;

namespace GraphSieve.Supergraph;

/// <summary>
/// An order of the vertices of some of a store's graphs: all that is needed to build their <see cref="GpTree"/> again.
/// </summary>
internal sealed class VertexOrders
{
    private readonly ReadOnlyArray<byte> vertices;

    // The same array, for a builder to write to. Orders that were read have none.
    private readonly byte[] writable = [];

    public VertexOrders(GraphStore graphs, Bitmap members)
        : this(graphs, members, default) => vertices = writable = new byte[graphs.VertexCount];

    private VertexOrders(GraphStore graphs, Bitmap members, ReadOnlyArray<byte> vertices) =>
        (Graphs, Members, this.vertices) = (graphs, members, vertices);

    public GraphStore Graphs { get; }

    /// <summary>The graphs that have an order.</summary>
    public Bitmap Members { get; }

    public long Bytes => vertices.Length;

    /// <summary>A graph's order, for a builder to fill.</summary>
    public Span<byte> this[int ordinal] => writable.AsSpan(Graphs[ordinal].FirstVertex, Graphs[ordinal].VertexCount);

    public ReadOnlySpan<byte> Of(int ordinal) => vertices.AsSpan(Graphs[ordinal].FirstVertex, Graphs[ordinal].VertexCount);

    public static VertexOrders Read(SectionReader reader, GraphStore graphs) =>
        new(graphs, new Bitmap(graphs.Count, reader.ReadArray<ulong>()), reader.ReadInPlace<byte>());

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(Members.Words);
        writer.WriteArray(vertices);
    }
}
