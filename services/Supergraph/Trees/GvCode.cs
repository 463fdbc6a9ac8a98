using GraphSieve.Graphs;

namespace GraphSieve.Supergraph;

/// <summary>
/// One element of a <see cref="GvCode"/>: a new vertex with its first edge back, or one more edge of the newest vertex.
/// </summary>
internal readonly record struct Step(ulong Bits) : IComparable<Step>
{
    /// <summary>The <see cref="From"/> of a vertex with no edge back, which starts a component.</summary>
    public const int Nowhere = byte.MaxValue;

    private const ulong ClosingBit = 1UL << 56;

    public bool IsClosing => Bits >= ClosingBit;

    /// <summary>The position of the edge's earlier end.</summary>
    public int From => (byte)(Bits >> 48);

    public int EdgeTest => (ushort)(Bits >> 32);

    public int VertexTest => (int)Bits;

    public static Step Adding(int vertexTest, int from, int edgeTest) =>
        new(((ulong)from << 48) | ((ulong)edgeTest << 32) | (uint)vertexTest);

    public static Step Closing(int from, int edgeTest) => new(ClosingBit | Adding(0, from, edgeTest).Bits);

    public int CompareTo(Step other) => Bits.CompareTo(other.Bits);
}

/// <summary>
/// GVCode: a graph spelt out vertex by vertex, each with its edges to those before it, so that a prefix is an induced
/// subgraph. Unlike the paper, a vertex's further edges are elements of their own, so codes that part at one share the rest.
/// </summary>
internal static class GvCode
{
    /// <summary>A position fits a byte, and a walk's recursion is never deeper than a code is long.</summary>
    public const int MostVertices = Step.Nowhere, MostEdges = 1024, MostSteps = MostVertices + MostEdges;

    public static bool Fits(in GraphView graph) => graph.VertexCount <= MostVertices && graph.EdgeCount <= MostEdges;

    /// <param name="order">Every vertex of the graph, once.</param>
    /// <returns>The number of steps written.</returns>
    public static int Write(RecordShapes shapes, in GraphView graph, ReadOnlySpan<byte> order, Span<Step> code)
    {
        Span<byte> positions = stackalloc byte[order.Length];
        for (int position = 0; position < order.Length; position++)
            positions[order[position]] = (byte)position;

        int length = 0;
        for (int position = 0; position < order.Length; position++)
        {
            int first = length, test = shapes.TestOf(graph, order[position]);
            foreach (var arc in graph.Arcs(order[position]))
            {
                if (positions[arc.To] < position)
                    code[length++] = Step.Closing(positions[arc.To], arc.Label);
            }

            if (length - first > 1)
                code[first..length].Sort();
            code[first] = length == first
                ? Step.Adding(test, Step.Nowhere, 0)
                : Step.Adding(test, code[first].From, code[first].EdgeTest);
            length = Math.Max(length, first + 1);
        }

        return length;
    }
}
