using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>Packs graphs into a <see cref="GraphStore"/>, in the order in which they are added.</summary>
/// <param name="keepLabelsOf">A store whose label ids the new one keeps, so that its indexes can be carried over.</param>
public sealed class GraphStoreBuilder(GraphStore? keepLabelsOf = null)
{
    /// <summary>The most vertex labels, or atom types, that a store can have.</summary>
    public const int MostVertexLabels = VertexTypes.MaxCount;

    /// <summary>The most edge labels of a store. The rest of an arc's 15 bits is room for those of a query.</summary>
    public const int MostEdgeLabels = (1 << 15) - Limits.EdgeLabels;

    private readonly LabelInterner vertexLabels = new(keepLabelsOf?.VertexLabels ?? LabelTable.Empty);
    private readonly LabelInterner edgeLabels = new(keepLabelsOf?.EdgeLabels ?? LabelTable.Empty);
    private readonly AtomTypeInterner atomTypes = new();
    private readonly StagedGraphs graphs = new();
    private readonly List<double> vertexWeights = [];
    private readonly List<double> arcWeights = [];
    private int[] nextArc = [];
    private bool hasPlainGraphs;

    // The ids here of the vertex types and edge labels of the store that graphs were last copied from, each plus one.
    private (GraphStore? Store, int[] BaseTypes, int[] Labels, int[] EdgeLabels) copied;

    public int Count => graphs.Count;

    /// <summary>About the memory that the graphs so far take.</summary>
    public long Bytes => (4L * (graphs.VertexCount + graphs.ArcCount)) + (8L * (vertexWeights.Count + arcWeights.Count));

    /// <summary>Whether the ids are sure to suffice for the graph. They always do in an empty builder.</summary>
    public bool HasRoomFor(LabelledGraph graph) =>
        Math.Max(vertexLabels.Count, atomTypes.Count) + graph.VertexCount <= MostVertexLabels
        && edgeLabels.Count + Math.Min(graph.EdgeCount, Limits.EdgeLabels) <= MostEdgeLabels;

    /// <summary>Adds a graph. Either all graphs of a store are molecules or none is.</summary>
    public void Add(LabelledGraph graph)
    {
        if (graph.VertexWeights is { } weights)
            Pad(vertexWeights, graphs.VertexCount).AddRange(weights);
        var staged = graphs.Add(graph.VertexCount, 2 * graph.EdgeCount);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            int label = vertexLabels.Use(graph.Labels[vertex]);
            staged.BaseTypes[vertex] = graph.Atoms is { } atoms ? atomTypes.IdOf(label, atoms[vertex]) : checked((ushort)label);
        }

