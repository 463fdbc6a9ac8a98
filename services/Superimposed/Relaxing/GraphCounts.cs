using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>
/// A few counts for each graph, a byte each, stored by column in blocks of <see cref="Block"/> graphs. A record has at least the
/// query's count in each structural column, and pays for what it lacks in the columns of labels.
/// </summary>
internal sealed class GraphCounts(ReadOnlyArray<byte> bytes)
{
    public const int Block = 32;

    public const int Structural = StructureCounts.Count;

    /// <summary>The lowest label ids have a column each, and all others share the last.</summary>
    public const int EdgeLabels = 4, VertexLabels = 6;

    public const int FirstEdgeLabel = Structural, FirstVertexLabel = FirstEdgeLabel + EdgeLabels;
    public const int ShapeColumn = FirstVertexLabel + VertexLabels, Columns = ShapeColumn + 1;

    public ReadOnlyArray<byte> Bytes => bytes;

    /// <summary>The bytes of so many graphs, for <see cref="Set"/> to fill.</summary>
    public static byte[] RoomFor(int graphs) => new byte[(graphs + Block - 1) / Block * Block * Columns];

    /// <param name="cycles">As for <see cref="StructureCounts.Fill"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Set(
        byte[] bytes, int ordinal, LabelList labels, UnpackedArcs graph, Shape shape, ReadOnlySpan<byte> cycles)
    {
        Span<byte> own = stackalloc byte[Columns];
        Span<int> uses = stackalloc int[Columns];
        StructureCounts.Fill(graph.Starts, graph.Arcs, cycles, own);
        foreach (var arc in graph.Arcs)
            uses[FirstEdgeLabel + Math.Min(arc.Label, EdgeLabels - 1)]++;
        foreach (int label in labels)
            uses[FirstVertexLabel + Math.Min(label, VertexLabels - 1)] += 2;
        for (int column = FirstEdgeLabel; column < ShapeColumn; column++)
            own[column] = byte.CreateSaturating(uses[column] / 2);
        own[ShapeColumn] = (byte)shape;
        for (int column = 0; column < Columns; column++)
            bytes[(((ordinal / Block * Columns) + column) * Block) + (ordinal % Block)] = own[column];
    }
}
