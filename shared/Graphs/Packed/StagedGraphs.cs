using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>One graph that waits to be packed, under provisional ids.</summary>
internal readonly ref struct StagedGraph
{
    public StagedGraph(Span<ushort> words, int vertices)
    {
        BaseTypes = words[..vertices];
        Degrees = words.Slice(vertices, vertices);
        Arcs = MemoryMarshal.Cast<ushort, Arc>(words[(2 * vertices)..]);
    }

    /// <summary>Each vertex's atom type or, outside a molecule, its label.</summary>
    public Span<ushort> BaseTypes { get; }

    public Span<ushort> Degrees { get; }

    /// <summary>Those of vertex 0 first, each vertex's by rising neighbour.</summary>
    public Span<Arc> Arcs { get; }
}

/// <summary>
/// The graphs of a <see cref="GraphStoreBuilder"/>, until their labels have final ids. They lie in chunks, so that growing
/// copies nothing and leaves no large garbage.
/// </summary>
internal sealed class StagedGraphs
{
    // Just under the size from which the collector treats an array as large.
    private const int MaxChunkWords = 40_000;

    private readonly List<(ushort[] Chunk, int Start, int Vertices, int Arcs)> graphs = [];
    private ushort[] chunk = [];
    private int used;

    public int Count => graphs.Count;

    public int VertexCount { get; private set; }

    public int ArcCount { get; private set; }

    public StagedGraph this[int ordinal]
    {
        get
        {
            var (words, start, vertices, arcs) = graphs[ordinal];
            return new StagedGraph(words.AsSpan(start, 2 * (vertices + arcs)), vertices);
        }
    }

    /// <summary>Makes room for one more graph, filled with zeros.</summary>
    public StagedGraph Add(int vertices, int arcs)
    {
        int words = 2 * (vertices + arcs);
        if (used + words > chunk.Length)
            (chunk, used) = (new ushort[Math.Max(words, Math.Min(4 * chunk.Length, MaxChunkWords))], 0);
        graphs.Add((chunk, used, vertices, arcs));
        (used, VertexCount, ArcCount) = (used + words, VertexCount + vertices, ArcCount + arcs);
        return this[Count - 1];
    }
}
