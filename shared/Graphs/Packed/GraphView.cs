using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>
/// One graph of a <see cref="GraphStore"/>, with vertices from 0 and labels as ids. It is a cheap handle that may be
/// kept in a field; inner loops should take its lists once.
/// </summary>
public readonly struct GraphView
{
    private readonly int firstArc;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal GraphView(GraphStore store, int ordinal, in GraphHeader own, in GraphHeader next)
    {
        (Store, Ordinal, FirstVertex, firstArc) = (store, ordinal, own.FirstVertex, own.FirstArc);
        Layout = new GraphLayout(own.Place & ~1, next.FirstVertex - FirstVertex, next.FirstArc - firstArc, (own.Place & 1) != 0);
    }

    public GraphStore Store { get; }

    /// <summary>The graph's index in its store.</summary>
    public int Ordinal { get; }

    /// <summary>The place of vertex 0 among all the store's vertices, for arrays that an index keeps beside them.</summary>
    public int FirstVertex { get; }

    public int VertexCount => Layout.Vertices;

    public int EdgeCount => Layout.Arcs >> 1;

    public LabelList Labels
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Types, Store.Types.Labels);
    }

    /// <summary>
    /// Vertex <c>v</c> has the arcs from <c>ArcStarts[v]</c> up to <c>ArcStarts[v + 1]</c> of <see cref="AllArcs"/>.
    /// </summary>
    public ArcStartList ArcStarts
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref ByteAt(Layout.StartsOffset), VertexCount + 1, Layout.IsWide);
    }

    /// <summary>The arcs of every vertex. An index into them also finds an arc's weight.</summary>
    public ArcList AllArcs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref ByteAt(Layout.ArcsOffset), Layout.Arcs, Layout.IsWide);
    }

    internal GraphLayout Layout { get; }

    /// <summary>Each vertex's index in the store's <see cref="VertexTypes"/>.</summary>
    internal ReadOnlySpan<ushort> Types
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<byte, ushort>(ref ByteAt(Layout.Offset)), VertexCount);
    }

    /// <summary>Only for a store that has vertex weights.</summary>
    internal ReadOnlySpan<double> VertexWeights => Store.VertexWeights.AsSpan(FirstVertex, VertexCount);

    /// <summary>Only for a store that has edge weights.</summary>
    internal ReadOnlySpan<double> ArcWeights => Store.ArcWeights.AsSpan(firstArc, Layout.Arcs);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Label(int vertex) => Store.Types.Labels[Types[vertex]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int vertex)
    {
        var (start, end) = ArcStarts.RangeOf(vertex);
        return end - start;
    }

    /// <summary>The vertex's arcs, by rising neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ArcList Arcs(int vertex)
    {
        if (Layout.IsWide)
            return WideArcs(vertex);
        ref byte arcs = ref ByteAt(Layout.ArcsOffset);
        var (start, end) = new ArcStartList(ref Unsafe.Add(ref arcs, 2 * Layout.Arcs), VertexCount + 1, false).RangeOf(vertex);
        return new ArcList(ref Unsafe.Add(ref arcs, 2 * start), end - start, isWide: false);
    }

    /// <summary>The index in <see cref="AllArcs"/> of the arc between two vertices, or -1 if they are not adjacent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FindArc(int from, int to)
    {
        var arcs = AllArcs;
        var (low, high) = ArcStarts.RangeOf(from);
        while (high - low > 8)
        {
            int middle = (low + high) >>> 1;
            (low, high) = arcs[middle].To <= to ? (middle, high) : (low, middle);
        }

        for (; low < high; low++)
        {
            if (arcs[low].To == to)
                return low;
        }

        return -1;
    }

    /// <summary>The label of the edge between two vertices, or -1 if there is none.</summary>
    public int EdgeLabel(int from, int to) => FindArc(from, to) is >= 0 and int arc ? AllArcs[arc].Label : -1;

    /// <summary>The vertex's weight, or NaN.</summary>
    public double VertexWeight(int vertex) => Store.HasVertexWeights ? Store.VertexWeights[FirstVertex + vertex] : double.NaN;

    /// <summary>The weight of an arc of <see cref="AllArcs"/>, or NaN.</summary>
    public double ArcWeight(int arc) => Store.HasEdgeWeights ? Store.ArcWeights[firstArc + arc] : double.NaN;

    /// <summary>The vertex's index in <see cref="GraphStore.AtomTypes"/>. Only a store of molecules has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AtomType(int vertex) => Store.Types.AtomTypes[Types[vertex]];

    /// <summary>The vertex's atom; all zeros outside a store of molecules.</summary>
    public Atom Atom(int vertex) => Store.HasAtoms ? Store.AtomTypes[AtomType(vertex)].Atom : default;

    /// <summary>The graph with string labels again. Vertices keep their indexes; edges come in order of their ends.</summary>
    public LabelledGraph Unpack(long[]? numbers = null)
    {
        var labels = new string[VertexCount];
        var edges = new Edge[EdgeCount];
        var atoms = Store.HasAtoms ? new Atom[VertexCount] : null;
        var edgeWeights = Store.HasEdgeWeights ? new double[edges.Length] : null;
        var vertexWeights = Store.HasVertexWeights ? VertexWeights.ToArray() : null;
        var starts = ArcStarts;
        for (int vertex = 0, edge = 0; vertex < VertexCount; vertex++)
        {
            labels[vertex] = Store.VertexLabels[Label(vertex)];
            atoms?[vertex] = Atom(vertex);
            for (int index = starts[vertex]; index < starts[vertex + 1]; index++)
            {
                var arc = AllArcs[index];
                if (arc.To < vertex)
                    continue;
                edgeWeights?[edge] = ArcWeight(index);
                edges[edge++] = new Edge(vertex, arc.To, Store.EdgeLabels[arc.Label], arc.InRing);
            }
        }

        return new LabelledGraph(labels, edges)
        {
            Atoms = atoms,
            Numbers = numbers,
            VertexWeights = NullIfNone(vertexWeights),
            EdgeWeights = NullIfNone(edgeWeights),
        };
    }

    /// <summary>The vertex's key under its store's <see cref="VertexKeys"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal uint Key(int vertex) => Store.Types.Keys[Types[vertex]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref byte ByteAt(int offset) => ref Unsafe.Add(ref Store.Data.First, (uint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ArcList WideArcs(int vertex)
    {
        var (start, end) = ArcStarts.RangeOf(vertex);
        return new ArcList(ref ByteAt(Layout.ArcsOffset + (4 * start)), end - start, isWide: true);
    }

    private static double[]? NullIfNone(double[]? weights) =>
        weights is null || Array.TrueForAll(weights, double.IsNaN) ? null : weights;
}
