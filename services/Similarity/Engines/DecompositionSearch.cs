using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>
/// The <c>gdindex</c> engine for the mismatch score: the DAG gives the distances of the graphs that it covers. The others are
/// handed to the count index of <c>auto</c>, if that is built, and to the verifier. The nearest few are found by ranges that grow
/// until they reach the threshold.
/// </summary>
internal sealed class DecompositionSearch(SimilarityQuery query) : SimilaritySearch(query)
{
    public override IReadOnlyList<IndexKind> Indexes => [DecompositionIndex.Instance];

    /// <summary>The segment's DAG, once the reply has been told how many of the records it covers.</summary>
    public static DecompositionDag DagOf(SegmentScope scope, WorkCounters counters)
    {
        var dag = scope.Index(DecompositionIndex.Instance);
        var (covered, uncovered) = dag.Coverage(scope.Records);
        counters.Add(DecompositionDag.CoveredCounter, covered);
        counters.Add(DecompositionDag.UncoveredCounter, uncovered);
        return dag;
    }

    public static void Report(MismatchSearch search, WorkCounters counters)
    {
        counters.AddNodesVisited(search.NodesVisited);
        counters.Add("near_searches", search.NearSearches);
        counters.Add("general_searches", search.GeneralSearches);
    }

    /// <summary>
    /// For <c>auto</c>: settles and clears the covered records wherever the DAG is built and beats the verifier.
    /// </summary>
    public static void SettleIfQuick(SimilarityQuery query, IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        int size = query.Graph.VertexCount;
        if (ranking.Threshold >= size)
            return;
        var quick = scopes.Where(scope => scope.FindIndex(DecompositionIndex.Instance)?.IsQuickForNeighbours(size) == true);
        Settle(query, [.. quick.Select(scope => TakeCovered(query, scope))], ranking);
    }

    protected override void Search(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        List<Part> parts = [.. scopes.Select(scope => TakeCovered(Query, scope))];

        // The DAG's cost climbs with each step of the range, so the other graphs first get to lower the threshold.
        List<Candidate> uncovered = [];
        foreach (var scope in scopes.Where(scope => !scope.Records.IsEmpty))
            HandOver(scope, PairVerifier.LimitOf(ranking.Threshold), uncovered);
        if (uncovered.Count > 0)
            new NearestFirst(Query, ranking).Run(uncovered);
        Settle(Query, parts, ranking);
    }

    /// <summary>Moves the covered records out of the scope.</summary>
    private static Part TakeCovered(SimilarityQuery query, SegmentScope scope)
    {
        var dag = DagOf(scope, query.Input.Counters);
        var part = new Part(
            scope.Segment, scope.Records.Clone(), new MismatchSearch(dag, query.PackedFor(scope.Graphs), query.Input.Deadline));
        scope.Records.AndNot(dag.Covered);
        return part;
    }

    private static void Settle(SimilarityQuery query, List<Part> parts, Ranking ranking)
    {
        for (int range = -1; range < PairVerifier.LimitOf(ranking.Threshold) && parts.Exists(part => !part.Search.IsExhausted);)
        {
            int limit = PairVerifier.LimitOf(ranking.Threshold);
            range = ranking.Capacity is null ? limit : Math.Min(limit, range + 1 + (range / 8));
            foreach (var (segment, records, search) in parts)
            {
                var hits = search.Widen(range).FindAll(hit => records[hit.Ordinal]);
                query.Input.Counters.AddCandidates(hits.Count);
                foreach (var (ordinal, distance) in hits)
                    ranking.Add(segment, ordinal, distance);
            }
        }

        foreach (var part in parts)
            Report(part.Search, query.Input.Counters);
    }

    private void HandOver(SegmentScope scope, int limit, List<Candidate> candidates)
    {
        int records = scope.Records.Count(), before = candidates.Count;
        bool isIndexed = scope.FindIndex(CountIndexKind.Instance) is not null;
        CountFilter.AddCandidates(Query, scope, limit, candidates);
        if (!isIndexed)
            return;
        Query.Input.Counters.Add(DecompositionDag.HandedOverCounter, records);
        Query.Input.Counters.Add(DecompositionDag.PrunedByAutoCounter, records - (candidates.Count - before));
    }

    private sealed record Part(Segment Segment, Bitmap Records, MismatchSearch Search);
}
