using System.Runtime.CompilerServices;

namespace GraphSieve.Indexes;

/// <summary>The kinds of feature that the screen keeps exactly. Each tree is a centre with arms of one or two edges.</summary>
internal enum Shape
{
    Vertex = 1,
    AtomType,
    Edge,
    Path2,
    Path3,
    Star3,
    Triangle,
    Path4,
    Fork,
    Star4,
    Square,
    Ring,
}

/// <summary>
/// Packs a tree of up to four edges into 64 bits, so that two have the same key exactly when they are isomorphic: 4 bits of
/// shape, 8 of the centre's label, and a token of 13 for each further vertex with the edge that leads to it. Labels that
/// do not fit share the last value, which keeps the screen safe but proves nothing.
/// </summary>
internal static class FeatureKey
{
    public const int LastVertexLabel = 255, LastEdgeLabel = 31, TokenBits = 13;

    /// <summary>The depth of the features that are only hashed. That of a tree is its number of edges.</summary>
    public const int HashedDepth = 5;

    private static ReadOnlySpan<byte> Depths => [0, 0, 0, 1, 2, 3, 3, 3, 4, 4, 4, 4, HashedDepth];

    public static Shape ShapeOf(ulong key) => (Shape)(key >> 60);

    public static int DepthOf(ulong key) => Depths[(int)(key >> 60)];

    public static uint Label(int vertexLabel) => (uint)Math.Min(vertexLabel, LastVertexLabel);

    public static uint Token(int edgeLabel, int vertexLabel) =>
        ((uint)Math.Min(edgeLabel, LastEdgeLabel) << 8) | Label(vertexLabel);

    /// <summary>The token of the same edge, taken the other way to a vertex with <paramref name="label"/>.</summary>
    public static uint Reversed(uint token, uint label) => (token & ~0xFFu) | label;

    public static ulong Of(Shape shape, ulong tokens = 0, uint centre = 0) =>
        ((ulong)shape << 60) | ((ulong)centre << 52) | tokens;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfEdge(uint centre, uint token) =>
        Math.Min(Of(Shape.Edge, token, centre), Of(Shape.Edge, Reversed(token, centre), token & 0xFF));

    /// <summary>Two arms of <paramref name="bits"/> each, in an order that does not depend on which came first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pair(uint first, uint second, int bits = TokenBits)
    {
        uint swap = (first ^ second) & (uint)(((long)second - first) >> 63);
        return ((ulong)(first ^ swap) << bits) | (second ^ swap);
    }
}
