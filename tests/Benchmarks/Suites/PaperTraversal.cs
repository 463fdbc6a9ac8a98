using GraphSieve.Graphs;
using GraphSieve.Indexes;

namespace GraphSieve.Benchmarks;

/// <summary>
/// Algorithm 3 of "Closure-Tree" to the letter, with only labels in its histograms and every closure tested. Over all its
/// queries it counts what the cost model of §6.3 speaks of.
/// </summary>
internal sealed class PaperTraversal(ClosureTree tree)
{
    // For each depth: the children examined, those that passed the histogram test, and those that then passed the pseudo test.
    private readonly double[] examined = new double[tree.Root.Height + 1];
    private readonly double[] visited = new double[tree.Root.Height + 1], passed = new double[tree.Root.Height + 1];
    private int queries;

    /// <summary>Counted as Eq. 11 counts: the root, whatever passes its histogram, and each candidate once more.</summary>
    public double AccessRatio => (queries + visited.Sum() + passed[^1]) / queries / tree.Graphs.Count;

    public void Run(QueryGraph query)
    {
        var closure = GraphClosure.Of(query, tree.Graphs);
        Visit(tree.Root, Histogram.OfQuery(closure), new PseudoSubgraphIsomorphism(new PseudoQuery(closure), 0, Deadline.Never));
        queries++;
    }

    /// <summary>
    /// Eq. 12, with the three constants of Eq. 13 fitted to this run by least squares on logarithms. Each depth has its true
    /// fan-out, since the root's is not that of the others.
    /// </summary>
    public double EstimatedAccessRatio()
    {
        double[] x = LogShares(visited), y = LogShares(passed);
        double[] offsets = [.. x.Select((_, depth) => depth - ((x.Length - 1) / 2.0))];
        double slope = offsets.Select((offset, depth) => offset * (x[depth] + y[depth])).Sum()
            / offsets.Sum(offset => 2 * offset * offset);
        double total = 1, parents = 1;
        for (int depth = 0; depth < x.Length; depth++)
        {
            double fanOut = examined[depth] / (depth == 0 ? queries : passed[depth - 1]);
            total += parents * fanOut * Math.Exp(x.Average() + (slope * offsets[depth]));
            parents *= fanOut * Math.Exp(y.Average() + (slope * offsets[depth]));
        }

        return (total + parents) / tree.Graphs.Count;
    }

    private double[] LogShares(double[] counts) => [.. counts.Zip(examined, (count, all) => Math.Log(count / all))];

    private void Visit(ClosureNode node, Histogram histogram, PseudoSubgraphIsomorphism test)
    {
        int depth = tree.Root.Height - node.Height;
        examined[depth] += node.Count;
        for (int index = 0; index < node.Count; index++)
        {
            if (node.Histograms[index].LabelsLacking(histogram) > 0)
                continue;
            visited[depth]++;
            if (!(node.Height == 0 ? test.Holds(tree.Graphs[node.Ordinals[index]]) : test.Holds(node.Children[index].Closure)))
                continue;
            passed[depth]++;
            if (node.Height > 0)
                Visit(node.Children[index], histogram, test);
        }
    }
}
