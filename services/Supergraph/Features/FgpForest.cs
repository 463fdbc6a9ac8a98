using GraphSieve.Graphs;
using GraphSieve.Mining;

namespace GraphSieve.Supergraph;

/// <summary>
/// FGPForest: the features in one <see cref="GpTree"/> for each layer of the <see cref="CrGraph"/>, so that they share
/// prefixes and are still tested in an order that lets a failed one spare those below it.
/// </summary>
internal sealed class FgpForest
{
    private readonly VertexOrders orders;

    private FgpForest(RecordShapes shapes, VertexOrders orders, IEnumerable<Bitmap> layers, Deadline deadline) =>
        (this.orders, Trees) = (orders, [.. layers.Select(layer => GpTree.Build(shapes, orders, layer, deadline))]);

    /// <summary>The features, with the label ids of the records.</summary>
    public GraphStore Features => orders.Graphs;

    public GpTree[] Trees { get; }

    public long Bytes => Features.Bytes + orders.Bytes + Trees.Sum(tree => tree.Bytes);

    public static FgpForest Build(
        RecordShapes shapes, GraphStore features, CrGraph graph, GpTreeSettings settings, Deadline deadline)
    {
        int least = GpTreeSettings.Count(settings.ForestSupport, features.Count);
        var mined = GSpan.Mine(features, settings.Mining(_ => least), deadline);
        var orders = new VertexOrders(features, Bitmap.Full(features.Count));
        var prefixes = new InducedPrefixes(shapes, orders, mined, least, settings.Budget, deadline);
        var layers = graph.Layers();
        layers.ForEach(prefixes.Choose);
        return new FgpForest(shapes, orders, layers, deadline);
    }

    public static FgpForest Read(SectionReader reader, RecordShapes shapes, Deadline deadline)
    {
        var features = GraphStore.Read(reader);
        var orders = VertexOrders.Read(reader, features);
        var layers = Enumerable.Range(0, reader.Read<int>()).Select(_ => new Bitmap(features.Count, reader.ReadArray<ulong>()));
        return new FgpForest(shapes, orders, layers, deadline);
    }

    public void Write(SectionWriter writer)
    {
        Features.Write(writer);
        orders.Write(writer);
        writer.Write(Trees.Length);
        foreach (var tree in Trees)
            writer.WriteArray(tree.Members.Words);
    }

    /// <summary>The features that are known to lie in the graph that <paramref name="test"/> holds.</summary>
    public Bitmap FeaturesIn(GpTreeTest test)
    {
        var findings = Findings.None(Features.Count);
        foreach (var tree in Trees)
            test.Run(tree, null, findings);
        return findings.Hits;
    }
}