        hasPlainGraphs |= graph is { Atoms: null, VertexCount: > 0 };
        AddArcs(graph, staged);
    }

    /// <summary>Adds a graph of another store without unpacking it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in GraphView graph)
    {
        var store = graph.Store;
        if (copied.Store != store)
            copied = (store, new int[store.Types.Keys.Length], new int[store.Types.Keys.Length], new int[store.EdgeLabels.Count]);
        if (store.HasVertexWeights)
            Pad(vertexWeights, graphs.VertexCount).AddRange(graph.VertexWeights);
        if (store.HasEdgeWeights)
            Pad(arcWeights, graphs.ArcCount).AddRange(graph.ArcWeights);
        hasPlainGraphs |= !store.HasAtoms && graph.VertexCount > 0;

        var staged = graphs.Add(graph.VertexCount, 2 * graph.EdgeCount);
        var types = graph.Types;
        for (int vertex = 0; vertex < types.Length; vertex++)
        {
            if (copied.BaseTypes[types[vertex]] == 0)
                CopyType(graph, vertex);
            vertexLabels.CountUses(copied.Labels[types[vertex]] - 1, 1);
            staged.BaseTypes[vertex] = checked((ushort)(copied.BaseTypes[types[vertex]] - 1));
            staged.Degrees[vertex] = (ushort)graph.Degree(vertex);
        }

        int index = 0;
        foreach (var arc in graph.AllArcs)
        {
            ref int label = ref copied.EdgeLabels[arc.Label];
            if (label == 0)
                label = edgeLabels.Use(store.EdgeLabels[arc.Label], 0) + 1;
            edgeLabels.CountUses(label - 1, 1);
            staged.Arcs[index++] = new Arc(arc.To, label - 1, arc.InRing);
        }
    }

    public GraphStore Build()
    {
        var (vertexTable, vertexIds) = vertexLabels.Finish(usesOfEach: 1);
        var (edgeTable, edgeIds) = edgeLabels.Finish(usesOfEach: 2);
        return Finish(vertexTable, vertexIds, edgeTable, edgeIds, keyCode: null);
    }

    internal static GraphStore Encode(GraphStore like, LabelledGraph graph)
    {
        var vertexTable = like.VertexLabels.With(graph.Labels);
        var edgeTable = like.EdgeLabels.With(graph.Edges.Select(edge => edge.Label));
        Limits.Check(vertexTable.Count, MostVertexLabels, "distinct vertex labels in the query and the collection");

        // Provisional ids follow first appearance.
        var builder = new GraphStoreBuilder();
        builder.Add(graph);
        return builder.Finish(
            vertexTable, [.. graph.Labels.Distinct().Select(vertexTable.Find)],
            edgeTable, [.. graph.Edges.Select(edge => edge.Label).Distinct().Select(edgeTable.Find)], like.KeyCode);
    }

    private void CopyType(in GraphView graph, int vertex)
    {
        int type = graph.Types[vertex], label = vertexLabels.Use(graph.Store.VertexLabels[graph.Label(vertex)], 0);
        copied.Labels[type] = label + 1;
        copied.BaseTypes[type] = (graph.Store.HasAtoms ? atomTypes.IdOf(label, graph.Atom(vertex)) : label) + 1;
    }

    private void AddArcs(LabelledGraph graph, StagedGraph staged)
    {
        foreach (var edge in graph.Edges)
        {
            staged.Degrees[edge.A]++;
            staged.Degrees[edge.B]++;
        }

        if (nextArc.Length < graph.VertexCount)
            nextArc = new int[2 * graph.VertexCount];
        var next = nextArc.AsSpan(0, graph.VertexCount);
        for (int vertex = 0, start = 0; vertex < next.Length; start += staged.Degrees[vertex++])
            next[vertex] = start;

        var arcs = staged.Arcs;
        var weights =
            graph.EdgeWeights is null ? [] : CollectionsMarshal.AsSpan(Pad(arcWeights, graphs.ArcCount))[^arcs.Length..];
        for (int index = 0; index < graph.EdgeCount; index++)
        {
            var (a, b, name, inRing) = graph.Edges[index];
            int label = edgeLabels.Use(name, 2);
            if (!weights.IsEmpty)
                weights[next[a]] = weights[next[b]] = graph.EdgeWeight(index);
            arcs[next[a]++] = new Arc(b, label, inRing);
            arcs[next[b]++] = new Arc(a, label, inRing);
        }

        for (int vertex = 0; vertex < next.Length; vertex++)
        {
            var range = (next[vertex] - staged.Degrees[vertex])..next[vertex];
            SortByNeighbour(arcs[range], weights.IsEmpty ? [] : weights[range]);
        }
    }

    private static void SortByNeighbour(Span<Arc> arcs, Span<double> weights)
    {
        for (int next = 1; weights.IsEmpty && arcs.Length <= 8 && next < arcs.Length; next++)
        {
            for (int at = next; at > 0 && arcs[at - 1].To > arcs[at].To; at--)
                (arcs[at - 1], arcs[at]) = (arcs[at], arcs[at - 1]);
        }

        int sorted = 1;
        while (sorted < arcs.Length && arcs[sorted - 1].To < arcs[sorted].To)
            sorted++;
        if (sorted >= arcs.Length)
            return;
        if (weights.IsEmpty)
            arcs.Sort(static (left, right) => left.To - right.To);
        else
            arcs.Sort(weights, static (left, right) => left.To - right.To);
    }

    /// <param name="keyCode">Null tunes one for these graphs.</param>
    private GraphStore Finish(LabelTable vertexTable, int[] vertexIds, LabelTable edgeTable, int[] edgeIds, VertexKeys? keyCode)
    {
        if (hasPlainGraphs && atomTypes.Count > 0)
            throw new InvalidOperationException("A store cannot mix molecules with other graphs.");
        var atoms = atomTypes.Finish(vertexIds);
        ushort[] baseLabels = atoms.Length > 0
            ? Array.ConvertAll(atoms, type => (ushort)type.Label)
            : Array.ConvertAll(vertexIds, label => (ushort)label);
        var packer = new GraphPacker(graphs, edgeIds);
        var store = new GraphStore
        {
            VertexLabels = vertexTable,
            EdgeLabels = edgeTable,
            AtomTypes = atoms,
            Types = VertexTypes.None with { Labels = baseLabels },
            Headers = packer.Headers,
            Data = packer.Data,
            VertexWeights = vertexWeights.Count == 0 ? Array.Empty<double>() : Pad(vertexWeights, graphs.VertexCount).ToArray(),
            ArcWeights = arcWeights.Count == 0 ? Array.Empty<double>() : Pad(arcWeights, graphs.ArcCount).ToArray(),
        };
        store.KeyCode = keyCode ?? VertexKeys.TunedFor(store);
        packer.AddKeys(store, new VertexTypeInterner(baseLabels, areAtomTypes: atoms.Length > 0, graphs.VertexCount));
        return store;
    }

    private static List<double> Pad(List<double> weights, int length)
    {
        while (weights.Count < length)
            weights.Add(double.NaN);
        return weights;
    }
}
