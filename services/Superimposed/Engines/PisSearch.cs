using GraphSieve.Search;

namespace GraphSieve.Superimposed;

/// <summary>
/// The <c>pis</c> engine (Yan, Zhu, Han and Yu, "Searching Substructures with Superimposed Distance"): structure pruning, a
/// <see cref="PartitionFilter"/>, then branch and bound.
/// </summary>
internal sealed class PisSearch(SearchInput input, PricedQuery query, DistanceBounds bounds, PisTuning tuning)
    : TopoPruneSearch(input, query, bounds)
{
    protected override FragmentIndexKind Kind => Query.IsLinear ? FragmentIndexKind.Weights : FragmentIndexKind.Labels;

    public override void Run(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        List<List<QueryFragment>> fragments = [.. scopes.Select(PruneByStructure)];
        Input.Counters.Add("after_structure", scopes.Sum(scope => scope.Records.Count()));
        if (double.IsInfinity(ranking.Threshold))
            FindThreshold(scopes, ranking);

        List<Candidate> candidates = [];
        foreach (var scope in scopes.Where(scope => !scope.Records.IsEmpty))
        {
            var filter = new PartitionFilter(Query, scope.Graphs, ranking.Threshold, Input.Deadline);
            var partition = filter.Partition(fragments[scope.Place], scope.Records, tuning);
            candidates.AddRange(
                filter.LowerBounds(partition, scope.Records).Select(each => new Candidate(scope, each.Ordinal, each.Bound)));
            Input.Counters.AddNodesVisited(filter.NodesVisited);
            Input.Counters.Add("query_fragments", fragments[scope.Place].Count);
            Input.Counters.Add("range_queries", filter.RangeQueries.Made);
            Input.Counters.Add("range_queries_spared", filter.RangeQueries.Spared);
            Input.Counters.Add("partition_fragments", partition.Count);
        }

        Verify(candidates, ranking);
    }

    /// <summary>Range queries need a threshold, which a search for the nearest few gets by settling some records first.</summary>
    private void FindThreshold(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        var all = Everything(scopes);
        var some = all.GetRange(0, (int)Math.Min(all.Count / 8, 50L * (ranking.Capacity ?? 0)));
        foreach (var (scope, ordinal, _) in some)
            scope.Records.Clear(ordinal);
        Verify(some, ranking);
    }
}
