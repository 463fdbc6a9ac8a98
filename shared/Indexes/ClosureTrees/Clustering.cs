using System.Numerics;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// Hierarchical clustering for bulk building (Closure-Tree, §5.5), from the top down: a set is cut in two across the line
/// between its halves' means, again and again, at ranks that leave every cluster a legal size for a node.
/// </summary>
/// <remarks>Entries are compared by their histograms. Mapping every pair of graphs would take quadratic time.</remarks>
internal sealed class Clustering
{
    private const int Rounds = 4, Sample = 64, Lanes = Histogram.Lanes;

    /// <summary>The greatest component of a direction, small enough that no vector lane of a product overflows.</summary>
    private const int Scale = 31;

    private readonly short[] points, direction = new short[Lanes];
    private readonly int[] order, keys, sums = new int[Lanes];
    private readonly Deadline deadline;

    private Clustering(List<TreeEntry> entries, Deadline deadline)
    {
        this.deadline = deadline;
        points = new short[entries.Count * Lanes];
        order = [.. Enumerable.Range(0, entries.Count)];
        keys = new int[entries.Count];
        for (int index = 0; index < entries.Count; index++)
            entries[index].Histogram.Embed(Point(index));
    }

    /// <summary>Divides more entries than one node can hold.</summary>
    public static IEnumerable<TreeEntry[]> Of(List<TreeEntry> entries, TreeOptions options, Deadline deadline)
    {
        var (count, least, most) = (entries.Count, options.LeastChildren, options.MostChildren);
        var clustering = new Clustering(entries, deadline);
        List<Range> clusters = [];
        clustering.Divide(0, count, Math.Clamp(2 * count / (least + most), (count + most - 1) / most, count / least), clusters);
        return clusters.Select(range => Array.ConvertAll(clustering.order[range], index => entries[index]));
    }

    private Span<short> Point(int index) => points.AsSpan(index * Lanes, Lanes);

    private void Divide(int start, int count, int parts, List<Range> clusters)
    {
        if (parts == 1)
        {
            clusters.Add(start..(start + count));
            return;
        }

        int cut = (int)((long)count * (parts / 2) / parts);
        var members = order.AsSpan(start, count);
        for (int round = 0; round < Rounds; round++)
        {
            deadline.Check();
            Aim(members[..cut], members[cut..]);
            for (int index = 0; index < count; index++)
                keys[index] = Project(members[index]);
            keys.AsSpan(0, count).Sort(members);
        }

        Divide(start, cut, parts / 2, clusters);
        Divide(start + cut, count - cut, parts - (parts / 2), clusters);
    }

    /// <summary>Points the direction from the mean of a sample of one half to that of the other.</summary>
    private void Aim(ReadOnlySpan<int> from, ReadOnlySpan<int> to)
    {
        Array.Clear(sums);
        int taken = Math.Min(Sample, Math.Min(from.Length, to.Length));
        for (int index = 0; index < taken; index++)
        {
            Span<short> tail = Point(from[index * from.Length / taken]), head = Point(to[index * to.Length / taken]);
            for (int lane = 0; lane < Lanes; lane++)
                sums[lane] += head[lane] - tail[lane];
        }

        int greatest = Math.Max(1, Math.Max(sums.Max(), -sums.Min()));
        for (int lane = 0; lane < Lanes; lane++)
            direction[lane] = (short)(sums[lane] * Scale / greatest);
    }

    private int Project(int index)
    {
        var point = MemoryMarshal.Cast<short, Vector<short>>(Point(index));
        var products = Vector<short>.Zero;
        for (int part = 0; part < point.Length; part++)
            products += point[part] * new Vector<short>(direction, part * Vector<short>.Count);
        return Vector.Sum(Vector.WidenLower(products) + Vector.WidenUpper(products));
    }
}
