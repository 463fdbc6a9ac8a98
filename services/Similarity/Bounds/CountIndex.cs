using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// The <see cref="CountProfile"/> of every graph of a segment, as one column of bytes for each count, from which vector
/// instructions bound the distances of a whole segment. Counts and sums stop at 255, which can only lower a bound.
/// </summary>
/// <remarks>
/// Whatever the mapping, a vertex keeps no more edges of a class than its image has. So the vertices that a record lacks
/// at a level are ends of edges that the query loses, and by the same token for degrees, of edges that it must gain.
/// </remarks>
internal sealed class CountIndex(ReadOnlyArray<byte>[] columns)
{
    /// <summary>The records whose bounds are worked out together, in the first-level cache.</summary>
    public const int Run = 2048;

    private static readonly byte[] Zeros = new byte[Run];

    /// <summary>A column is empty if it would hold only zeros, and else padded to whole words of a bitmap.</summary>
    public ReadOnlyArray<byte>[] Columns => columns;

    public static CountIndex Build(GraphStore graphs, Deadline deadline)
    {
        var columns = new byte[CountProfile.Length][];
        Array.Fill(columns, []);
        Span<int> counts = stackalloc int[CountProfile.Length];
        for (int ordinal = 0, work = 0; ordinal < graphs.Count; ordinal++)
        {
            deadline.Tick(ref work, graphs[ordinal].VertexCount);
            CountProfile.Fill(graphs[ordinal], counts);
            for (int index = 0; index < counts.Length; index++)
            {
                if (columns[index].Length == 0 && counts[index] > 0)
                    columns[index] = new byte[64 * Bitmap.WordsFor(graphs.Count)];
                if (columns[index].Length > 0)
                    columns[index][ordinal] = Saturated(counts[index]);
            }
        }

        return new CountIndex([.. columns]);
    }

    /// <summary>
    /// Bounds the distances of up to <see cref="Run"/> records from <paramref name="first"/> on, a multiple of 64.
    /// </summary>
    /// <param name="query">The query's profile.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bound(ReadOnlySpan<int> query, MappingMeasure measure, int first, Span<byte> bounds)
    {
        var sums = MemoryMarshal.Cast<byte, Vector<byte>>(bounds);
        sums.Clear();
        for (int index = CountProfile.FirstLabel; measure.CountsVertices && index < CountProfile.FirstDegree; index++)
        {
            if (query[index] > 0)
                AddCounts(sums, query, index, first, lacking: true);
        }

        for (int index = CountProfile.FirstEdge; index < CountProfile.Length; index += CountProfile.Levels)
        {
            if (query[index] > 0)
                AddEdges(sums, query, index, first, lacking: true);
        }

        if (measure.CountsInsertions)
        {
            AddCounts(sums, query, CountProfile.Vertices, first, lacking: false);
            AddEdges(sums, query, CountProfile.FirstDegree, first, lacking: false);
        }
        else if (measure.MapsEveryVertex)
        {
            var sizes = Column(CountProfile.Vertices, first);
            for (int at = 0; at < sums.Length; at++)
                sums[at] |= Vector.LessThan(sizes[at], Spread(query[CountProfile.Vertices]));
        }
    }

    private static byte Saturated(int count) => (byte)Math.Min(count, byte.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> Spread(int count) => new(Saturated(count));

    /// <summary>What records lack of the query's count, or else what they have over it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> Gap(Vector<byte> wanted, Vector<byte> counts, bool lacking) =>
        lacking ? Vector.SubtractSaturate(wanted, counts) : Vector.SubtractSaturate(counts, wanted);

    private ReadOnlySpan<Vector<byte>> Column(int index, int first) =>
        MemoryMarshal.Cast<byte, Vector<byte>>(columns[index].Length == 0 ? Zeros : columns[index].AsSpan(first..));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCounts(Span<Vector<byte>> sums, ReadOnlySpan<int> query, int index, int first, bool lacking)
    {
        var counts = Column(index, first)[..sums.Length];
        var wanted = Spread(query[index]);
        for (int at = 0; at < sums.Length; at++)
            sums[at] = Vector.AddSaturate(sums[at], Gap(wanted, counts[at], lacking));
    }

    /// <summary>Adds half the gaps of four levels, rounded up, since an edge has two ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddEdges(Span<Vector<byte>> sums, ReadOnlySpan<int> query, int index, int first, bool lacking)
    {
        ReadOnlySpan<Vector<byte>> ones = Column(index, first), twos = Column(index + 1, first);
        ReadOnlySpan<Vector<byte>> threes = Column(index + 2, first), fours = Column(index + 3, first);
        Vector<byte> one = Spread(query[index]), two = Spread(query[index + 1]);
        Vector<byte> three = Spread(query[index + 2]), four = Spread(query[index + 3]);
        for (int at = 0; at < sums.Length; at++)
        {
            var ends = Vector.AddSaturate(
                Vector.AddSaturate(Gap(one, ones[at], lacking), Gap(two, twos[at], lacking)),
                Vector.AddSaturate(Gap(three, threes[at], lacking), Gap(four, fours[at], lacking)));
            sums[at] = Vector.AddSaturate(sums[at], ends - (ends >>> 1));
        }
    }
}
