using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>
/// The label sequences of one class, each with the graphs that hold it. Nodes are stored in preorder, so a range query is one
/// pass that skips the subtrees which cost too much.
/// </summary>
/// <param name="Length">The labels in a sequence.</param>
/// <param name="Lists">The graphs of rare sequences, as ordinals.</param>
/// <param name="Bitmaps">The graphs of common sequences, as bitmaps.</param>
internal sealed record LabelTrie(
    int Length, ReadOnlyArray<LabelTrie.Node> Nodes, ReadOnlyArray<int> Lists, ReadOnlyArray<ulong> Bitmaps)
{
    public long Bytes => Nodes.Bytes + Lists.Bytes + Bitmaps.Bytes;

    public static LabelTrie Read(SectionReader reader) =>
        new(reader.Read<int>(), reader.ReadInPlace<Node>(), reader.ReadInPlace<int>(), reader.ReadInPlace<ulong>());

    public void Write(SectionWriter writer)
    {
        writer.Write(Length);
        writer.WriteArray(Nodes);
        writer.WriteArray(Lists);
        writer.WriteArray(Bitmaps);
    }

    /// <summary>Reports the graphs of each sequence that costs at most <paramref name="reach"/>.</summary>
    /// <param name="prices">One for each label of a sequence.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Range(ReadOnlySpan<Price> prices, double reach, FragmentDistances found)
    {
        Span<double> spent = stackalloc double[Length + 1];
        var nodes = Nodes.Span;
        int visited = 0;
        for (int at = 0; at < nodes.Length; visited++)
        {
            var node = nodes[at];
            double cost = spent[node.Depth + 1] = spent[node.Depth] + prices[node.Depth].OfLabel(node.Label);
            bool isLeaf = node.Depth == Length - 1;
            at = cost <= reach || isLeaf ? at + 1 : node.End;
            if (cost > reach || !isLeaf)
                continue;
            var level = found.At(cost);
            if (node.End < 0)
            {
                level.Or(Bitmaps.AsSpan(node.Start, level.Words.Length));
                continue;
            }

            foreach (int ordinal in Lists.AsSpan(node.Start..node.End))
                level.Set(ordinal);
        }

        found.NodesVisited += visited;
    }

    /// <param name="Start">At a leaf, where its graphs start.</param>
    /// <param name="End">At a leaf, where its list ends, or -1 for a bitmap. Elsewhere, the first node past the subtree.</param>
    internal record struct Node(ushort Label, ushort Depth, int Start, int End);
}
