using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>
/// Where the parts of one graph lie in its store's bytes: a type of two bytes for each vertex, then the arcs, then the index
/// of each vertex's first arc and their number. A narrow graph has two bytes an arc and one an index, which makes about 7.4
/// bytes for each atom of a molecule. Any other graph is wide, with four bytes for each.
/// </summary>
internal readonly record struct GraphLayout(int Offset, int Vertices, int Arcs, bool IsWide)
{
    public int ArcsOffset
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Offset + (2 * Vertices);
    }

    public int StartsOffset
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ArcsOffset + (Arcs << (IsWide ? 2 : 1));
    }

    /// <summary>Where the next graph starts. It is even, so that types are aligned.</summary>
    public int End => (StartsOffset + ((Vertices + 1) << (IsWide ? 2 : 0)) + 1) & ~1;

    /// <summary>Whether every neighbour, <see cref="Arc.Kind"/> and arc index of a graph fits in a byte.</summary>
    public static bool FitsNarrow(int vertices, int arcs, int maxKind) =>
        vertices <= byte.MaxValue + 1 && arcs <= byte.MaxValue && maxKind <= byte.MaxValue;
}

/// <summary>Where a graph starts among its store's bytes, vertices and arcs. The next header tells its size.</summary>
/// <param name="Place">The offset of its bytes, which is even, plus 1 if the graph is wide.</param>
internal readonly record struct GraphHeader(int Place, int FirstVertex, int FirstArc);
