using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// A subgraph query's way down a C-tree (Closure-Tree, Algorithm 3): a subtree is dropped if its histogram or its closure
/// cannot hold the query. The graphs that are left go to <see cref="NewTest"/>, and those that pass it are the candidates.
/// </summary>
/// <remarks>
/// The paper tests the closure of every node that passes its histogram. Here all histograms go first, which shows how many
/// graphs each closure could still save, and a closure is tested only if that is cheap beside testing those graphs, unless
/// the tree's options ask for all.
/// </remarks>
public sealed class SubgraphTraversal
{
    /// <summary>A closure is tested only if the graphs left beneath it have at least this many times its size.</summary>
    private const int Leverage = 4;

    /// <summary>Closure tests may cost what they have saved, and this fraction of the work on all graphs left.</summary>
    private const int TrialShare = 64;

    private readonly ClosureTree tree;
    private readonly Histogram histogram;
    private readonly PseudoQuery query;
    private readonly Deadline deadline;

    // What passed the histograms: the graphs, and the nodes in preorder, each with its run of those graphs.
    private readonly List<int> ordinals = [];
    private readonly List<(ClosureNode Node, int Start, int End)> nodes = [];

    public SubgraphTraversal(ClosureTree tree, QueryGraph query, Deadline deadline)
    {
        var closure = GraphClosure.Of(query, tree.Graphs);
        (this.tree, this.deadline) = (tree, deadline);
        (histogram, this.query) = (Histogram.OfQuery(closure), new PseudoQuery(closure));
    }

    /// <summary>The nodes whose entries were read.</summary>
    public int NodesVisited => nodes.Count;

    public int ClosuresTested { get; private set; }

    public int ClosuresPruned { get; private set; }

    /// <summary>One thread's test of the graphs that <see cref="Narrow"/> leaves.</summary>
    public PseudoSubgraphIsomorphism NewTest() => new(query, tree.Options.Level, deadline);

    /// <summary>Clears the records that the tree rules out. It is called once.</summary>
    public void Narrow(Bitmap records)
    {
        Collect(tree.Root, records);
        var test = NewTest();
        var reached = new Bitmap(records.Length);
        double meanSize = (double)(tree.Graphs.VertexCount + tree.Graphs.ArcCount) / records.Length;
        double allowance = meanSize * ordinals.Count / TrialShare;
        int next = 0;
        foreach (var (node, start, end) in nodes)
        {
            double cost = node.Closure.VertexCount + node.Closure.AllArcs.Length, saving = meanSize * (end - start);
            bool isWanted = tree.Options.TestsAllClosures ? start < end : saving >= Leverage * cost && allowance >= cost;
            if (start < next || !isWanted)
                continue;
            ClosuresTested++;
            allowance -= cost;
            if (test.Holds(node.Closure))
                continue;
            allowance += saving;
            ClosuresPruned++;
            for (; next < start; next++)
                reached.Set(ordinals[next]);
            next = end;
        }

        Collect(tree.Oversized, records);
        for (; next < ordinals.Count; next++)
            reached.Set(ordinals[next]);
        records.And(reached);
    }

    private void Collect(ClosureNode node, Bitmap records)
    {
        if (node.Count == 0)
            return;
        var (place, start) = (nodes.Count, ordinals.Count);
        var histograms = node.Histograms.Span;
        nodes.Add(default);
        for (int index = 0; index < histograms.Length; index++)
        {
            if (!histograms[index].Covers(histogram))
                continue;
            if (node.Height > 0)
                Collect(node.Children[index], records);
            else if (records[node.Ordinals[index]])
                ordinals.Add(node.Ordinals[index]);
        }

        nodes[place] = (node, start, ordinals.Count);
    }
}
