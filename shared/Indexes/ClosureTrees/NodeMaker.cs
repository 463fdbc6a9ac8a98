using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>Makes the entries and nodes of one store's tree. One thread owns it.</summary>
internal sealed class NodeMaker(GraphStore graphs, MappingMethod method, Deadline deadline)
{
    private readonly GraphClosure scratch = new();

    public ClosureMapper Mapper { get; } = new(method, deadline);

    public TreeEntry EntryOf(int ordinal)
    {
        deadline.Check();
        scratch.Load(graphs[ordinal]);
        return new TreeEntry(ordinal, null, Histogram.OfGraph(scratch));
    }

    public GraphClosure ClosureOf(in TreeEntry entry) => entry.Node?.Closure ?? GraphClosure.Of(graphs[entry.Ordinal]);

    /// <summary>A node with a fresh closure. The largest entry goes in first, so that the others find room in it.</summary>
    public ClosureNode NodeOf(IReadOnlyList<TreeEntry> entries)
    {
        GraphClosure? closure = null;
        foreach (var next in entries.Select(entry => ClosureOf(entry)).OrderByDescending(next => next.VertexCount))
            closure = closure is null ? next : Enclose(closure, next, entries[0].Level);
        return ClosureNode.Of(closure ?? new GraphClosure(), entries);
    }

    /// <param name="height">That of the closure's node. Common cores above the leaves would add up to the whole store.</param>
    public GraphClosure Enclose(GraphClosure closure, GraphClosure added, int height)
    {
        var images = Mapper.Map(added, closure);
        return closure.Enclose(
            added, method == MappingMethod.CommonCore && height == 0 ? CommonCore.Of(added, closure, images) : images);
    }
}
