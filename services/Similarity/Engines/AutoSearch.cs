using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>The <c>auto</c> engine: bounds from counts and partitions, then the verifier, nearest first.</summary>
internal class AutoSearch(SimilarityQuery query) : SimilaritySearch(query)
{
    public override IReadOnlyList<IndexKind> Indexes => [CountIndexKind.Instance];

    protected override void Search(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        var candidates = SettleEarly(scopes, ranking);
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
}
