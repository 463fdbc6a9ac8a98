using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>The <c>auto</c> engine: bounds from counts and partitions, then the verifier, nearest first.</summary>
internal class AutoSearch(SimilarityQuery query) : SimilaritySearch(query)
{
    /// <summary>A search for the nearest few among more records than this starts on half as many.</summary>
    private const int MaxLikeliest = 1 << 17;

    public override IReadOnlyList<IndexKind> Indexes => [CountIndexKind.Instance];

    protected override void Search(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        var candidates = SettleEarly(scopes, ranking);
        if (ranking.Capacity is not null && scopes.Sum(scope => (long)scope.Records.Count()) > MaxLikeliest)
            SettleLikeliest(scopes, ranking);
        int limit = PairVerifier.LimitOf(ranking.Threshold);
        var partitions = Query.Measure.CountsVertices ? new PartitionFilter(Query.Graph, limit) : null;
        foreach (var scope in scopes.Where(scope => !scope.Records.IsEmpty))
        {
            int first = candidates.Count;
            CountFilter.AddCandidates(Query, scope, limit, candidates);
            partitions?.Narrow(scope, candidates, first);
            SettleIfMany(candidates, ranking);
        }

        if (candidates.Count > 0)
            new NearestFirst(Query, ranking).Run(candidates);
    }

    /// <summary>Takes out of the scopes the records that an index of the measure's own can decide or bound.</summary>
    /// <returns>The records taken out that still need the verifier.</returns>
    protected virtual List<Candidate> SettleEarly(IReadOnlyList<SegmentScope> scopes, Ranking ranking) => [];

    /// <summary>Keeps so many candidates of the lowest bounds, which are bytes, and returns the greatest bound kept.</summary>
    private static int KeepLowest(List<Candidate> candidates, int count)
    {
        var sizes = new int[byte.MaxValue + 1];
        candidates.ForEach(candidate => sizes[(int)candidate.LowerBound]++);
        int last = 0;
        for (; count > sizes[last]; last++)
            count -= sizes[last];
        candidates.RemoveAll(candidate => candidate.LowerBound > last || (candidate.LowerBound == last && count-- <= 0));
        return last;
    }

    /// <summary>
    /// Settles the records with the lowest bounds and takes them out of the scopes. That gives a threshold by which the others
    /// can be filtered and settled in lots, so memory does not grow with the collection.
    /// </summary>
    private void SettleLikeliest(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        List<Candidate> likeliest = [];
        int limit = PairVerifier.LimitOf(ranking.Threshold);
        foreach (var scope in scopes.TakeWhile(_ => limit >= 0))
        {
            CountFilter.AddCandidates(Query, scope, limit, likeliest);
            if (likeliest.Count > MaxLikeliest)
                limit = KeepLowest(likeliest, MaxLikeliest / 2) - 1;
        }

        likeliest.ForEach(candidate => candidate.Scope.Records.Clear(candidate.Ordinal));
        new NearestFirst(Query, ranking).Run(likeliest);
    }
}
