using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Reads graph6 and sparse6, the formats of McKay's nauty: one graph a line, with no labels. Each character from '?' to '~'
/// holds six bits, first of the number of vertices and then of the edges.
/// </summary>
internal static class Graph6Reader
{
    private const char Zero = '?', Full = '~';
    private const int SampleLines = 20;

    /// <summary>Whether the first lines are all graphs, and mostly no SMILES: "CF" is both.</summary>
    public static bool IsGraph6(ReadOnlySpan<char> sample)
    {
        int lead = 0;
        for (int count = 0; count < SampleLines && !sample.IsEmpty; count++)
        {
            var line = Blanks.Trim(Blanks.TakeLine(ref sample));
            if (line.IsEmpty)
                continue;
            if (WithoutHeader(line).Length < line.Length)
                return true;
            bool isSparse = line[0] == ':';
            var bits = isSparse ? line[1..] : line;
            if (bits.ContainsAnyExceptInRange(Zero, Full) || TakeOrder(ref bits) is not (> 0 and <= Limits.Vertices and var order)
                || !(isSparse || bits.Length == MatrixLength(order)))
                return false;
            lead += StructureShape.IsStructure(line) ? -1 : 1;
        }

        return lead > 0;
    }

    public static IEnumerable<Piece> Split(TextLines lines, ReadOptions options)
    {
        while (lines.TakeLine(out var line))
        {
            if (WithoutHeader(Blanks.Trim(line)) is [not '#', ..] graph)
                yield return Piece.Of(lines.Line - 1, graph.ToString(), options, Parse);
        }
    }

    private static ReadOnlySpan<char> WithoutHeader(ReadOnlySpan<char> line) =>
        line.StartsWith(">>") && line.IndexOf("6<<") is > 0 and < 12 and var end ? line[(end + 3)..] : line;

    private static Entry Parse(string line, ReadOptions options)
    {
        if (line[0] == '&')
            throw GraphWords.Directed("convert it with nauty's underlyingg");
        if (line[0] == ';')
            throw InputErrors.Malformed("the line is incremental sparse6, which is not read; convert it with nauty's copyg");
        var bits = line.AsSpan(line[0] == ':' ? 1 : 0);
        if (bits.IndexOfAnyExceptInRange(Zero, Full) is >= 0 and var odd)
            throw InputErrors.Malformed($"{InputErrors.Quote(bits.Slice(odd, 1))} is no character of graph6 or sparse6");
        long order = TakeOrder(ref bits);
        if (order < 0)
            throw InputErrors.Malformed("the line ends within its number of vertices");
        Limits.Check(order, Limits.Vertices, "vertices");

        var builder = GraphWords.Builder();
        for (int vertex = 0; vertex < order; vertex++)
            builder.AddVertex(vertex, "");
        if (line[0] == ':')
            AddSparseEdges(builder, bits);
        else
            AddMatrixEdges(builder, bits);
        return new Entry(new GraphRecord("", builder.Build()));
    }

    /// <summary>The upper triangle of the adjacency matrix, a column at a time.</summary>
    private static void AddMatrixEdges(GraphBuilder builder, ReadOnlySpan<char> bits)
    {
        int order = builder.VertexCount, at = 0;
        if (bits.Length != MatrixLength(order))
        {
            throw InputErrors.Malformed(
                $"the edges of {order} vertices take {MatrixLength(order)} characters of graph6, not {bits.Length}");
        }

        for (int second = 1; second < order; second++)
        {
            for (int first = 0; first < second; first++)
            {
                if (Read(bits, at++, 1) == 1)
                    builder.AddEdge(first, second, "");
            }
        }
    }

    /// <summary>
    /// Each step is a bit that moves on to the next vertex, and then a vertex: a later one to move to, or else the other end of
    /// an edge. Padding at the end moves past the last vertex.
    /// </summary>
    private static void AddSparseEdges(GraphBuilder builder, ReadOnlySpan<char> bits)
    {
        int order = builder.VertexCount, width = order <= 1 ? 1 : int.Log2(order - 1) + 1;
        long vertex = 0;
        for (int at = 0; at + 1 + width <= 6 * bits.Length; at += 1 + width)
        {
            vertex += Read(bits, at, 1);
            long other = Read(bits, at + 1, width);
            if (other > vertex)
                vertex = other;
            else if (vertex < order)
                builder.AddEdge(other, vertex, "");
        }
    }

    /// <summary>Takes the number of vertices: one character, or three after '~', or six after '~~'. -1 if it is cut.</summary>
    private static long TakeOrder(scoped ref ReadOnlySpan<char> bits)
    {
        var (marks, length) = bits switch { [Full, Full, ..] => (2, 6), [Full, ..] => (1, 3), _ => (0, 1) };
        if (bits.Length < marks + length)
            return -1;
        long order = Read(bits, 6 * marks, 6 * length);
        bits = bits[(marks + length)..];
        return order;
    }

    private static long MatrixLength(long order) => ((order * (order - 1) / 2) + 5) / 6;

    private static long Read(ReadOnlySpan<char> bits, int start, int count)
    {
        long value = 0;
        for (int at = start; at < start + count; at++)
            value = (2 * value) + (((bits[at / 6] - Zero) >> (5 - (at % 6))) & 1);
        return value;
    }
}
