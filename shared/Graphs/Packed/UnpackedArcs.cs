namespace GraphSieve.Graphs;

/// <summary>
/// One graph's adjacency in plain arrays, for code that also takes graphs that are not in a store. One thread owns it, and
/// loads one graph after another.
/// </summary>
public sealed class UnpackedArcs
{
    private int[] starts = [0];
    private Arc[] arcs = [];
    private int vertexCount;

    /// <summary>A copy of <see cref="GraphView.ArcStarts"/>.</summary>
    public ReadOnlySpan<int> Starts => starts.AsSpan(0, vertexCount + 1);

    /// <summary>A copy of <see cref="GraphView.AllArcs"/>.</summary>
    public ReadOnlySpan<Arc> Arcs => arcs.AsSpan(0, starts[vertexCount]);

    public void Load(in GraphView graph)
    {
        vertexCount = graph.VertexCount;
        if (starts.Length <= vertexCount)
            starts = new int[2 * vertexCount];
        if (arcs.Length < 2 * graph.EdgeCount)
            arcs = new Arc[4 * graph.EdgeCount];
        graph.ArcStarts.CopyTo(starts);
        graph.AllArcs.CopyTo(arcs);
    }
}
