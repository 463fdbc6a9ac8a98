using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>How a C-tree is shaped and searched.</summary>
/// <param name="LeastChildren">The paper's m. A node has at most 2m - 1 children.</param>
/// <param name="Level">The most rounds of pseudo subgraph isomorphism, or 0 to go on until nothing changes.</param>
/// <param name="TestsAllClosures">Whether a subgraph query also tests the closures that are unlikely to repay it.</param>
internal sealed record TreeOptions(
    int LeastChildren, MappingMethod Mapping = MappingMethod.NeighborBiased, int Level = 0, bool TestsAllClosures = false)
{
    public int MostChildren => (2 * LeastChildren) - 1;
}

/// <summary>
/// The C-tree of He and Singh's "Closure-Tree" (§5) over the graphs of one store: balanced like an R-tree, with a graph
/// closure in place of each bounding box. It never changes; <see cref="Following"/> gives a new one.
/// </summary>
public sealed class ClosureTree
{
    /// <summary>Mapping two closures takes up to cubic time in their vertices, so larger graphs stay outside the tree.</summary>
    internal const int MostVertices = 256;

    private ClosureTree(GraphStore graphs, TreeOptions options, ClosureNode root, ClosureNode oversized) =>
        (Graphs, Options, Root, Oversized) = (graphs, options, root, oversized);

    /// <summary>Whether every closure and histogram is read in place from a mapped file.</summary>
    public bool IsMapped => Root.IsMapped;

    internal GraphStore Graphs { get; }

    internal TreeOptions Options { get; }

    internal ClosureNode Root { get; }

    /// <summary>A leaf of any size, with an empty closure, for the graphs that are too large. Every search visits it.</summary>
    internal ClosureNode Oversized { get; }

    internal long Bytes => Root.Bytes + Oversized.Bytes;

    /// <summary>Builds the tree level by level, clustering each level's entries into the nodes of the next (§5.5).</summary>
    internal static ClosureTree Build(GraphStore graphs, TreeOptions options, Deadline deadline)
    {
        var nodes = new NodeMaker(graphs, options.Mapping, deadline);
        List<TreeEntry> entries = new(graphs.Count), oversized = [];
        for (int ordinal = 0; ordinal < graphs.Count; ordinal++)
            (Fits(graphs[ordinal]) ? entries : oversized).Add(nodes.EntryOf(ordinal));
        while (entries.Count > options.MostChildren)
            entries = [.. Clustering.Of(entries, options, deadline).Select(cluster => TreeEntry.Of(nodes.NodeOf(cluster)))];
        return new ClosureTree(graphs, options, nodes.NodeOf(entries), ClosureNode.Of(new GraphClosure(), oversized));
    }

    /// <summary>The tree of a store with the same label ids, reached by deletions and insertions.</summary>
    /// <param name="newOrdinals">Each present graph's ordinal in <paramref name="graphs"/>, or -1 if it is gone.</param>
    internal ClosureTree Following(GraphStore graphs, int[] newOrdinals, Deadline deadline)
    {
        var nodes = new NodeMaker(graphs, Options.Mapping, deadline);
        var editor = new TreeEditor(Root, nodes, Options);
        editor.DeleteAndRenumber(newOrdinals);
        var added = Bitmap.Full(graphs.Count);
        foreach (int ordinal in newOrdinals.Where(ordinal => ordinal >= 0))
            added.Clear(ordinal);

        List<TreeEntry> oversized = [.. TreeEditor.Renumbered(Oversized, newOrdinals)];
        foreach (int ordinal in added)
        {
            if (Fits(graphs[ordinal]))
                editor.Insert(nodes.EntryOf(ordinal));
            else
                oversized.Add(nodes.EntryOf(ordinal));
        }

        return new ClosureTree(graphs, Options, editor.Root, ClosureNode.Of(Oversized.Closure, oversized));
    }

    internal void Write(SectionWriter writer)
    {
        Root.Write(writer);
        Oversized.Write(writer);
    }

    internal static ClosureTree Read(SectionReader reader, GraphStore graphs, TreeOptions options) =>
        new(graphs, options, ClosureNode.Read(reader), ClosureNode.Read(reader));

    private static bool Fits(in GraphView graph) => graph.VertexCount <= MostVertices;
}
