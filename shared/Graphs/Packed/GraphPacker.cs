using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>Writes staged graphs in their <see cref="GraphLayout"/>, and then gives their vertices keys.</summary>
internal sealed class GraphPacker
{
    private readonly GraphHeader[] headers;
    private readonly byte[] data;

    /// <param name="edgeIds">The final id of each provisional edge label.</param>
    public GraphPacker(StagedGraphs graphs, int[] edgeIds)
    {
        int[] kinds = new int[2 * edgeIds.Length];
        for (int kind = 0; kind < kinds.Length; kind++)
            kinds[kind] = (edgeIds[kind >> 1] << 1) | (kind & 1);
        headers = LayOut(graphs, kinds);
        data = new byte[headers[^1].Place + GraphStore.Padding];
        for (int ordinal = 0; ordinal < graphs.Count; ordinal++)
            Pack(graphs[ordinal], kinds, headers[ordinal].Place);
    }

    public ReadOnlyArray<GraphHeader> Headers => headers;

    /// <summary>Each vertex has its base type until <see cref="AddKeys"/> is called.</summary>
    public ReadOnlyArray<byte> Data => data;

    /// <summary>Replaces each vertex's base type by one that also has its key.</summary>
    /// <param name="store">The store of these graphs, which has only base types so far.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddKeys(GraphStore store, VertexTypeInterner types)
    {
        var keyMaker = new VertexKeys.Maker(store.KeyCode);
        for (int ordinal = 0; ordinal < store.Count; ordinal++)
        {
            var graph = store[ordinal];
            var keys = keyMaker.KeysOf(graph);
            var own = MemoryMarshal.Cast<byte, ushort>(data.AsSpan(graph.Layout.Offset, 2 * keys.Length));
            for (int vertex = 0; vertex < own.Length; vertex++)
                own[vertex] = types.Refine(own[vertex], keys[vertex]);
        }

        store.Types = types.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static GraphHeader[] LayOut(StagedGraphs graphs, int[] kinds)
    {
        var headers = new GraphHeader[graphs.Count + 1];
        bool hasWideKinds = Array.Exists(kinds, kind => kind > byte.MaxValue);
        for (int ordinal = 0; ordinal < graphs.Count; ordinal++)
        {
            var graph = graphs[ordinal];
            int vertices = graph.Degrees.Length, arcs = graph.Arcs.Length, maxKind = 0;
            foreach (var arc in hasWideKinds ? graph.Arcs : [])
                maxKind = Math.Max(maxKind, kinds[arc.Kind]);
            var (offset, firstVertex, firstArc) = headers[ordinal];
            var layout = new GraphLayout(offset, vertices, arcs, !GraphLayout.FitsNarrow(vertices, arcs, maxKind));
            headers[ordinal] = new GraphHeader(offset + (layout.IsWide ? 1 : 0), firstVertex, firstArc);
            headers[ordinal + 1] = new GraphHeader(layout.End, firstVertex + vertices, firstArc + arcs);
        }

        return headers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pack(StagedGraph graph, int[] kinds, int place)
    {
        var layout = new GraphLayout(place & ~1, graph.Degrees.Length, graph.Arcs.Length, (place & 1) != 0);
        MemoryMarshal.AsBytes(graph.BaseTypes).CopyTo(data.AsSpan(layout.Offset));
        Span<byte> arcs = data.AsSpan(layout.ArcsOffset), starts = data.AsSpan(layout.StartsOffset);
        for (int index = 0; index < graph.Arcs.Length; index++)
        {
            var arc = new Arc(graph.Arcs[index].To, kinds[graph.Arcs[index].Kind]);
            if (layout.IsWide)
                MemoryMarshal.Write(arcs[(4 * index)..], arc);
            else
                (arcs[2 * index], arcs[(2 * index) + 1]) = ((byte)arc.Kind, (byte)arc.To);
        }

        for (int vertex = 0, end = 0; vertex < graph.Degrees.Length; vertex++)
        {
            end += graph.Degrees[vertex];
            if (layout.IsWide)
                MemoryMarshal.Write(starts[(4 * (vertex + 1))..], end);
            else
                starts[vertex + 1] = (byte)end;
        }
    }
}
