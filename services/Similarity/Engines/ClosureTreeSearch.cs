using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>
/// C-tree's K-NN and range queries (Closure-Tree, §7): records come from the trees by rising lower bound, until that passes
/// the threshold. The <c>nbm</c> engine takes one Neighbor Biased Mapping's cost for each distance, as the paper does. The
/// <c>ctree</c> engine uses that cost only as an upper bound, to get a first threshold, and is exact.
/// </summary>
internal sealed class ClosureTreeSearch(SimilarityQuery query, bool isApproximate) : SimilaritySearch(query)
{
    /// <summary>An exact search maps this many records for each hit wanted. More would seldom lower the threshold.</summary>
    private const int MappingsForEachHit = 8;

    public override IReadOnlyList<IndexKind> Indexes => [ClosureTreeIndex.Instance];

    public override bool IsApproximate => isApproximate;

    private bool IsEdit => Query.Measure.CountsInsertions;

    protected override void Search(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        IncrementalRanking[] trees = [.. scopes.Select(TreeOf)];
        List<Candidate> candidates = [];
        long mappingsLeft = double.IsFinite(ranking.Threshold) ? 0 : (long)MappingsForEachHit * (ranking.Capacity ?? 0);
        while (trees.Min(tree => tree.NextBound) is { } bound && bound <= ranking.Threshold)
        {
            Query.Input.Deadline.Check();
            int first = candidates.Count;
            foreach (var (scope, tree) in scopes.Zip(trees).Where(pair => pair.Second.NextBound == bound))
                Take(scope, tree, ranking.Threshold, candidates);
            if (isApproximate)
            {
                ranking.Verify(candidates, NewMeasure);
                candidates.Clear();
            }
            else if (mappingsLeft > 0)
            {
                mappingsLeft -= Bound(candidates.Skip(first).Take((int)Math.Min(mappingsLeft, int.MaxValue)), ranking);
            }
        }

        Query.Input.Counters.AddNodesVisited(trees.Sum(tree => tree.NodesVisited));
        Query.Input.Counters.Add("closures_tested", trees.Sum(tree => tree.ClosuresTested));
        Query.Input.Counters.Add("closures_pruned", trees.Sum(tree => tree.ClosuresPruned));
        if (!isApproximate)
            new NearestFirst(Query, ranking).Run(candidates);
    }

    private static void Take(SegmentScope scope, IncrementalRanking tree, double threshold, List<Candidate> candidates)
    {
        int bound = tree.NextBound!.Value;
        foreach (int ordinal in tree.Take(threshold))
        {
            if (scope.Records[ordinal])
                candidates.Add(new Candidate(scope, ordinal, bound));
        }
    }

    private IncrementalRanking TreeOf(SegmentScope scope) =>
        new(scope.Index(ClosureTreeIndex.Instance), Query.PackedFor(scope.Graphs), IsEdit);

    /// <returns>How many records were mapped.</returns>
    private int Bound(IEnumerable<Candidate> candidates, Ranking ranking)
    {
        int count = 0;
        foreach (var group in candidates.GroupBy(candidate => candidate.Scope))
        {
            var measure = NewMeasure(group.Key);
            foreach (var (scope, ordinal, lower) in group)
            {
                var (upper, mapping) = measure(ordinal, ranking.Threshold);
                ranking.AddBounds(scope.Segment, ordinal, lower, upper, mapping);
                count++;
            }
        }

        return count;
    }

    private Measure NewMeasure(SegmentScope scope)
    {
        var packed = Query.PackedFor(scope.Graphs);
        var mapper = new NeighborBiasedMapping { Deadline = Query.Input.Deadline };
        return (ordinal, limit) =>
        {
            var graph = scope.Graphs[ordinal];
            var images = mapper.Map(packed, graph);
            var score = MappingScore.Of(packed, graph, images);
            int distance = IsEdit ? score.EditDistance : packed.VertexCount + packed.EdgeCount - score.Overlap;
            return distance > limit
                ? Measured.Beyond
                : new Measured(distance, Query.Input.WantsMappings ? images.ToArray() : null);
        };
    }
}
