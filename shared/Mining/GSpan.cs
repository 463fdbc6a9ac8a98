using GraphSieve.Graphs;

namespace GraphSieve.Mining;

/// <summary>
/// Frequent connected subgraphs by gSpan (Yan and Han, "gSpan: Graph-Based Substructure Pattern Mining"): a pattern is named by
/// its least DFS code and grows only along its rightmost path, so each is reached once.
/// </summary>
/// <remarks>
/// Departures, both for the sake of a budget. It finishes one size before the next, so a cut loses the largest patterns. It
/// stores no embeddings, but finds them again in each round. A graph with too many embeddings to list (a dense one, say) is
/// instead asked whether it holds each new pattern, and a pattern for which even that takes too long is dropped: a support set is
/// never a guess.
/// </remarks>
public sealed class GSpan
{
    private const int MostExtensions = 1 << 20, WorkOfAPlacing = 20, LeastWorkOfAGraph = 10_000;

    private readonly GraphStore store;
    private readonly MiningOptions options;
    private readonly Deadline deadline;
    private readonly int[] ordinals;
    private readonly CodeTree tree;
    private readonly EmbeddingWalker walker;
    private readonly LeastCode leastCode = new();
    private readonly List<FrequentPattern> patterns = [];
    private long occurrencesLeft;

    private GSpan(GraphStore store, MiningOptions options, Deadline deadline)
    {
        (this.store, this.options, this.deadline) = (store, options, deadline);
        ordinals = options.Ordinals ?? [.. Enumerable.Range(0, store.Count)];
        tree = new CodeTree(options.IgnoreVertexLabels ? 1 : store.VertexLabels.Count);
        walker = new EmbeddingWalker(tree, options.IgnoreVertexLabels, options.IgnoreEdgeLabels, deadline);
        occurrencesLeft = options.MostOccurrences;
    }

    private long WorkLeft => options.MostWork - walker.Work - (WorkOfAPlacing * leastCode.Work);

    /// <summary>What one graph may take at one go: many times its share, but never most of what is left.</summary>
    private long WorkOfAGraph => Math.Max(LeastWorkOfAGraph, WorkLeft / Math.Max(8, ordinals.Length / 32));

    /// <exception cref="OperationCanceledException">If the deadline passes. A budget that runs out is no error.</exception>
    public static MiningResult Mine(GraphStore store, MiningOptions options, Deadline deadline) =>
        new GSpan(store, options, deadline).Run();

    private MiningResult Run()
    {
        int mostEdges = Math.Min(options.MostEdges, DfsCode.MostEdges);
        var stems = LoneVertices();
        for (int edges = 1; edges <= mostEdges && stems.Count > 0; edges++)
            stems = Grow(new Frontier(stems, store.Count), Math.Max(1, options.LeastSupport(edges)));
        return new MiningResult(patterns, options.MostWork - WorkLeft, deadline);
    }

    private List<Stem> LoneVertices()
    {
        List<int>[] supports = [.. Enumerable.Range(0, tree.Roots).Select(_ => new List<int>())];
        foreach (int ordinal in ordinals)
        {
            foreach (int label in store[ordinal].Labels)
            {
                var support = supports[label & walker.VertexMask];
                if (support.Count == 0 || support[^1] != ordinal)
                    support.Add(ordinal);
            }
        }

        return [.. supports.Select((support, label) => new Stem(label, new DfsCode(label, []), [.. support], null))];
    }

    /// <summary>One round: reports the frequent patterns with one edge more than the frontier's.</summary>
    private List<Stem> Grow(Frontier frontier, int leastSupport)
    {
        var counter = new ExtensionCounter(frontier, Math.Min(MostExtensions, options.MostOccurrences));
        var unlisted = new List<int>?[frontier.Stems.Length];
        foreach (int ordinal in ordinals)
        {
            if (frontier.NodesIn(ordinal).IsEmpty)
                continue;
            if (WorkLeft <= 0 || counter.Occurrences > occurrencesLeft || patterns.Count >= options.MostPatterns)
                return [];
            if (counter.Count(store, ordinal, walker, WorkOfAGraph))
                continue;
            foreach (int node in frontier.NodesIn(ordinal))
                (unlisted[node - frontier.FirstNode] ??= []).Add(ordinal);
        }

        var chosen = ChooseLeastCodes(frontier, counter, unlisted, leastSupport);
        List<(Stem Stem, DfsEdge Edge, int[] Support)> found = [];
        foreach (var (id, seen) in chosen.Zip(counter.SupportsOf(chosen)))
        {
            var (stem, edge, _, _) = counter.Extensions[id];
            int[]? support = unlisted[stem] is { } others ? Settle(frontier.Stems[stem].Code.With(edge), seen, others) : seen;
            if (support?.Length >= leastSupport && (occurrencesLeft -= support.Length) >= 0)
                found.Add((frontier.Stems[stem], edge, support));
        }

        var bySupport = found.OrderByDescending(each => each.Support.Length);
        return [.. bySupport.Select(each => Report(each.Stem, each.Edge, each.Support))];
    }

    /// <summary>The extensions that may be frequent and are least codes, the most frequent first.</summary>
    private List<int> ChooseLeastCodes(Frontier frontier, ExtensionCounter counter, List<int>?[] unlisted, int leastSupport)
    {
        var extensions = counter.Extensions;
        List<int> chosen = [];
        foreach (int id in Enumerable.Range(0, extensions.Count)
            .Where(id => extensions[id].Graphs + (unlisted[extensions[id].Stem]?.Count ?? 0) >= leastSupport)
            .OrderByDescending(id => extensions[id].Graphs))
        {
            deadline.Check();
            bool isLeast = leastCode.IsLeast(frontier.Stems[extensions[id].Stem].Code.With(extensions[id].Edge));
            if (WorkLeft <= 0 || (isLeast && patterns.Count + chosen.Count >= options.MostPatterns))
                break;
            if (isLeast)
                chosen.Add(id);
        }

        return chosen;
    }

    /// <summary>
    /// Completes a support set by searching the graphs whose embeddings were not all listed. Null if that takes too long.
    /// </summary>
    private int[]? Settle(DfsCode code, int[] seen, List<int> unlisted)
    {
        var own = new CodeTree(code.FirstLabel + 1);
        var search = new EmbeddingWalker(own, options.IgnoreVertexLabels, options.IgnoreEdgeLabels, deadline);
        search.Select(own.Add(code));
        walker.Spend(own.Count + unlisted.Count);
        List<int> support = [.. seen];
        foreach (int ordinal in unlisted.Where(ordinal => Array.BinarySearch(seen, ordinal) < 0))
        {
            var first = new FirstEmbedding();
            long before = search.Work;
            bool exhausted = WorkLeft > 0 && search.Walk(store[ordinal], ref first, Math.Min(WorkOfAGraph, 1 << 22));
            walker.Spend((int)(search.Work - before));
            if (first.Found)
                support.Add(ordinal);
            else if (!exhausted)
                return null;
        }

        return [.. support.Order()];
    }

    private Stem Report(Stem stem, DfsEdge edge, int[] support)
    {
        var pattern = new FrequentPattern(patterns.Count, stem.Code.With(edge), stem.Pattern, support, store, options);
        patterns.Add(pattern);
        return new Stem(tree.Add(stem.Node, edge), pattern.Code, support, pattern);
    }

    private struct FirstEmbedding : IEmbeddingVisitor
    {
        public bool Found { get; private set; }

        public bool Visit(int node, EmbeddingWalker walker)
        {
            Found = true;
            return false;
        }
    }
}
