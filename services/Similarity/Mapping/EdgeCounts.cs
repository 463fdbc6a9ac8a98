using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// For each vertex of a graph, its edges to vertices that are not mapped yet: one plane of counts for each class of edge
/// labels, and one for all. Labels that share a class only weaken a bound.
/// </summary>
internal sealed class EdgeCounts<T, TWidth>
    where T : unmanaged, IBinaryInteger<T>
    where TWidth : struct, IRowWidth
{
    public const int Classes = 4;

    private Lanes<T> planes = new();
    private int padded;

    public GraphView Graph { get; private set; }

    /// <summary>Plane <c>p</c> starts at <c>p</c> times the width. The last holds the degrees.</summary>
    public Lanes<T> Planes => planes;

    private int Width => TWidth.Of(padded);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(in GraphView graph, int paddedColumns)
    {
        (Graph, padded) = (graph, paddedColumns);
        int width = Width;
        planes.Reserve((Classes + 1) * width);
        var counts = planes;
        for (int at = 0; at < Classes * width; at += Vector256<T>.Count)
            counts.Store(at, Vector256<T>.Zero);

        // Counting each arc at its far end needs no loop for each vertex, whose length could not be predicted.
        foreach (var arc in graph.AllArcs)
            counts.Add(((arc.Label & (Classes - 1)) * width) + arc.To, 1);
        for (int at = 0; at < width; at += Vector256<T>.Count)
        {
            var degrees =
                counts.Load(at) + counts.Load(width + at) + counts.Load((2 * width) + at) + counts.Load((3 * width) + at);
            counts.Store((Classes * width) + at, degrees);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int vertex) => planes.Get((Classes * Width) + vertex);

    /// <summary>Counts an arc at its far end once more, or with -1 once less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(Arc arc, int change)
    {
        planes.Add(((arc.Label & (Classes - 1)) * Width) + arc.To, change);
        planes.Add((Classes * Width) + arc.To, change);
    }
}
