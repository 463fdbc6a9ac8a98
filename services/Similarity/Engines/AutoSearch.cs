using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>
/// The <c>auto</c> engine: bounds from counts and partitions, then the verifier, nearest first. For MCCS the subgraph
/// screen goes before them, and so does GDIndex for the mismatch score if it has been built.
/// </summary>
internal sealed class AutoSearch(SimilarityQuery query) : SimilaritySearch(query)
{
    public static IndexKind[] Kinds => [CountIndexKind.Instance, Screen.Kind];

    public override IReadOnlyList<IndexKind> Indexes => Query.Measure == DistanceMeasure.Mccs ? Kinds : [CountIndexKind.Instance];

    public override void Run(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        List<Candidate> candidates = [];
        if (Query.Measure == DistanceMeasure.Mccs)
            Sift(scopes, ranking, candidates);
        DecompositionSearch.SettleIfQuick(Query, scopes, ranking);
        int limit = PairVerifier.LimitOf(ranking.Threshold);
        var partitions = Query.Measure == DistanceMeasure.Mccs ? null : new PartitionFilter(Query.Graph, limit);
        foreach (var scope in scopes.Where(scope => !scope.Records.IsEmpty))
        {
            int first = candidates.Count;
            CountFilter.AddCandidates(Query, scope, limit, candidates);
            partitions?.Narrow(scope, candidates, first);
        }

        if (candidates.Count > 0)
            new NearestFirst(Query, ranking).Run(candidates);
    }

    /// <summary>Takes all segments through one level before the next, since the threshold may fall.</summary>
    private void Sift(IReadOnlyList<SegmentScope> scopes, Ranking ranking, List<Candidate> leftOver)
    {
        RelaxationSieve[] all = [.. scopes.Select(scope => RelaxationSieve.Open(Query, scope)).OfType<RelaxationSieve>()];
        List<RelaxationSieve> sieves = [.. all];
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
    }
}
