using GraphSieve.Graphs;
using GraphSieve.Mining;

namespace GraphSieve.Similarity;

/// <summary>Finds all features in a graph by one walk, and which of them dominate it. One thread owns it.</summary>
internal sealed class FeatureFinder
{
    /// <summary>The arcs that a walk may examine for each edge of the graph, so that dense graphs cannot stall a build.</summary>
    private const int WorkPerEdge = 20_000;

    private readonly FeatureLattice features;
    private readonly EmbeddingWalker walker;
    private readonly ConnectivityDominance dominance = new();

    public FeatureFinder(FeatureLattice features)
    {
        (this.features, Held, Dominating) = (features, new Bitmap(features.Count), new Bitmap(features.Count));
        walker = new EmbeddingWalker(features.Tree, ignoreVertexLabels: false, ignoreEdgeLabels: false, Deadline.Never);
        for (int feature = 0; feature < features.Count; feature++)
            walker.Select(features.NodeOf(feature));
    }

    /// <summary>The features found in the last graph.</summary>
    public Bitmap Held { get; }

    /// <summary>The features with an embedding that dominates the last graph's connectivity.</summary>
    public Bitmap Dominating { get; }

    /// <returns>False if the graph has too many embeddings to list. It may then hold features that were not found.</returns>
    public bool Find(in GraphView graph, Deadline deadline)
    {
        walker.Deadline = deadline;
        Array.Clear(Held.Words);
        Array.Clear(Dominating.Words);
        dominance.Load(graph);
        var visitor = new Visitor(this);
        return walker.Walk(graph, ref visitor, graph.VertexCount + (WorkPerEdge * (graph.EdgeCount + 1L)));
    }

    private void Note(int feature)
    {
        Held.Set(feature);
        if (!Dominating[feature] && dominance.IsDominatedBy(walker.Arcs[..features.EdgesOf(feature)]))
            Dominating.Set(feature);
    }

    private readonly struct Visitor(FeatureFinder finder) : IEmbeddingVisitor
    {
        public bool Visit(int node, EmbeddingWalker walker)
        {
            finder.Note(finder.features.FeatureAt(node));
            return true;
        }
    }
}
