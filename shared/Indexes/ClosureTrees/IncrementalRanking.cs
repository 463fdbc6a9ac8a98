using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// The order of a K-NN or range query (Closure-Tree, Algorithm 4): nodes and graphs wait by a lower bound on their distance
/// from the query, and a node is opened only once nothing is nearer. One thread owns it.
/// </summary>
/// <remarks>
/// The bound is Eq. 7 on a node's histogram, so it is safe and never falls on the way down. The paper drops what ties with
/// the K-th hit; here it is kept, since a tie goes to the lesser id. Bounds are small integers, so the queue is of buckets.
/// </remarks>
public sealed class IncrementalRanking
{
    private readonly Histogram histogram;
    private readonly int vertices, edges;
    private readonly bool countsSurplus;
    private readonly List<Bucket?> buckets = [];

    /// <param name="query">With the label ids of the tree's store.</param>
    /// <param name="countsSurplus">
    /// True for the edit distance, which also charges what a graph has beyond the query's size. False for the query's size less
    /// the similarity.
    /// </param>
    public IncrementalRanking(ClosureTree tree, in GraphView query, bool countsSurplus)
    {
        histogram = Histogram.OfQuery(GraphClosure.Of(query));
        (vertices, edges, this.countsSurplus) = (query.VertexCount, query.EdgeCount, countsSurplus);
        BucketAt(0).Nodes.AddRange(((ClosureNode[])[tree.Root, tree.Oversized]).Where(node => node.Count > 0));
    }

    /// <summary>No graph that is still to come is nearer than this. Null once all have come.</summary>
    public int? NextBound { get; private set; } = 0;

    public int NodesVisited { get; private set; }

    /// <summary>The graphs whose bound is <see cref="NextBound"/>, which then rises.</summary>
    /// <param name="threshold">Whatever lies beyond it is dropped for good.</param>
    public List<int> Take(double threshold)
    {
        int bound = NextBound ?? throw new InvalidOperationException("Every graph has been taken.");
        var (nodes, ordinals) = buckets[bound]!;
        for (int next = 0; next < nodes.Count; next++)
            Open(nodes[next], threshold);
        buckets[bound] = null;
        NextBound = buckets.FindIndex(bound, bucket => bucket is not null) is >= 0 and int later ? later : null;
        return ordinals;
    }

    private void Open(ClosureNode node, double threshold)
    {
        NodesVisited++;
        for (int index = 0; index < node.Count; index++)
        {
            ref readonly var entry = ref node.Histograms[index];
            int bound = entry.LabelsLacking(histogram);
            if (countsSurplus)
                bound += Math.Max(0, entry.LeastVertices - vertices) + Math.Max(0, entry.LeastEdges - edges);
            if (bound > threshold)
                continue;
            if (node.Height == 0)
                BucketAt(bound).Ordinals.Add(node.Ordinals[index]);
            else
                BucketAt(bound).Nodes.Add(node.Children[index]);
        }
    }

    private Bucket BucketAt(int bound)
    {
        while (buckets.Count <= bound)
            buckets.Add(null);
        return buckets[bound] ??= new Bucket([], []);
    }

    private sealed record Bucket(List<ClosureNode> Nodes, List<int> Ordinals);
}
