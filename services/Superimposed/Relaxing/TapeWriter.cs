using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>
/// Lays out a store's graphs. Vertices go in breadth-first order from an outermost one, which keeps neighbours close.
/// </summary>
internal sealed class TapeWriter(GraphStore store)
{
    private const int Row = ArcTape.Row, MostSlots = ArcTape.MostSlots;

    private readonly LabelPalette labels = LabelPalette.For(store);
    private readonly WeightPalette? weights = store.HasVertexWeights || store.HasEdgeWeights ? WeightPalette.For(store) : null;
    private readonly int[] order = new int[MostSlots], firstSlots = new int[MostSlots], arrivals = new int[MostSlots];
    private readonly bool[] seen = new bool[MostSlots];
    private readonly byte[] cycles = new byte[MostSlots];
    private readonly UnpackedArcs unpacked = new();
    private byte[] links = [], labelShades = [], weightShades = [];

    public ArcTape Write(Deadline deadline)
    {
        var rowStarts = new int[store.Count + 1];
        var counts = GraphCounts.RoomFor(store.Count);
        for (int ordinal = 0, ticks = 0; ordinal < store.Count; ordinal++)
        {
            var graph = store[ordinal];
            deadline.Tick(ref ticks, graph.VertexCount);
            unpacked.Load(graph);
            int start = rowStarts[ordinal] * Row, slots = 0;
            bool isSmall = graph.VertexCount <= MostSlots && 2 * graph.EdgeCount <= MostSlots;
            var shape = isSmall && TryArrange(graph, out slots) ? Fill(graph, start, slots) : Shape.OffTape;
            rowStarts[ordinal + 1] = rowStarts[ordinal] + (shape == Shape.OffTape ? 0 : slots / Row);
            var masks = shape == Shape.OffTape ? [] : cycles.AsSpan(0, 2 * graph.EdgeCount);
            GraphCounts.Set(counts, ordinal, graph.Labels, unpacked, shape, masks);
        }

        Resize((rowStarts[^1] * Row) + ArcTape.Padding);
        return new ArcTape
        {
            RowStarts = rowStarts,
            Links = links,
            LabelShades = labelShades,
            Labels = labels,
            WeightShades = weightShades,
            Weights = weights,
            Counts = new GraphCounts(counts),
        };
    }

    /// <summary>Gives each vertex its first slot. False if a vertex has too many arcs, or the graph too many slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryArrange(in GraphView graph, out int slots)
    {
        seen.AsSpan(0, graph.VertexCount).Clear();
        for (int vertex = 0, placed = 0; vertex < graph.VertexCount; vertex++)
        {
            if (seen[vertex])
                continue;
            int end = Spread(graph, vertex, placed);
            foreach (int reached in order.AsSpan(placed..end))
                seen[reached] = false;
            placed = Spread(graph, order[end - 1], placed);
        }

        slots = 0;
        foreach (int vertex in order.AsSpan(0, graph.VertexCount))
        {
            int degree = graph.Degree(vertex);
            if (degree > ArcTape.MostDegree)
                return false;
            firstSlots[vertex] = (slots % Row) + degree > Row ? WholeRows(slots) : slots;
            slots = firstSlots[vertex] + degree;
        }

        slots = WholeRows(slots);
        return slots <= MostSlots;
    }

    /// <summary>Lists a component breadth first, from <paramref name="at"/> in the order on. Returns where it ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Spread(in GraphView graph, int root, int at)
    {
        int end = at;
        seen[order[end++] = root] = true;
        for (; at < end; at++)
        {
            foreach (var arc in graph.Arcs(order[at]))
            {
                if (!seen[arc.To])
                    seen[order[end++] = arc.To] = true;
            }
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Shape Fill(in GraphView graph, int start, int slots)
    {
        if (links.Length < start + slots)
            Resize(Math.Max(store.ArcCount + (store.Count * Row), start + (start / 4) + slots));
        var starts = unpacked.Starts;
        var arcs = unpacked.Arcs;
        var masks = cycles.AsSpan(0, 2 * graph.EdgeCount);
        masks.Clear();
        if (!SmallCycles.Mark(starts, arcs, masks))
            masks.Fill(SmallCycles.All);
        links.AsSpan(start, slots).Fill(ArcTape.UnusedSlot);
        arrivals.AsSpan(0, graph.VertexCount).Clear();

        int band = 0, siblings = 0;
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            siblings = Math.Max(siblings, graph.Degree(vertex) - 1);
            for (int index = starts[vertex], slot = firstSlots[vertex]; index < starts[vertex + 1]; index++, slot++)
            {
                // A vertex's arcs rise by neighbour, which is the order in which this loop arrives at it.
                var arc = arcs[index];
                int reverse = firstSlots[arc.To] + arrivals[arc.To]++;
                band = Math.Max(band, (reverse / Row) - (slot / Row));
                int link = reverse - (((slot / Row) - ArcTape.WidestBand) * Row);
                links[start + slot] = (byte)(index == starts[vertex] ? link | ArcTape.FirstOfVertex : link);
                labelShades[start + slot] = Pack(
                    labels.EdgeShade(arc.Label, masks[index]), LabelPalette.VertexShade(graph.Label(arc.To)));
                if (weights is not null)
                    weightShades[start + slot] = Pack(
                        weights.Shade(true, graph.ArcWeight(index)), weights.Shade(false, graph.VertexWeight(arc.To)));
            }
        }

        return Fits<SlimShape>(band, siblings) ? Shape.Slim
            : Fits<BranchedShape>(band, siblings) ? Shape.Branched
            : Fits<BroadShape>(band, siblings) ? Shape.Broad
            : Fits<BushyShape>(band, siblings) ? Shape.Bushy : Shape.OffTape;
    }

    private void Resize(int length)
    {
        Array.Resize(ref links, length);
        Array.Resize(ref labelShades, length);
        Array.Resize(ref weightShades, weights is null ? 0 : length);
    }

    private static bool Fits<TShape>(int band, int siblings)
        where TShape : IShape => band <= TShape.Band && siblings <= TShape.Siblings;

    private static byte Pack(int edgeShade, int vertexShade) => (byte)(edgeShade | (vertexShade << 4));

    private static int WholeRows(int slots) => (slots + Row - 1) / Row * Row;
}
