using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Mining;

/// <summary>Receives the embeddings that an <see cref="EmbeddingWalker"/> finds.</summary>
public interface IEmbeddingVisitor
{
    /// <summary>Sees one embedding of a selected node, which it reads from the walker. Returns false to end the walk.</summary>
    bool Visit(int node, EmbeddingWalker walker);
}

/// <summary>
/// Lists the embeddings of many codes of a <see cref="CodeTree"/> in one graph. A shared prefix is placed once for all the
/// codes below it, and only the current embedding is held. Automorphic embeddings are all listed. One thread owns it.
/// </summary>
/// <remarks>Recursion is as deep as a code is long, which is at most <see cref="DfsCode.MostEdges"/>.</remarks>
public sealed class EmbeddingWalker(CodeTree tree, bool ignoreVertexLabels, bool ignoreEdgeLabels, Deadline deadline)
{
    private readonly int[] images = new int[DfsCode.MostEdges + 1], arcs = new int[DfsCode.MostEdges + 1];
    private Slot[] slots = [];
    private sbyte[] positions = [];
    private GraphView graph;
    private int selection = 1, ticks;
    private long workLimit;

    /// <summary>The graph's vertex for each vertex of the code being visited. Later entries mean nothing.</summary>
    public ReadOnlySpan<int> Images => images;

    /// <summary>The index in <see cref="GraphView.AllArcs"/> for each edge of the code being visited.</summary>
    public ReadOnlySpan<int> Arcs => arcs;

    public Deadline Deadline { get; set; } = deadline;

    /// <summary>Arcs examined in all walks so far.</summary>
    public long Work { get; private set; }

    internal int VertexMask { get; } = ignoreVertexLabels ? 0 : -1;

    internal int EdgeMask { get; } = ignoreEdgeLabels ? 0 : -1;

    /// <summary>For each vertex of the graph, the code's vertex that lies on it, or -1.</summary>
    internal ReadOnlySpan<sbyte> Positions => positions;

    public void ClearSelection() => selection++;

    /// <summary>Adds a node to those whose embeddings are visited.</summary>
    public void Select(int node)
    {
        if (slots.Length < tree.Count)
            Array.Resize(ref slots, 2 * tree.Count);
        var nodes = tree.Nodes;
        for (int at = node, child = -1; at >= 0; child = at, at = nodes[at].Parent)
        {
            ref var slot = ref slots[at];
            bool linked = slot.Selection == selection;
            if (!linked)
                slot = new Slot { Selection = selection, Edge = nodes[at].Edge, FirstChild = -1 };
            if (child >= 0)
                (slots[child].NextSibling, slot.FirstChild) = (slot.FirstChild, child);
            if (linked)
                break;
        }

        slots[node].IsSelected = true;
    }

    /// <summary>
    /// Visits the embeddings of the selected nodes. False if the visitor or <paramref name="mostWork"/> ended it early.
    /// </summary>
    public bool Walk<TVisitor>(in GraphView target, ref TVisitor visitor, long mostWork)
        where TVisitor : struct, IEmbeddingVisitor
    {
        (graph, workLimit) = (target, Work + Math.Min(mostWork, long.MaxValue - Work));
        if (positions.Length < graph.VertexCount)
            positions = new sbyte[2 * graph.VertexCount];
        positions.AsSpan(0, graph.VertexCount).Fill(-1);
        Spend(graph.VertexCount);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            int root = graph.Label(vertex) & VertexMask;
            if (root >= Math.Min(tree.Roots, slots.Length) || slots[root].Selection != selection)
                continue;
            (images[0], positions[vertex]) = (vertex, 0);
            if (!Descend(root, 0, ref visitor))
                return false;
            positions[vertex] = -1;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Spend(int work)
    {
        Work += work;
        Deadline.Tick(ref ticks, work);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Descend<TVisitor>(int node, int depth, ref TVisitor visitor)
        where TVisitor : struct, IEmbeddingVisitor
    {
        if (Work > workLimit || (slots[node].IsSelected && !visitor.Visit(node, this)))
            return false;
        if (slots[node].FirstChild < 0)
            return true;
        var starts = graph.ArcStarts;
        var labels = graph.Labels;
        var allArcs = graph.AllArcs;
        for (int child = slots[node].FirstChild; child >= 0; child = slots[child].NextSibling)
        {
            var (from, to, label, toLabel) = slots[child].Edge;
            int start = starts[images[from]], end = starts[images[from] + 1], wanted = to > from ? -1 : to;
            Spend(end - start);
            for (int index = start; index < end; index++)
            {
                var arc = allArcs[index];
                if (positions[arc.To] != wanted || (arc.Label & EdgeMask) != label || (labels[arc.To] & VertexMask) != toLabel)
                    continue;
                (arcs[depth], images[to], positions[arc.To]) = (index, arc.To, (sbyte)to);
                if (!Descend(child, depth + 1, ref visitor))
                    return false;
                positions[arc.To] = (sbyte)wanted;
            }
        }

        return true;
    }

    /// <summary>A node's links to the children that lead to selected nodes. They hold only under the current selection.</summary>
    private struct Slot
    {
        public DfsEdge Edge;
        public int Selection, FirstChild, NextSibling;
        public bool IsSelected;
    }
}
