using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>A record of up to 64 vertices as sets of bits, which give all the images of a decision's vertex at once.</summary>
internal sealed class NeighbourMasks
{
    private const int MaxVertices = 64, MaxEdgeLabels = 16, MaxVertexLabels = 256;

    // By the label ids up to the query's greatest: the vertices with a label, and each vertex's neighbours over a label.
    private readonly int vertexLabels, edgeLabels;
    private Lanes<ulong> labelled = new(), neighbours = new();

    public NeighbourMasks(GraphView query)
    {
        foreach (var (a, b, label, _) in PackedEdge.AllOf(query))
        {
            vertexLabels = Math.Max(vertexLabels, Math.Max(query.Label(a), query.Label(b)) + 1);
            edgeLabels = Math.Max(edgeLabels, label + 1);
        }

        labelled.Reserve(MaxVertexLabels);
        neighbours.Reserve(MaxVertices * MaxEdgeLabels);
    }

    /// <summary>False if the record is too large, or the query's labels are so rare that the tables would be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryLoad(in GraphView record)
    {
        if (record.VertexCount > MaxVertices || edgeLabels > MaxEdgeLabels || vertexLabels > MaxVertexLabels)
            return false;
        var labels = record.Labels;
        labelled.Clear(vertexLabels);
        neighbours.Clear(labels.Length * edgeLabels);
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            if (labels[vertex] < vertexLabels)
                labelled[labels[vertex]] |= 1UL << vertex;
            foreach (var arc in record.Arcs(vertex))
            {
                if (arc.Label < edgeLabels)
                    neighbours[(vertex * edgeLabels) + arc.Label] |= 1UL << arc.To;
            }
        }

        return true;
    }

    /// <summary>The images of the decision's vertex that keep its edge, and restore none that was given up.</summary>
    /// <param name="images">Those of the query's vertices that are mapped.</param>
    /// <param name="used">The same as a set.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong ImagesFor(Decision decision, int[] images, ulong used)
    {
        if (decision.Kind is DecisionKind.Seed or DecisionKind.End)
            return labelled[decision.ToLabel];
        ulong found = neighbours[(images[decision.From] * edgeLabels) + decision.EdgeLabel]
            & (decision.Kind == DecisionKind.Backward ? 1UL << images[decision.To] : labelled[decision.ToLabel] & ~used);
        foreach (var (vertex, label) in decision.GivenUp)
            found &= ~neighbours[(images[vertex] * edgeLabels) + label];
        return found;
    }
}
