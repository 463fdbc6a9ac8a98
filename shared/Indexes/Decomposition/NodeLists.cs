using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>A list for each node of a tier, all in one array.</summary>
internal readonly struct NodeLists<T>(ReadOnlyArray<int> starts, ReadOnlyArray<T> items)
    where T : unmanaged
{
    public int ItemCount => items.Length;

    public long Bytes => starts.Bytes + items.Bytes;

    public ReadOnlySpan<T> this[int node] => items.AsSpan(starts[node], starts[node + 1] - starts[node]);

    public static NodeLists<T> Of(int nodeCount, List<(int Node, T Item)> pairs)
    {
        var (starts, items) = (new int[nodeCount + 2], new T[pairs.Count]);
        foreach (var (node, _) in pairs)
            starts[node + 2]++;
        for (int index = 2; index < starts.Length; index++)
            starts[index] += starts[index - 1];
        foreach (var (node, item) in pairs)
            items[starts[node + 1]++] = item;
        return new NodeLists<T>(starts, items);
    }

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(starts);
        writer.WriteArray(items);
    }

    public static NodeLists<T> Read(SectionReader reader) => new(reader.ReadInPlace<int>(), reader.ReadInPlace<T>());
}
