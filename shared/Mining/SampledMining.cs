using GraphSieve.Graphs;

namespace GraphSieve.Mining;

/// <summary>
/// Mines an even sample of the graphs, and then counts what it found in all of them by one walk over each, where
/// <see cref="GSpan"/> makes a walk for each size. Every pattern reported is frequent and has its exact support set, but one
/// that the sample holds too seldom is missed.
/// </summary>
public static class SampledMining
{
    /// <summary>Mines all the graphs instead if the sample would be over half of them, or if counting passes a budget.</summary>
    public static MiningResult Mine(GraphStore store, MiningOptions options, int sampleSize, Deadline deadline)
    {
        int[] ordinals = options.Ordinals ?? [.. Enumerable.Range(0, store.Count)];
        if (sampleSize > ordinals.Length / 2)
            return GSpan.Mine(store, options, deadline);

        double share = (double)sampleSize / ordinals.Length;
        var onSample = options with
        {
            Ordinals = Array.ConvertAll(MiningOptions.EvenSample(ordinals.Length, sampleSize), place => ordinals[place]),
            LeastSupport = edges => (int)Math.Round(share * options.LeastSupport(edges)),
            MostWork = (long)(share * options.MostWork),
            MostOccurrences = (int)(share * options.MostOccurrences / 2),
        };
        var proposed = GSpan.Mine(store, onSample, deadline);
        return Count(store, ordinals, proposed, options, deadline) ?? GSpan.Mine(store, options, deadline);
    }

    private static MiningResult? Count(
        GraphStore store, int[] ordinals, MiningResult proposed, MiningOptions options, Deadline deadline)
    {
        var tree = new CodeTree(options.IgnoreVertexLabels ? 1 : store.VertexLabels.Count);
        int[] nodes = [.. proposed.Patterns.Select(pattern => tree.Add(pattern.Code))];
        var walker = new EmbeddingWalker(tree, options.IgnoreVertexLabels, options.IgnoreEdgeLabels, deadline);
        Array.ForEach(nodes, walker.Select);
        var counter = new Counter(tree.Count);
        foreach (int ordinal in ordinals)
        {
            counter.Ordinal = ordinal;
            if (!walker.Walk(store[ordinal], ref counter, options.MostWork - proposed.Work - walker.Work)
                || counter.Occurrences > options.MostOccurrences)
                return null;
        }

        List<FrequentPattern> patterns = [];
        var counted = new FrequentPattern?[nodes.Length];
        var frequent = proposed.Patterns.Where(pattern => SupportOf(pattern).Count >= options.LeastSupport(pattern.EdgeCount));
        foreach (var pattern in frequent.OrderBy(pattern => pattern.EdgeCount).ThenBy(pattern => -SupportOf(pattern).Count))
        {
            var parent = pattern.Parent is null ? null : counted[pattern.Parent.Index];
            patterns.Add(new FrequentPattern(patterns.Count, pattern.Code, parent, [.. SupportOf(pattern)], store, options));
            counted[pattern.Index] = patterns[^1];
        }

        return new MiningResult(patterns, proposed.Work + walker.Work, deadline);

        List<int> SupportOf(FrequentPattern pattern) => counter.Supports[nodes[pattern.Index]];
    }

    private struct Counter(int nodes) : IEmbeddingVisitor
    {
        public List<int>[] Supports { get; } = [.. Enumerable.Range(0, nodes).Select(_ => new List<int>())];

        public int Ordinal { get; set; }

        public long Occurrences { get; private set; }

        public bool Visit(int node, EmbeddingWalker walker)
        {
            var support = Supports[node];
            if (support.Count == 0 || support[^1] != Ordinal)
            {
                support.Add(Ordinal);
                Occurrences++;
            }

            return true;
        }
    }
}
