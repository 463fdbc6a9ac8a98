using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Supergraph;

/// <summary>
/// <c>auto</c>'s index of one segment. Small records are often hits and a screen leaves many, so they go in a tree, as far
/// as its budget reaches. Larger ones seldom are, and get only a signature, which is much less to build and to hold.
/// </summary>
internal sealed record AutoIndex(RecordShapes Shapes, GpTree Tree, SignatureScreen TreeScreen, SignatureScreen RestScreen)
{
    /// <summary>The vertices of the records that a tree takes at first.</summary>
    private const int TreeVertices = 200_000;

    /// <summary>Records that need under this many nodes a vertex are fragments of the same few things.</summary>
    private const double MuchSharing = 0.4;

    /// <summary>The tree then takes more, of up to this size, until it has about this many nodes.</summary>
    private const int FragmentVertices = 24, MostNodes = 250_000;

    public static AutoIndex Build(Segment segment, Deadline deadline, int treeVertices = TreeVertices)
    {
        var shapes = RecordShapes.Of(segment, deadline);
        var graphs = shapes.Graphs;
        if (segment.Kind == RecordKind.Pattern)
        {
            // A signature is made of labels, which a pattern need not name.
            var noScreen = SignatureScreen.Build(graphs, new Bitmap(graphs.Count), deadline);
            return new AutoIndex(shapes, Plant(shapes, Smallest(shapes, long.MaxValue), deadline), noScreen, noScreen);
        }

        var tree = Plant(shapes, Smallest(shapes, treeVertices), deadline);
        double nodesPerVertex = (double)tree.Nodes.Length / treeVertices;
        if (tree.Members.Count() < graphs.Count && nodesPerVertex < MuchSharing)
        {
            var more = Smallest(shapes, (long)(MostNodes / nodesPerVertex), FragmentVertices);
            tree = more.Count() > tree.Members.Count() ? Plant(shapes, more, deadline) : tree;
        }

        var rest = Bitmap.Full(graphs.Count);
        rest.AndNot(tree.Members);
        return new AutoIndex(
            shapes, tree, SignatureScreen.Build(graphs, tree.Members, deadline), SignatureScreen.Build(graphs, rest, deadline));
    }

    /// <summary>The smallest records that have codes, with up to <paramref name="vertices"/> in all.</summary>
    private static Bitmap Smallest(RecordShapes shapes, long vertices, int largest = GvCode.MostVertices)
    {
        var graphs = shapes.Graphs;
        var members = new Bitmap(graphs.Count);
        var coded = Enumerable.Range(0, graphs.Count).Where(shapes.HasCode);
        foreach (int ordinal in coded.OrderBy(ordinal => graphs[ordinal].VertexCount))
        {
            if (graphs[ordinal].VertexCount <= largest && (vertices -= graphs[ordinal].VertexCount) >= 0)
                members.Set(ordinal);
        }

        return members;
    }

    private static GpTree Plant(RecordShapes shapes, Bitmap members, Deadline deadline)
    {
        var orders = new VertexOrders(shapes.Graphs, members);
        new PrefixPlanner(shapes, orders, deadline).Run();
        return GpTree.Build(shapes, orders, members, deadline);
    }
}

internal sealed class AutoIndexKind : IndexKind<AutoIndex>
{
    private AutoIndexKind()
    {
    }

    public static AutoIndexKind Instance { get; } = new();

    public override string Name => "prefixes";

    public override int Version => 3;

    public override bool Suits(RecordKind kind) => true;

    public override AutoIndex Build(IndexInput input) => AutoIndex.Build(input.Segment, input.Deadline);

    /// <summary>The numbers of patterns' tests depend on how this release reads them, so their tree is not cached.</summary>
    public override void Write(AutoIndex index, SectionWriter writer)
    {
        if (index.Shapes is PatternShapes)
            return;
        index.Tree.Write(writer);
        index.TreeScreen.Write(writer);
        index.RestScreen.Write(writer);
    }

    public override AutoIndex Read(SectionReader reader, IndexInput input) => input.Segment.Kind == RecordKind.Pattern
        ? Build(input)
        : new AutoIndex(
            RecordShapes.Of(input.Segment, input.Deadline), GpTree.Read(reader, input.Graphs.Count),
            SignatureScreen.Read(reader, input.Graphs), SignatureScreen.Read(reader, input.Graphs));

    public override long Bytes(AutoIndex index) => index.Tree.Bytes + index.TreeScreen.Bytes + index.RestScreen.Bytes;
}
