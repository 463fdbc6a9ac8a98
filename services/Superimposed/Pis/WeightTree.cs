using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>
/// The R-tree of one class: each fragment is a point with one coordinate for each weight. It is packed once, by sorting and
/// tiling, so a node's children are the next <see cref="Fanout"/> entries of the level below and need no pointers.
/// </summary>
/// <remarks>
/// Coordinates are floats, clamped so that their sums stay finite, and a missing weight is the greatest. Both can only shorten a
/// distance, and a query allows for rounding.
/// </remarks>
internal sealed class WeightTree
{
    private const int Fanout = 16, Tiles = 4;
    private const float Greatest = 1e36f, Rounding = 1f / (1 << 18);

    /// <summary>Unused floats after each array of corners, so that two vectors can be read at any entry.</summary>
    private const int Padding = 16;

    private readonly int dimensions;
    private readonly ReadOnlyArray<int> ordinals;

    // Level 0 has the points, as boxes whose two corners are the same array.
    private readonly List<(ReadOnlyArray<float> Lows, ReadOnlyArray<float> Highs)> levels = [];

    private WeightTree(int dimensions, ReadOnlyArray<float> points, ReadOnlyArray<int> ordinals)
    {
        (this.dimensions, this.ordinals) = (dimensions, ordinals);
        levels.Add((points, points));
        while (Entries(levels[^1].Lows) > Fanout)
            levels.Add((Enclose(levels[^1].Lows, MathF.Min), Enclose(levels[^1].Highs, MathF.Max)));
    }

    public long Bytes => (4L * (ordinals.Length + levels[0].Lows.Length)) + levels.Skip(1).Sum(level => 8L * level.Lows.Length);

    public static float Coordinate(double weight) =>
        double.IsNaN(weight) ? Greatest : (float)Math.Clamp(weight, -Greatest, Greatest);

    public static WeightTree Pack(int dimensions, List<float> points, List<int> ordinals, Deadline deadline)
    {
        int[] order = [.. Enumerable.Range(0, ordinals.Count)];
        var keys = new float[order.Length];
        int tile = Fanout;
        while (tile < order.Length)
            tile *= Tiles;
        for (int axis = 0; tile > Fanout; tile /= Tiles, axis = (axis + 1) % dimensions)
        {
            deadline.Check();
            for (int index = 0; index < order.Length; index++)
                keys[index] = points[(order[index] * dimensions) + axis];
            for (int start = 0; start < order.Length; start += tile)
                Array.Sort(keys, order, start, Math.Min(tile, order.Length - start));
        }

        var packed = new float[points.Count + Padding];
        foreach (var (index, point) in order.Index())
            points.CopyTo(point * dimensions, packed, index * dimensions, dimensions);
        return new WeightTree(dimensions, packed, Array.ConvertAll(order, point => ordinals[point]));
    }

    public static WeightTree Read(SectionReader reader) =>
        new(reader.Read<int>(), reader.ReadInPlace<float>(), reader.ReadInPlace<int>());

    public void Write(SectionWriter writer)
    {
        writer.Write(dimensions);
        writer.WriteArray(levels[0].Lows);
        writer.WriteArray(ordinals);
    }

    /// <summary>
    /// Reports the graph of each point whose summed gaps to the wanted weights are at most <paramref name="reach"/>.
    /// </summary>
    /// <param name="wanted">One for each dimension; null where any weight, or none, will do.</param>
    public void Range(ReadOnlySpan<WeightRange?> wanted, double reach, FragmentDistances found)
    {
        Span<float> leasts = stackalloc float[Padding], mosts = stackalloc float[Padding];
        leasts.Fill(float.NegativeInfinity);
        mosts.Fill(float.PositiveInfinity);
        for (int axis = 0; axis < dimensions; axis++)
        {
            if (wanted[axis] is not var (least, most))
                continue;
            leasts[axis] = MathF.BitDecrement(MathF.BitDecrement(Coordinate(least)));
            mosts[axis] = MathF.BitIncrement(MathF.BitIncrement(Coordinate(most)));
        }

        Visit(levels.Count - 1, 0, leasts, mosts, reach, found);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int level, int first, Span<float> leasts, Span<float> mosts, double reach, FragmentDistances found)
    {
        var (lows, highs) = levels[level];
        ReadOnlySpan<float> lowCorners = lows.Span, highCorners = highs.Span;
        found.NodesVisited++;
        for (int entry = first, end = Math.Min(first + Fanout, Entries(lows)); entry < end; entry++)
        {
            var gaps = Vector256<float>.Zero;
            for (int axis = 0; axis < dimensions; axis += Vector256<float>.Count)
            {
                int at = (entry * dimensions) + axis;
                var above = Vector256.Create(lowCorners[at..]) - Vector256.Create<float>(mosts[axis..]);
                var below = Vector256.Create<float>(leasts[axis..]) - Vector256.Create(highCorners[at..]);
                gaps += Vector256.MaxNative(Vector256.MaxNative(above, below), Vector256<float>.Zero);
            }

            double gap = Vector256.Sum(gaps) * (1.0 - Rounding);
            if (gap > reach)
                continue;
            if (level == 0)
                found.At(gap).Set(ordinals[entry]);
            else
                Visit(level - 1, entry * Fanout, leasts, mosts, reach, found);
        }
    }

    private int Entries(ReadOnlyArray<float> corners) => (corners.Length - Padding) / dimensions;

    private float[] Enclose(ReadOnlyArray<float> corners, Func<float, float, float> outer)
    {
        int entries = Entries(corners);
        var enclosing = new float[((entries + Fanout - 1) / Fanout * dimensions) + Padding];
        for (int entry = 0; entry < entries; entry++)
        {
            for (int axis = 0; axis < dimensions; axis++)
            {
                ref float bound = ref enclosing[(entry / Fanout * dimensions) + axis];
                float corner = corners[(entry * dimensions) + axis];
                bound = entry % Fanout == 0 ? corner : outer(bound, corner);
            }
        }

        return enclosing;
    }
}
