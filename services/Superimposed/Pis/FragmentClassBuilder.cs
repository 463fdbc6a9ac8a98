using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>Collects the fragments of one class, by labels or by weights. Graphs must come in rising order.</summary>
/// <param name="graphs">How many of the store's graphs the class is over.</param>
internal sealed class FragmentClassBuilder(FragmentShape shape, GraphStore store, int graphs, bool byWeights)
{
    private readonly Bitmap support = new(graphs), unlisted = new(graphs);
    private readonly LabelTrieBuilder edgeLabels = new(shape.Edges, graphs), allLabels = new(shape.Places, graphs);
    private readonly (int First, int Count) weighed = FragmentClass.WeighedPlaces(shape, store).GetOffsetAndLength(shape.Places);
    private readonly List<float> points = [];
    private readonly List<int> ordinals = [];

    public FragmentShape Shape => shape;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in GraphView graph, int ordinal, ReadOnlySpan<int> places)
    {
        support.Set(ordinal);
        if (byWeights)
        {
            ordinals.Add(ordinal);
            for (int place = weighed.First; place < weighed.First + weighed.Count; place++)
                points.Add(WeightTree.Coordinate(
                    place < shape.Edges ? graph.ArcWeight(places[place]) : graph.VertexWeight(places[place])));
            return;
        }

        Span<ushort> labels = stackalloc ushort[FragmentShape.MostPlaces];
        for (int place = 0; place < places.Length; place++)
            labels[place] = (ushort)(place < shape.Edges ? graph.AllArcs[places[place]].Label : graph.Label(places[place]));
        edgeLabels.Add(labels, shape, ordinal);
        allLabels.Add(labels, shape, ordinal);
    }

    public void LeaveOut(int ordinal)
    {
        support.Set(ordinal);
        unlisted.Set(ordinal);
    }

    public FragmentClass Build(Deadline deadline) => byWeights
        ? new FragmentClass(shape, support, unlisted, null, null, WeightTree.Pack(weighed.Count, points, ordinals, deadline))
        : new FragmentClass(shape, support, unlisted, edgeLabels.Build(), allLabels.Build(), null);
}
