using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>The <c>scan</c> engine: every record goes to the verifier.</summary>
internal sealed class ScanSearch(SimilarityQuery query) : SimilaritySearch(query)
{
    protected override void Search(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        List<Candidate> candidates = [];
        foreach (var scope in scopes)
        {
            foreach (int ordinal in scope.Records)
                candidates.Add(new Candidate(scope, ordinal));
            SettleIfMany(candidates, ranking);
        }

        new NearestFirst(Query, ranking).Run(candidates);
    }
}
