using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Supergraph;

/// <summary>
/// GPTree: the trie of many graphs' <see cref="GvCode"/>s, in which a common prefix is stored, and matched, once. Nodes lie
/// in preorder and graphs in the order of their codes, so a subtree is one range of each. It never changes.
/// </summary>
internal sealed class GpTree
{
    private GpTree(ReadOnlyArray<Node> nodes, ReadOnlyArray<int> ordinals, Bitmap members) =>
        (Nodes, Ordinals, Members) = (nodes, ordinals, members);

    /// <summary>The root, the other nodes, and one that only ends the last ranges.</summary>
    public ReadOnlyArray<Node> Nodes { get; }

    /// <summary>The graphs, in the order of their codes.</summary>
    public ReadOnlyArray<int> Ordinals { get; }

    public Bitmap Members { get; }

    public long Bytes => Nodes.Bytes + Ordinals.Bytes + (8L * Members.Words.Length);

    /// <param name="members">The graphs to take, each of which has an order.</param>
    public static GpTree Build(RecordShapes shapes, VertexOrders orders, Bitmap members, Deadline deadline)
    {
        int[] ordinals = members.ToArray();
        var steps = new Step[ordinals.Sum(ordinal => orders.Graphs[ordinal].VertexCount + orders.Graphs[ordinal].EdgeCount)];
        var codes = new ArraySegment<Step>[ordinals.Length];
        for (int index = 0, used = 0, work = 0; index < ordinals.Length; used += codes[index++].Count)
        {
            int length = GvCode.Write(shapes, orders.Graphs[ordinals[index]], orders.Of(ordinals[index]), steps.AsSpan(used));
            codes[index] = new ArraySegment<Step>(steps, used, length);
            deadline.Tick(ref work, length);
        }

        codes.AsSpan().Sort(ordinals.AsSpan(), static (left, right) => left.AsSpan().SequenceCompareTo(right));
        return new GpTree(Merge(codes), ordinals, members);
    }

    public static GpTree Read(SectionReader reader, int graphs) =>
        new(reader.ReadInPlace<Node>(), reader.ReadInPlace<int>(), new Bitmap(graphs, reader.ReadArray<ulong>()));

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(Nodes);
        writer.WriteArray(Ordinals);
        writer.WriteArray(Members.Words);
    }

    private static Node[] Merge(ArraySegment<Step>[] sortedCodes)
    {
        List<Node> nodes = [default];
        Stack<int> path = new([0]);
        for (int index = 0; index < sortedCodes.Length; index++)
        {
            var code = sortedCodes[index].AsSpan();
            int shared = index == 0 ? 0 : code.CommonPrefixLength(sortedCodes[index - 1]);
            EndNodesBelow(shared + 1);
            foreach (var step in code[shared..])
            {
                path.Push(nodes.Count);
                nodes.Add(new Node { Step = step, FirstGraph = index });
            }
        }

        EndNodesBelow(0);
        return [.. nodes, new Node { FirstGraph = sortedCodes.Length }];

        void EndNodesBelow(int depth)
        {
            while (path.Count > depth)
                CollectionsMarshal.AsSpan(nodes)[path.Pop()].End = nodes.Count;
        }
    }

    public struct Node
    {
        public Step Step;

        /// <summary>The node behind the subtree: the next sibling, if there is one.</summary>
        public int End;

        /// <summary>
        /// Where the subtree starts in <see cref="Ordinals"/>. Graphs before the next node's start end at this one.
        /// </summary>
        public int FirstGraph;
    }
}
