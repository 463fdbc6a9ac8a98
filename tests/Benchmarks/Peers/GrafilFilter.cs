using GraphSieve.Graphs;
using GraphSieve.Mining;

namespace GraphSieve.Benchmarks;

/// <summary>
/// A filter in the manner of Grafil (Yan, Yu and Han, "Substructure Similarity Search in Graph Databases"). Deleting σ edges of
/// the query can destroy only so many embeddings of features, and a graph that lacks more than that is pruned. The test is made
/// for several groups of features: each size, each two neighbouring sizes, and the thirds of each size by selectivity.
/// </summary>
internal sealed class GrafilFilter
{
    public const double Frequency = 0.02, Discrimination = 2;

    private readonly GraphStore graphs;
    private readonly EmbeddingWalker walker;

    // By the feature's node: its edges, and its embeddings in each graph, counted once for each automorphism.
    private readonly Dictionary<int, (int Edges, int[] Counts)> features = [];

    public GrafilFilter(GraphStore graphs)
    {
        int[] sample = MiningOptions.EvenSample(graphs.Count, 1000);
        var options = new MiningOptions
        {
            Ordinals = sample,
            LeastSupport = edges => edges <= 3 ? 1 : (int)(Frequency * sample.Length),
            MostEdges = 10,
        };
        var tree = new CodeTree(graphs.VertexLabels.Count);
        foreach (var pattern in GSpan.Mine(graphs, options, Deadline.Never).Discriminative(Discrimination, keepUpToEdges: 3))
            features[tree.Add(pattern.Code)] = (pattern.EdgeCount, new int[graphs.Count]);
        (this.graphs, walker) = (graphs, new EmbeddingWalker(tree, false, false, Deadline.Never));
        foreach (int node in features.Keys)
            walker.Select(node);
        for (int ordinal = 0; ordinal < graphs.Count; ordinal++)
            Walk(graphs[ordinal], node => features[node].Counts[ordinal]++);
    }

    /// <param name="query">With the store's label ids, and at most 64 edges.</param>
    public Bitmap Candidates(GraphView query, int within)
    {
        var candidates = new Bitmap(graphs.Count);
        for (int ordinal = 0; ordinal < graphs.Count; ordinal++)
        {
            if (query.EdgeCount - graphs[ordinal].EdgeCount <= within)
                candidates.Set(ordinal);
        }

        var bySize = FeaturesOf(query).ToLookup(feature => feature.Edges);
        foreach (var group in bySize)
        {
            var thirds = group.OrderBy(feature => feature.Selectivity).Chunk((group.Count() + 2) / 3);
            foreach (QueryFeature[] chosen in thirds.Append([.. group]).Append([.. group, .. bySize[group.Key + 1]]))
            {
                int allowed = MaxDestroyed([.. chosen.SelectMany(feature => feature.Embeddings)], query.EdgeCount, within);
                foreach (int ordinal in candidates)
                {
                    if (Misses(chosen, ordinal) > allowed)
                        candidates.Clear(ordinal);
                }
            }
        }

        return candidates;
    }

    private static int Misses(QueryFeature[] features, int ordinal)
    {
        int misses = 0;
        foreach (var feature in features)
            misses += feature.MissesOf(ordinal);
        return misses;
    }

    /// <summary>The most embeddings that so many of the edges below <paramref name="end"/> touch, found exactly.</summary>
    private static int MaxDestroyed(ulong[] embeddings, int end, int deletions) => deletions == 0 || end == 0
        ? 0
        : Enumerable.Range(0, end).Max(edge =>
        {
            ulong[] left = Array.FindAll(embeddings, edges => ((edges >> edge) & 1) == 0);
            return embeddings.Length - left.Length + MaxDestroyed(left, edge, deletions - 1);
        });

    private IEnumerable<QueryFeature> FeaturesOf(GraphView query)
    {
        var edgeOfArc = new int[query.AllArcs.Length];
        foreach (var (index, edge) in query.Unpack().Edges.Index())
            edgeOfArc[query.FindArc(edge.A, edge.B)] = edgeOfArc[query.FindArc(edge.B, edge.A)] = index;
        List<(int Node, ulong Edges)> found = [];
        Walk(query, node =>
        {
            ulong edges = 0;
            foreach (int arc in walker.Arcs[..features[node].Edges])
                edges |= 1UL << edgeOfArc[arc];
            found.Add((node, edges));
        });
        return found.GroupBy(each => each.Node, each => each.Edges).Select(group =>
            new QueryFeature(features[group.Key].Edges, [.. group.Distinct()], group.Count(), features[group.Key].Counts));
    }

    private void Walk(GraphView graph, Action<int> visit)
    {
        var visitor = new Visitor(visit);
        walker.Walk(graph, ref visitor, long.MaxValue);
    }

    /// <param name="Embeddings">The distinct sets of the query's edges on which the feature lies.</param>
    /// <param name="Mappings">Those times the feature's automorphisms, as in <paramref name="Counts"/>.</param>
    private sealed record QueryFeature(int Edges, ulong[] Embeddings, int Mappings, int[] Counts)
    {
        private readonly int automorphisms = Mappings / Embeddings.Length;

        public double Selectivity => MiningOptions.EvenSample(Counts.Length, 200).Average(MissesOf);

        public int MissesOf(int ordinal) => Counts[ordinal] >= Mappings ? 0 : (Mappings - Counts[ordinal]) / automorphisms;
    }

    private readonly struct Visitor(Action<int> visit) : IEmbeddingVisitor
    {
        public bool Visit(int node, EmbeddingWalker walker)
        {
            visit(node);
            return true;
        }
    }
}
