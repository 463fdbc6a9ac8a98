using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>A child of a node: a stored graph under a leaf, and a node anywhere else.</summary>
internal readonly record struct TreeEntry(int Ordinal, ClosureNode? Node, Histogram Histogram)
{
    /// <summary>The height of the node that can hold it.</summary>
    public int Level => Node is null ? 0 : Node.Height + 1;

    public static TreeEntry Of(ClosureNode node) => new(-1, node, Histogram.Maximum(node.Histograms.Span));
}

/// <summary>
/// A node of a C-tree. Its closure contains every graph beneath it. It never changes, so the trees of successive
/// snapshots can share its parts.
/// </summary>
/// <param name="Ordinals">The graphs of a leaf.</param>
/// <param name="Children">The nodes under any other node.</param>
/// <param name="Histograms">One for each graph or child, side by side so that testing them reads one run of memory.</param>
internal sealed record ClosureNode(
    GraphClosure Closure, int[] Ordinals, ClosureNode[] Children, ReadOnlyArray<Histogram> Histograms)
{
    /// <summary>0 for a leaf.</summary>
    public int Height { get; } = Children.Length == 0 ? 0 : Children[0].Height + 1;

    public int Count => Histograms.Length;

    public IEnumerable<TreeEntry> Entries => Enumerable.Range(0, Count).Select(index =>
        Height == 0
            ? new TreeEntry(Ordinals[index], null, Histograms[index])
            : new TreeEntry(-1, Children[index], Histograms[index]));

    public long Bytes => 128 + Closure.Bytes + (Count * (8L + Histogram.Lanes)) + Children.Sum(child => child.Bytes);

    public bool IsMapped => Closure.IsMapped && Histograms.IsMapped && Array.TrueForAll(Children, child => child.IsMapped);

    public static ClosureNode Of(GraphClosure closure, IReadOnlyList<TreeEntry> entries) => new(
        closure,
        [.. entries.Where(entry => entry.Node is null).Select(entry => entry.Ordinal)],
        [.. entries.Select(entry => entry.Node).OfType<ClosureNode>()],
        entries.Select(entry => entry.Histogram).ToArray());

    public void Write(SectionWriter writer)
    {
        Closure.Write(writer);
        writer.WriteArray(Ordinals);
        writer.Write(Children.Length);
        foreach (var child in Children)
            child.Write(writer);
        writer.WriteArray(Histograms);
    }

    public static ClosureNode Read(SectionReader reader) => new(
        GraphClosure.Read(reader),
        reader.ReadArray<int>(),
        [.. Enumerable.Range(0, reader.Read<int>()).Select(_ => Read(reader))],
        reader.ReadInPlace<Histogram>());
}
