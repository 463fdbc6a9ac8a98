using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// The order of a K-NN or range query (Closure-Tree, Algorithm 4): nodes and graphs wait by a lower bound on their distance
/// from the query, and a node is opened only once nothing is nearer. One thread owns it.
/// </summary>
/// <remarks>
/// The bound is Eq. 7. An entry waits by the bound on its histogram, and a node whose turn comes goes back to wait if the bound
/// on its closure is higher. The paper drops what ties with the K-th hit; here it is kept, since a tie goes to the lesser id.
/// Bounds are small integers, so the queue is of buckets.
/// </remarks>
public sealed class IncrementalRanking
{
    private readonly Histogram histogram;
    private readonly ClosureBound closureBound;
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
        var closure = GraphClosure.Of(query);
        (histogram, closureBound) = (Histogram.OfQuery(closure), new ClosureBound(closure));
        (vertices, edges, this.countsSurplus) = (query.VertexCount, query.EdgeCount, countsSurplus);
        BucketAt(0).Nodes.AddRange([new WaitingNode(tree.Root, Surplus: null), new WaitingNode(tree.Oversized, Surplus: null)]);
    }

    /// <summary>No graph that is still to come is nearer than this. Null once all have come.</summary>
    public int? NextBound { get; private set; } = 0;

    public int NodesVisited { get; private set; }

    public int ClosuresTested { get; private set; }

    /// <summary>The nodes that their closures have put off, and that have not been opened since.</summary>
    public int ClosuresPruned { get; private set; }

    /// <summary>The graphs whose bound is <see cref="NextBound"/>, which then rises.</summary>
    /// <param name="threshold">Whatever lies beyond it is dropped for good.</param>
    public List<int> Take(double threshold)
    {
        int bound = NextBound ?? throw new InvalidOperationException("Every graph has been taken.");
        var (nodes, ordinals) = buckets[bound]!;
        for (int next = 0; next < nodes.Count; next++)
        {
            if (nodes[next].Node.Count > 0 && !PutOff(nodes[next], bound))
                Open(nodes[next].Node, bound, threshold);
        }

        buckets[bound] = null;
        NextBound = buckets.FindIndex(bound, bucket => bucket is not null) is >= 0 and int later ? later : null;
        return ordinals;
    }

    private bool PutOff(WaitingNode waiting, int current)
    {
        ClosuresPruned -= waiting.WasPutOff ? 1 : 0;
        if (waiting.Surplus is not { } surplus)
            return false;
        ClosuresTested++;
        int bound = closureBound.Unmatched(waiting.Node.Closure) + surplus;
        if (bound <= current)
            return false;
        ClosuresPruned++;
        BucketAt(bound).Nodes.Add(new WaitingNode(waiting.Node, Surplus: null, WasPutOff: true));
        return true;
    }

    private void Open(ClosureNode node, int current, double threshold)
    {
        NodesVisited++;
        for (int index = 0; index < node.Count; index++)
        {
            ref readonly var entry = ref node.Histograms[index];
            int surplus = countsSurplus ? Math.Max(0, entry.LeastVertices - vertices) + Math.Max(0, entry.LeastEdges - edges) : 0;
            int bound = Math.Max(current, entry.LabelsLacking(histogram) + surplus);
            if (bound > threshold)
                continue;
            if (node.Height == 0)
                BucketAt(bound).Ordinals.Add(node.Ordinals[index]);
            else
                BucketAt(bound).Nodes.Add(new WaitingNode(node.Children[index], surplus));
        }
    }

    private Bucket BucketAt(int bound)
    {
        while (buckets.Count <= bound)
            buckets.Add(null);
        return buckets[bound] ??= new Bucket([], []);
    }

    /// <param name="Surplus">What its graphs have beyond the query's size. Null if its closure is not to be tested.</param>
    private readonly record struct WaitingNode(ClosureNode Node, int? Surplus, bool WasPutOff = false);

    private sealed record Bucket(List<WaitingNode> Nodes, List<int> Ordinals);
}
