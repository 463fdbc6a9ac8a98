using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// The larger graph of a pair, laid out for vectors. Each vertex is a column, and one more column, which has no edges, stands
/// for "not mapped". The columns of one vector are a block. An array over arcs holds, block after block, a vector of the
/// columns' first arcs, one of their second arcs, and so on: these are the block's planes.
/// </summary>
internal sealed class ColumnGraph<T>
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>Every block has at least this many planes, so the common case has no loop over them.</summary>
    public const int MinPlanes = 4;

    /// <summary>
    /// One AVX-512 instruction picks from this many lanes. Past four of them for a vector, single moves are as quick.
    /// </summary>
    private const int PermutedLanes = 64, MaxPermutedSize = 4 * PermutedLanes;

    private Lanes<T> vertexKinds = new(), arcKinds = new(), targets = new();
    private Lanes<int> blockStarts = new(), nextArc = new();

    // The two lanes of each edge, one after the other; and the same over arcs, where a lane with no arc names itself.
    private Lanes<int> twins = new();
    private Lanes<short> reverses = new();

    public GraphView Graph { get; private set; }

    /// <summary>The column that stands for "not mapped", which any number of rows may take.</summary>
    public int Unmapped => Graph.VertexCount;

    /// <summary>The length of an array over columns.</summary>
    public int Width { get; private set; }

    /// <summary>The length of an array over arcs.</summary>
    public int Size { get; private set; }

    public int MaxDegree { get; private set; }

    public DistinctLabels VertexLabels { get; } = new();

    public DistinctLabels EdgeLabels { get; } = new();

    /// <summary>Where each block starts in an array over arcs, and where the last one ends.</summary>
    public Lanes<int> BlockStarts => blockStarts;

    /// <summary>Over columns. A lane with no vertex holds -1.</summary>
    public Lanes<T> VertexKinds => vertexKinds;

    /// <summary>Over arcs. A lane with no arc holds -1.</summary>
    public Lanes<T> ArcKinds => arcKinds;

    /// <summary>Over arcs: the column that each leads to, or -1.</summary>
    public Lanes<T> Targets => targets;

    private static int Count => Vector256<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(in GraphView graph)
    {
        (Graph, Width) = (graph, (graph.VertexCount + Count) & -Count);
        LayOutBlocks(graph);
        VertexLabels.Clear();
        EdgeLabels.Clear();
        vertexKinds.Reserve(Width);
        arcKinds.Reserve(Size);
        targets.Reserve(Size);
        twins.Reserve(2 * graph.EdgeCount);
        vertexKinds.Span(0, Width).Fill(T.AllBitsSet);
        arcKinds.Span(0, Size).Fill(T.AllBitsSet);
        targets.Span(0, Size).Fill(T.AllBitsSet);
        reverses.Reserve(Size + Vector256<short>.Count);
        for (int at = 0; at < Size; at += Vector256<short>.Count)
            reverses.Store(at, Vector256<short>.Indices + Lanes<short>.All(at));
        var labels = graph.Labels;
        for (int column = 0, paired = 0; column < labels.Length; column++)
        {
            vertexKinds.Set(column, VertexLabels.KindOf(labels[column]));
            foreach (var arc in graph.Arcs(column))
            {
                if (arc.To < column)
                    continue;
                int near = nextArc[column], far = nextArc[arc.To];
                (nextArc[column], nextArc[arc.To], twins[paired], twins[paired + 1]) = (near + Count, far + Count, near, far);
                arcKinds[near] = arcKinds[far] = T.CreateTruncating(EdgeLabels.KindOf(arc.Label));
                targets.Set(near, arc.To);
                targets.Set(far, column);
                (reverses[near], reverses[far]) = ((short)far, (short)near);
                paired += 2;
            }
        }
    }

    /// <summary>Copies an array over arcs so that each arc gets the value of its reverse. Other lanes must hold 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reverse(ref T source, ref T target)
    {
        if (typeof(T) == typeof(short) && Avx512BW.IsSupported && Size <= MaxPermutedSize && Size % PermutedLanes == 0)
        {
            Permute(ref Unsafe.As<T, short>(ref source), ref Unsafe.As<T, short>(ref target));
            return;
        }

        var places = twins;
        for (int index = (2 * Graph.EdgeCount) - 2; index >= 0; index -= 2)
        {
            nuint near = (uint)places[index], far = (uint)places[index + 1];
            Unsafe.Add(ref target, near) = Unsafe.Add(ref source, far);
            Unsafe.Add(ref target, far) = Unsafe.Add(ref source, near);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Permute(ref short source, ref short target)
    {
        const int Half = PermutedLanes / 2;
        for (nuint at = 0, size = (uint)Size; at < size; at += Half)
        {
            Vector512<short> places = Vector512.LoadUnsafe(ref reverses[0], at), values = default;
            for (nuint from = 0; from < size; from += PermutedLanes, places -= Vector512.Create((short)PermutedLanes))
            {
                var picked = Avx512BW.PermuteVar32x16x2(
                    Vector512.LoadUnsafe(ref source, from), places, Vector512.LoadUnsafe(ref source, from + Half));
                values = Vector512.ConditionalSelect(places >> 15, values, picked);
            }

            values.StoreUnsafe(ref target, at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LayOutBlocks(in GraphView graph)
    {
        blockStarts.Reserve((Width / Count) + 1);
        nextArc.Reserve(Width);
        var starts = graph.ArcStarts;
        int size = blockStarts[0] = 0, maxDegree = 0;
        for (int first = 0; first < Width; first += Count)
        {
            int degree = 0;
            for (int column = first; column < Math.Min(first + Count, graph.VertexCount); column++)
                (degree, nextArc[column]) = (Math.Max(degree, starts[column + 1] - starts[column]), size + column - first);
            blockStarts[(first / Count) + 1] = size += Count * Math.Max(degree, MinPlanes);
            maxDegree = Math.Max(maxDegree, degree);
        }

        (Size, MaxDegree) = (size, maxDegree);
    }
}
