using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>The <c>auto</c> engine for the mismatch score, in which GDIndex goes first if it has been built.</summary>
internal sealed class AutoMismatchSearch(SimilarityQuery query) : AutoSearch(query)
{
    protected override List<Candidate> SettleEarly(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        DecompositionSearch.SettleIfQuick(Query, scopes, ranking);
        return [];
    }
}
