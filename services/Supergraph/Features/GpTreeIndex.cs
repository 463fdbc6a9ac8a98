using GraphSieve.Graphs;
using GraphSieve.Mining;

namespace GraphSieve.Supergraph;

/// <summary>The paper's structures for one segment: the records' tree, and the features that filter them.</summary>
/// <param name="Supports">For each feature, records that hold it. One that is missing is only filtered less.</param>
/// <param name="Inserted">The records that have come in since the last mining.</param>
internal sealed record GpTreeIndex(
    RecordShapes Shapes, VertexOrders Orders, GpTree Tree, FgpForest Forest, CrGraph Graph, SupportSet[] Supports, int Inserted)
{
    /// <summary>The CRGraph takes the square of this to build. The features with the most support are kept.</summary>
    private const int MostFeatures = 4096;

    /// <summary>The approximate method mines a sample in which a subgraph that is just frequent occurs this often.</summary>
    private const int SupportInSample = 20;

    private const int MinSample = 500;

    public long Bytes => Orders.Bytes + Tree.Bytes + Forest.Bytes + Supports.Sum(support => support.Bytes)
        + Graph.Children.Sum(children => 4L * children.Length);

    /// <summary>One run of the miner serves both the prefixes and the features.</summary>
    public static GpTreeIndex Build(RecordShapes shapes, GpTreeSettings settings, Deadline deadline)
    {
        var orders = NewOrders(shapes);
        int graphs = shapes.Graphs.Count;
        int forPrefixes = GpTreeSettings.Count(settings.PrefixSupport, graphs);
        int forFeatures = GpTreeSettings.Count(settings.FeatureSupport, graphs);
        var mined = Mine(orders, Math.Min(forPrefixes, forFeatures), settings, deadline);
        new InducedPrefixes(shapes, orders, mined, forPrefixes, settings.Budget, deadline).Choose(orders.Members);

        var features = SignificantFeatures
            .Select(mined, graphs, forFeatures, settings.Significance, settings.IsApproximate, deadline)
            .Take(MostFeatures).ToList();
        var store = new GraphStoreBuilder(keepLabelsOf: shapes.Graphs);
        features.ForEach(feature => store.Add(feature.Graph));
        var graph = CrGraph.Build(features.ConvertAll(feature => feature.Support), graphs, deadline);
        return new GpTreeIndex(
            shapes, orders, GpTree.Build(shapes, orders, orders.Members, deadline),
            FgpForest.Build(shapes, store.Build(), graph, settings, deadline), graph,
            [.. features.Select(feature => SupportSet.Of(feature.Support, graphs))], Inserted: 0);
    }

    public static GpTreeIndex Read(SectionReader reader, RecordShapes shapes, Deadline deadline)
    {
        var orders = VertexOrders.Read(reader, shapes.Graphs);
        var forest = FgpForest.Read(reader, shapes, deadline);
        return new GpTreeIndex(
            shapes, orders, GpTree.Read(reader, shapes.Graphs.Count), forest, CrGraph.Read(reader),
            [.. Enumerable.Range(0, forest.Features.Count).Select(_ => SupportSet.Read(reader))], reader.Read<int>());
    }

    public void Write(SectionWriter writer)
    {
        Orders.Write(writer);
        Forest.Write(writer);
        Tree.Write(writer);
        Graph.Write(writer);
        Array.ForEach(Supports, support => support.Write(writer));
        writer.Write(Inserted);
    }

    /// <summary>
    /// Insertion and deletion, with no mining. Records that stay keep their codes, so their paths are as they were, and a
    /// deleted one's own path is gone. A new one gets a code of its own and joins the support sets of the features in it.
    /// </summary>
    /// <param name="shapes">The records after the change, with the same label ids.</param>
    /// <param name="newOrdinals">Where each earlier record now is, or -1.</param>
    public GpTreeIndex Update(RecordShapes shapes, int[] newOrdinals, Deadline deadline)
    {
        var orders = NewOrders(shapes);
        var inserted = orders.Members.Clone();
        foreach (int ordinal in Orders.Members.ToArray().Where(ordinal => newOrdinals[ordinal] >= 0))
        {
            Orders.Of(ordinal).CopyTo(orders[newOrdinals[ordinal]]);
            inserted.Clear(newOrdinals[ordinal]);
        }

        var supports = Array.ConvertAll(
            Supports, support => support.Ordinals.Select(old => newOrdinals[old]).Where(now => now >= 0).ToList());
        var graph = Graph;
        foreach (int ordinal in inserted)
        {
            deadline.Check();
            RarestFirst.Complete(shapes, shapes.Graphs[ordinal], orders[ordinal], placed: 0);
            using var workspace = shapes.Rent(shapes.Graphs[ordinal].Unpack(), deadline);
            var held = Forest.FeaturesIn(workspace.Test);
            foreach (int feature in held)
                supports[feature].Add(ordinal);
            graph = graph.After(held);
        }

        return new GpTreeIndex(
            shapes, orders, GpTree.Build(shapes, orders, orders.Members, deadline), Forest, graph,
            Array.ConvertAll(supports, support => SupportSet.Of(support, shapes.Graphs.Count)), Inserted + inserted.Count());
    }

    private static MiningResult Mine(VertexOrders orders, int minSupport, GpTreeSettings settings, Deadline deadline)
    {
        var options = settings.Mining(edges => edges < SignificantFeatures.FewEdges ? 1 : minSupport) with
        {
            Ordinals = orders.Members.ToArray(),
        };
        int sampleSize = (int)Math.Max(MinSample, (long)SupportInSample * orders.Graphs.Count / minSupport);
        return settings.IsApproximate
            ? SampledMining.Mine(orders.Graphs, options, sampleSize, deadline)
            : GSpan.Mine(orders.Graphs, options, deadline);
    }

    private static VertexOrders NewOrders(RecordShapes shapes)
    {
        var members = new Bitmap(shapes.Graphs.Count);
        foreach (int ordinal in Enumerable.Range(0, members.Length).Where(shapes.HasCode))
            members.Set(ordinal);
        return new VertexOrders(shapes.Graphs, members);
    }
}
