using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// A set of a segment's graphs for each feature: a bitmap, or a list of ordinals where that is smaller, as it is for most
/// features at distance 0.
/// </summary>
/// <param name="Rows">Where each set lies: among the lists or, with a count of -1, among the bitmaps.</param>
internal sealed record GraphSets(
    ReadOnlyArray<(int Start, int Count)> Rows, ReadOnlyArray<ushort> Lists, ReadOnlyArray<ulong> Bitmaps)
{
    public long Bytes => Rows.Bytes + Lists.Bytes + Bitmaps.Bytes;

    /// <param name="fill">Adds the members of one set to an empty bitmap.</param>
    public static GraphSets Of(int sets, int graphs, Action<int, Bitmap> fill)
    {
        var (rows, members) = (new (int, int)[sets], new Bitmap(graphs));
        List<ushort> lists = [];
        List<ulong> bitmaps = [];
        for (int set = 0; set < sets; set++)
        {
            Array.Clear(members.Words);
            fill(set, members);
            int count = members.Count();
            if (sizeof(ushort) * count >= sizeof(ulong) * members.Words.Length || graphs > ushort.MaxValue + 1)
            {
                rows[set] = (bitmaps.Count, -1);
                bitmaps.AddRange(members.Words);
                continue;
            }

            rows[set] = (lists.Count, count);
            foreach (int ordinal in members)
                lists.Add((ushort)ordinal);
        }

        return new GraphSets(rows, lists.ToArray(), bitmaps.ToArray());
    }

    public static GraphSets Read(SectionReader reader) =>
        new(reader.ReadInPlace<(int, int)>(), reader.ReadInPlace<ushort>(), reader.ReadInPlace<ulong>());

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(Rows);
        writer.WriteArray(Lists);
        writer.WriteArray(Bitmaps);
    }

    public void AddTo(Bitmap union, int set)
    {
        var (start, count) = Rows[set];
        if (count < 0)
        {
            union.Or(Bitmaps.AsSpan(start, union.Words.Length));
            return;
        }

        foreach (int ordinal in Lists.AsSpan(start, count))
            union.Set(ordinal);
    }
}
