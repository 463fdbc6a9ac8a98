using System.Numerics;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// Neighbor Biased Mapping (Closure-Tree, Algorithm 1): pairs the two most alike free vertices, raises the weights
/// between their neighbours, and goes on, so that common parts grow outwards. It finds a good mapping, not the best:
/// its <see cref="MappingScore"/> must never prune an exact search. One thread owns it, and reuse allocates nothing.
/// </summary>
/// <remarks>
/// The paper leaves the weights open. Here a pair starts with its labels and with how far out its surroundings are the
/// same. A vector scan of each row's best weight stands in for the priority queue.
/// </remarks>
public sealed class NeighborBiasedMapping
{
    // An entry is a weight above a column, so that the greatest entry of a row names its column, the first among equals.
    private const int ColumnBits = 12, LastColumn = (1 << ColumnBits) - 1;
    private const int Free = 1 << ColumnBits, SameLabel = 8 << ColumnBits, SameRadius = 2 << ColumnBits;
    private const int SameEdge = 16 << ColumnBits, OtherEdge = 8 << ColumnBits;

    /// <summary>The most vertices on a side for which a weight matrix is kept.</summary>
    private const int MostVertices = 2048;

    private readonly GraphClosure first = new(), second = new();
    private int[] weights = [], best = [], freeColumns = [], images = [];
    private int stride, work;

    // The graph in `first`, which is the same query call after call.
    private (GraphStore? Store, int FirstVertex, int VertexCount) loaded;

    public Deadline Deadline { get; set; } = Deadline.Never;

    /// <summary>Maps as many vertices as the smaller graph has. The graphs' label ids must be of one store.</summary>
    /// <returns>For each vertex of <paramref name="from"/>, its image or -1. The next call overwrites it.</returns>
    public ReadOnlySpan<int> Map(in GraphView from, in GraphView to)
    {
        if (loaded != (from.Store, from.FirstVertex, from.VertexCount))
            first.Load(from);
        loaded = (from.Store, from.FirstVertex, from.VertexCount);
        second.Load(to);
        return Map(first, second);
    }

    internal ReadOnlySpan<int> Map(GraphClosure from, GraphClosure to)
    {
        var result = Scratch.Reserve(ref images, from.VertexCount);
        result.Fill(-1);
        if (Math.Max(from.VertexCount, to.VertexCount) > MostVertices)
            return PairInOrder(from, to, result);

        Weigh(from, to);
        var rows = best.AsSpan(0, Padded(from.VertexCount));
        for (int left = Math.Min(from.VertexCount, to.VertexCount); left > 0;)
        {
            Deadline.Tick(ref work, 4);
            int entry = Greatest(rows), vertex = rows.IndexOf(entry), image = LastColumn - (entry & LastColumn);
            if (freeColumns[image] == 0)
            {
                rows[vertex] = BestFree(vertex);
                continue;
            }

            (result[vertex], rows[vertex], freeColumns[image]) = (image, 0, 0);
            Bias(from.Arcs(vertex), to.Arcs(image));
            left--;
        }

        return result;
    }

    private static int Padded(int count) => (count + Vector<int>.Count - 1) & -Vector<int>.Count;

    private static int Greatest(ReadOnlySpan<int> entries)
    {
        var greatest = Vector<int>.Zero;
        foreach (var part in MemoryMarshal.Cast<int, Vector<int>>(entries))
            greatest = Vector.Max(greatest, part);
        return Greatest(greatest);
    }

    private static int Greatest(Vector<int> entries)
    {
        int greatest = 0;
        for (int lane = 0; lane < Vector<int>.Count; lane++)
            greatest = Math.Max(greatest, entries[lane]);
        return greatest;
    }

    /// <summary>For graphs too large for a matrix: each vertex takes a free one with its label, else any that is left.</summary>
    private static Span<int> PairInOrder(GraphClosure from, GraphClosure to, Span<int> result)
    {
        var free = Enumerable.Range(0, to.VertexCount).GroupBy(vertex => to.Labels[vertex])
            .ToDictionary(group => group.Key, group => new Queue<int>(group));
        for (int vertex = 0; vertex < result.Length; vertex++)
            result[vertex] = free.TryGetValue(from.Labels[vertex], out var alike) && alike.TryDequeue(out int image) ? image : -1;
        var rest = new Queue<int>(free.Values.SelectMany(alike => alike));
        for (int vertex = 0; vertex < result.Length && rest.Count > 0; vertex++)
            result[vertex] = result[vertex] < 0 ? rest.Dequeue() : result[vertex];
        return result;
    }

    private void Weigh(GraphClosure from, GraphClosure to)
    {
        stride = Padded(to.VertexCount);
        Scratch.Reserve(ref weights, from.VertexCount * stride);
        Scratch.Reserve(ref best, Padded(from.VertexCount)).Clear();
        Scratch.Reserve(ref freeColumns, stride).Clear();
        freeColumns.AsSpan(0, to.VertexCount).Fill(-1);
        ReadOnlySpan<uint> toLabels = to.PaddedLabels, toSurroundings = to.PaddedSurroundings;
        for (int vertex = 0; vertex < from.VertexCount; vertex++)
        {
            Vector<uint> labels = new(from.Labels[vertex] & ~LabelBits.Dummy), surroundings = new(from.Surroundings[vertex]);
            for (int column = 0; column < stride; column += Vector<int>.Count)
            {
                var entries = new Vector<int>(Free + LastColumn - column) - Vector<int>.Indices;
                var shared = new Vector<uint>(toLabels[column..]) & labels;
                entries += Vector.AndNot(new Vector<int>(SameLabel), (Vector<int>)Vector.Equals(shared, Vector<uint>.Zero));
                var differing = (Vector<int>)(new Vector<uint>(toSurroundings[column..]) ^ surroundings);
                for (int radius = 0; radius < GraphClosure.Radii; radius++)
                {
                    var agreeing = Vector.LessThan(differing, new Vector<int>(1 << (radius * GraphClosure.RadiusBits)));
                    entries += agreeing & new Vector<int>(SameRadius);
                }

                entries.CopyTo(weights, (vertex * stride) + column);
            }

            best[vertex] = BestFree(vertex);
        }
    }

    private int BestFree(int vertex)
    {
        var row = MemoryMarshal.Cast<int, Vector<int>>(weights.AsSpan(vertex * stride, stride));
        var free = MemoryMarshal.Cast<int, Vector<int>>(freeColumns.AsSpan(0, stride));
        var greatest = Vector<int>.Zero;
        for (int index = 0; index < row.Length; index++)
            greatest = Vector.Max(greatest, row[index] & free[index]);
        return Greatest(greatest);
    }

    private void Bias(ReadOnlySpan<ClosureArc> arcs, ReadOnlySpan<ClosureArc> imageArcs)
    {
        Deadline.Tick(ref work, (arcs.Length * imageArcs.Length) >> 3);
        foreach (var arc in arcs)
        {
            if (images[arc.To] >= 0)
                continue;
            var row = weights.AsSpan(arc.To * stride, stride);
            int greatest = best[arc.To];
            foreach (var other in imageArcs)
            {
                row[other.To] += LabelBits.Share(arc.Labels, other.Labels) ? SameEdge : OtherEdge;
                greatest = Math.Max(greatest, row[other.To] & freeColumns[other.To]);
            }

            best[arc.To] = greatest;
        }
    }
}
