using GraphSieve.Graphs;
using GraphSieve.Mining;
using GraphSieve.Segments;

namespace GraphSieve.Superimposed;

/// <summary>
/// PIS's fragment-based index (section 4): one <see cref="FragmentClass"/> for each selected skeleton. It holds labels or
/// weights as they are, so it serves any costs and threshold. The two are separate indexes, each built when first needed.
/// </summary>
/// <remarks>
/// A graph gets work in proportion to its edges. A denser one is indexed by its smallest fragments only, or not at all.
/// </remarks>
internal sealed class FragmentIndexKind : IndexKind<FragmentClass[]>
{
    /// <summary>
    /// A star of five edges has this many. A more symmetric skeleton would slow every range query for little gain.
    /// </summary>
    private const int MostAutomorphisms = 120;

    private const int FallbackEdges = 2, SampledGraphs = 64;

    private readonly bool byWeights;

    private FragmentIndexKind(bool byWeights) => this.byWeights = byWeights;

    public static FragmentIndexKind Labels { get; } = new(byWeights: false);

    public static FragmentIndexKind Weights { get; } = new(byWeights: true);

    public override string Name => byWeights ? "pis-weights" : "pis";

    public override int Version => 3;

    public override IReadOnlyList<IndexSetting> Settings =>
        [FeatureSelection.MostEdges, FeatureSelection.LeastSupport, FeatureSelection.Ratio];

    public override FragmentClass[] Build(IndexInput input)
    {
        var store = input.Graphs;
        if (byWeights && !store.HasVertexWeights && !store.HasEdgeWeights)
            return [];
        FragmentShape[] shapes =
        [
            .. FeatureSelection.Choose(input).Select(code => new FragmentShape(code))
                .Where(shape => shape.Automorphisms.Length <= MostAutomorphisms),
        ];
        var samples = ClassesOf(shapes, MiningOptions.EvenSample(store.Count, SampledGraphs), input);
        var classes = ClassesOf(shapes, [.. Enumerable.Range(0, store.Count)], input);
        return [.. classes.Zip(samples, (fragments, sample) => fragments with { Sample = sample })];
    }

    public override void Write(FragmentClass[] index, SectionWriter writer)
    {
        writer.Write(index.Length);
        foreach (var fragments in index)
            fragments.Write(writer);
    }

    public override FragmentClass[] Read(SectionReader reader, IndexInput input) =>
        [.. Enumerable.Range(0, reader.Read<int>()).Select(_ => FragmentClass.Read(reader, input.Graphs.Count, byWeights))];

    public override long Bytes(FragmentClass[] index) => index.Sum(fragments => fragments.Bytes);

    /// <summary>The classes of some graphs, which they know by their places in <paramref name="ordinals"/>.</summary>
    private FragmentClass[] ClassesOf(FragmentShape[] shapes, int[] ordinals, IndexInput input)
    {
        var classes =
            Array.ConvertAll(shapes, shape => new FragmentClassBuilder(shape, input.Graphs, ordinals.Length, byWeights));
        var lister = new FragmentLister(shapes, input.Deadline);
        for (int place = 0; place < ordinals.Length && classes.Length > 0; place++)
            Add(input.Graphs[ordinals[place]], place, lister, classes);
        return Array.ConvertAll(classes, builder => builder.Build(input.Deadline));
    }

    /// <param name="classes">By rising number of edges.</param>
    private static void Add(GraphView graph, int ordinal, FragmentLister lister, FragmentClassBuilder[] classes)
    {
        int largest = classes[^1].Shape.Edges;
        long work = graph.VertexCount + ((graph.EdgeCount + 1L) * (40 << largest));
        int listed = lister.List(graph, largest, work) ? largest
            : lister.List(graph, FallbackEdges, work / 4) ? FallbackEdges : 0;
        for (int fragment = 0; listed > 0 && fragment < lister.Count; fragment++)
            classes[lister.ShapeOf(fragment)].Add(graph, ordinal, lister.PlacesOf(fragment));
        foreach (var builder in classes)
        {
            if (builder.Shape.Edges > listed)
                builder.LeaveOut(ordinal);
        }
    }
}
