using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>The <c>auto</c> engine for MCCS, in which the subgraph screen goes before the other bounds.</summary>
internal sealed class AutoMccsSearch(SimilarityQuery query) : AutoSearch(query)
{
    public static IndexKind[] Kinds => [CountIndexKind.Instance, Screen.Kind];

    public override IReadOnlyList<IndexKind> Indexes => Kinds;

    /// <summary>Takes all segments through one level before the next, since the threshold may fall.</summary>
    protected override List<Candidate> SettleEarly(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        RelaxationSieve[] all = [.. scopes.Select(scope => RelaxationSieve.Open(Query, scope)).OfType<RelaxationSieve>()];
        List<RelaxationSieve> sieves = [.. all];
        List<Candidate> leftOver = [];
        while (sieves.Count > 0 && sieves[0].Lower <= ranking.Threshold)
        {
            var stopped = sieves.FindAll(sieve => !sieve.TrySift(ranking));
            foreach (var sieve in stopped)
            {
                sieve.AddOpen(leftOver);
                sieves.Remove(sieve);
            }
        }

        leftOver.AddRange(all.SelectMany(sieve => sieve.Deferred));
        return leftOver;
    }
}
