using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GraphSieve.Similarity;

/// <summary>
/// Solves a star, which is a row with its edges, on every column at once: each edge takes a different arc of the column, or
/// none. The result is exact where both have at most four edges, and an upper bound elsewhere.
/// </summary>
internal sealed class StarSolver<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Planes = ColumnGraph<T>.MinPlanes;

    private ColumnGraph<T> columns = new();
    private Lanes<T> byEdges = new(), byArcs = new();

    private static int Count => Vector256<T>.Count;

    public void Load(ColumnGraph<T> graph)
    {
        columns = graph;
        byEdges.Reserve(Count * Math.Max(graph.MaxDegree, Planes));
        byArcs.Reserve(Count * Math.Max(graph.MaxDegree, Planes));
    }

    /// <param name="shares">Arrays over arcs: what an edge gains on each arc, which is at least 0.</param>
    /// <param name="edges">Where the star's edges start in <paramref name="shares"/>. There is at least one.</param>
    /// <param name="chosen">The index in <paramref name="edges"/> of the edge that <paramref name="rest"/> is for.</param>
    /// <param name="gains">Over columns: what the row itself gains, before the column's price.</param>
    /// <param name="rest">Takes, for each arc, the most that all but the chosen edge gain if that edge has the arc.</param>
    /// <param name="values">Takes, for each column, the most that the star gains there.</param>
    /// <returns>The most that the star gains on any column, with and without the chosen edge.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (T Best, T BestWithout) Solve(
        Lanes<T> shares, ReadOnlySpan<int> edges, int chosen, ref T gains, ref T prices, ref T rest, ref T values)
    {
        int degree = edges.Length, width = columns.Width;
        ref T own = ref shares[edges[chosen]], a = ref shares[Other(edges, chosen, 0)];
        ref T b = ref shares[Other(edges, chosen, 1)], c = ref shares[Other(edges, chosen, 2)];
        var starts = columns.BlockStarts;
        Vector256<T> best = Vector256.Create(T.One << ((8 * Unsafe.SizeOf<T>()) - 1)), bestWithout = best;
        for (int column = 0, block = 0; column < width; column += Count, block++)
        {
            int at = starts[block];
            var vertex = Load(ref gains, column) - Load(ref prices, column);
            Vector256<T> r0 = vertex, r1 = vertex, r2 = vertex, r3 = vertex;
            if (degree > 1)
            {
                var (a0, a1, a2, a3) = (Plane(ref a, at, 0), Plane(ref a, at, 1), Plane(ref a, at, 2), Plane(ref a, at, 3));
                if (degree == 2)
                {
                    Vector256<T> low = Max(a0, a1), high = Max(a2, a3);
                    (r0, r1, r2, r3) = (r0 + Max(a1, high), r1 + Max(a0, high), r2 + Max(a3, low), r3 + Max(a2, low));
                }
                else
                {
                    // The best of two edges on each pair of arcs, to which a third edge adds one more arc.
                    var (b0, b1, b2, b3) = (Plane(ref b, at, 0), Plane(ref b, at, 1), Plane(ref b, at, 2), Plane(ref b, at, 3));
                    Vector256<T> p01 = Max(a0 + b1, a1 + b0), p02 = Max(a0 + b2, a2 + b0), p03 = Max(a0 + b3, a3 + b0);
                    Vector256<T> p12 = Max(a1 + b2, a2 + b1), p13 = Max(a1 + b3, a3 + b1), p23 = Max(a2 + b3, a3 + b2);
                    Vector256<T> c0 = default, c1 = default, c2 = default, c3 = default;
                    if (degree > 3)
                        (c0, c1, c2, c3) = (Plane(ref c, at, 0), Plane(ref c, at, 1), Plane(ref c, at, 2), Plane(ref c, at, 3));
                    r0 += Max(Max(p12 + c3, p13 + c2), p23 + c1);
                    r1 += Max(Max(p02 + c3, p03 + c2), p23 + c0);
                    r2 += Max(Max(p01 + c3, p03 + c1), p13 + c0);
                    r3 += Max(Max(p01 + c2, p02 + c1), p12 + c0);
                }
            }

            r0.StoreUnsafe(ref rest, (uint)at);
            r1.StoreUnsafe(ref rest, (uint)(at + Count));
            r2.StoreUnsafe(ref rest, (uint)(at + (2 * Count)));
            r3.StoreUnsafe(ref rest, (uint)(at + (3 * Count)));
            bestWithout = Max(bestWithout, Max(Max(r0, r1), Max(r2, r3)));
            var value = Max(
                Max(r0 + Plane(ref own, at, 0), r1 + Plane(ref own, at, 1)),
                Max(r2 + Plane(ref own, at, 2), r3 + Plane(ref own, at, 3)));
            value.StoreUnsafe(ref values, (uint)column);
            best = Max(best, value);
        }

        (T Best, T BestWithout) result = (Lanes<T>.Greatest(best), Lanes<T>.Greatest(bestWithout));
        return degree > Planes || columns.MaxDegree > Planes
            ? BoundHubs(shares, edges, chosen, ref gains, ref prices, ref rest, ref values, result)
            : result;
    }

    /// <summary>Where one of the other edges starts. Past the last of them it is any edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Other(ReadOnlySpan<int> edges, int chosen, int index) =>
        edges[Math.Min(index < chosen ? index : index + 1, edges.Length - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Load(ref T array, int at) => Vector256.LoadUnsafe(ref array, (uint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Plane(ref T array, int at, int plane) =>
        Vector256.LoadUnsafe(ref Unsafe.Add(ref array, (uint)at), (nuint)(plane * Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Max(Vector256<T> left, Vector256<T> right) => Vector256.Max(left, right);

    /// <summary>
    /// Raises the results where the row or the column has more than four edges. The other edges gain no more than if each
    /// had its best arc, nor than if each arc had its best edge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (T Best, T BestWithout) BoundHubs(
        Lanes<T> shares, ReadOnlySpan<int> edges, int chosen, ref T gains, ref T prices, ref T rest, ref T values,
        (T Best, T BestWithout) known)
    {
        Vector256<T> best = Vector256.Create(known.Best), bestWithout = Vector256.Create(known.BestWithout);
        for (int column = 0, block = 0; column < columns.Width; column += Count, block++)
        {
            int first = columns.BlockStarts[block], length = columns.BlockStarts[block + 1] - first;
            if (edges.Length <= Planes && length == Planes * Count)
                continue;
            var isHub = edges.Length > Planes
                ? Vector256<T>.AllBitsSet
                : Vector256.GreaterThanOrEqual(columns.Targets.Load(first + (Planes * Count)), Vector256<T>.Zero);
            var (ofEdges, ofArcs) = SumOthers(shares, edges, chosen, first, length);
            Vector256<T> vertex = Load(ref gains, column) - Load(ref prices, column), value = Load(ref values, column);
            var without = vertex + (isHub & Vector256.Min(ofEdges, ofArcs));
            for (int at = 0; at < length; at += Count)
            {
                var others = vertex + Vector256.Min(byEdges.Load(at), ofArcs - byArcs.Load(at));
                others = Vector256.ConditionalSelect(isHub, others, at < Planes * Count ? Load(ref rest, first + at) : vertex);
                others.StoreUnsafe(ref rest, (uint)(first + at));
                value = Max(value, others + shares.Load(edges[chosen] + first + at));
            }

            Max(value, without).StoreUnsafe(ref values, (uint)column);
            (best, bestWithout) = (Max(best, Max(value, without)), Max(bestWithout, without));
        }

        return (Lanes<T>.Greatest(best), Lanes<T>.Greatest(bestWithout));
    }

    /// <summary>
    /// Sums the best arc of each other edge, and the best other edge of each arc. For each arc of the block it keeps the
    /// first sum without that arc, and the arc's term of the second.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector256<T> OfEdges, Vector256<T> OfArcs) SumOthers(
        Lanes<T> shares, ReadOnlySpan<int> edges, int chosen, int first, int length)
    {
        byEdges.Clear(length);
        byArcs.Clear(length);
        Vector256<T> ofEdges = default, ofArcs = default;
        for (int index = 0; index < edges.Length; index++)
        {
            if (index == chosen)
                continue;
            Vector256<T> top = default, second = default;
            for (int at = 0; at < length; at += Count)
            {
                var share = shares.Load(edges[index] + first + at);
                (top, second) = (Max(top, share), Max(second, Vector256.Min(top, share)));
            }

            ofEdges += top;
            for (int at = 0; at < length; at += Count)
            {
                var share = shares.Load(edges[index] + first + at);
                byEdges.Store(at, byEdges.Load(at) + Vector256.ConditionalSelect(Vector256.Equals(share, top), second, top));
                byArcs.Store(at, Max(byArcs.Load(at), share));
            }
        }

        for (int at = 0; at < length; at += Count)
            ofArcs += byArcs.Load(at);
        return (ofEdges, ofArcs);
    }
}
