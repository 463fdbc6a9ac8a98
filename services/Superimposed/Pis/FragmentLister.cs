using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;
using GraphSieve.Mining;

namespace GraphSieve.Superimposed;

/// <summary>
/// Lists the fragments of a graph that have an indexed shape. The shapes' canonical codes are hashed edge by edge in a
/// <see cref="CodeTree"/>, so a fragment's class is known as soon as it is found. One thread owns it.
/// </summary>
internal sealed class FragmentLister
{
    private readonly FragmentShape[] shapes;
    private readonly int[] nodes, shapeOfNode;
    private readonly EmbeddingWalker walker;
    private readonly List<(int Shape, int Start)> fragments = [];
    private readonly List<int> places = [];

    public FragmentLister(IEnumerable<FragmentShape> indexed, Deadline deadline)
    {
        shapes = [.. indexed];
        var tree = new CodeTree(1);
        nodes = Array.ConvertAll(shapes, shape => tree.Add(shape.Code));
        shapeOfNode = new int[tree.Count];
        foreach (var (shape, node) in nodes.Index())
            shapeOfNode[node] = shape;
        walker = new EmbeddingWalker(tree, ignoreVertexLabels: true, ignoreEdgeLabels: true, deadline);
    }

    public int Count => fragments.Count;

    public int ShapeOf(int fragment) => fragments[fragment].Shape;

    /// <summary>The fragment's arcs, as indexes in <see cref="GraphView.AllArcs"/>, then its vertices.</summary>
    public ReadOnlySpan<int> PlacesOf(int fragment) =>
        CollectionsMarshal.AsSpan(places).Slice(fragments[fragment].Start, shapes[fragments[fragment].Shape].Places);

    /// <summary>Lists the fragments of up to <paramref name="mostEdges"/>. False if the work sufficed only for some.</summary>
    public bool List(in GraphView graph, int mostEdges, long mostWork)
    {
        fragments.Clear();
        places.Clear();
        walker.ClearSelection();
        for (int shape = 0; shape < shapes.Length; shape++)
        {
            if (shapes[shape].Edges <= mostEdges)
                walker.Select(nodes[shape]);
        }

        var visitor = new Visitor(this);
        return walker.Walk(graph, ref visitor, mostWork);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int shape)
    {
        if (!shapes[shape].IsLeast(walker.Images))
            return;
        fragments.Add((shape, places.Count));
        places.AddRange(walker.Arcs[..shapes[shape].Edges]);
        places.AddRange(walker.Images[..shapes[shape].Code.VertexCount]);
    }

    private readonly struct Visitor(FragmentLister lister) : IEmbeddingVisitor
    {
        public bool Visit(int node, EmbeddingWalker walker)
        {
            lister.Add(lister.shapeOfNode[node]);
            return true;
        }
    }
}
