using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>
/// The <c>grafd</c> engine, which is the paper's DistVP: prune, validate, then verify what is left with
/// <see cref="MccsVerifier"/>. Departures: a validated graph is verified too unless hits are only counted, since the reply
/// gives its least distance; and the bounds also order a search for the nearest few.
/// </summary>
internal sealed class DistVP(SimilarityQuery query) : SimilaritySearch(query)
{
    private static readonly string[] CounterNames =
        ["pruned_by_size", "pruned_by_rule_1", "pruned_by_rule_2", "validated", "left_to_verify"];

    private enum Outcome
    {
        TooSmall,
        FirstRule,
        SecondRule,
        Validated,
        Open,
    }

    public override IReadOnlyList<IndexKind> Indexes => [GrafDIndexKind.Instance];

    protected override void Search(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        List<Candidate> candidates = [];
        var counts = new int[CounterNames.Length];
        foreach (var scope in scopes)
        {
            var bounds = new TriangleBounds(
                scope.Index(GrafDIndexKind.Instance), scope.Graphs, Query.PackedFor(scope.Graphs),
                PairVerifier.LimitOf(ranking.Threshold), Query.Input.Deadline);
            foreach (int ordinal in scope.Records)
                counts[(int)Filter(scope, ordinal, bounds, ranking, candidates)]++;
            SettleIfMany(candidates, ranking);
        }

        foreach (var (name, count) in CounterNames.Zip(counts))
            Query.Input.Counters.Add(name, count);
        new NearestFirst(Query, ranking).Run(candidates);
    }

    /// <summary>Rule 2 goes before Rule 1, since it is the cheaper and prunes far more.</summary>
    private Outcome Filter(SegmentScope scope, int ordinal, TriangleBounds bounds, Ranking ranking, List<Candidate> candidates)
    {
        int limit = PairVerifier.LimitOf(ranking.Threshold), bySize = Query.Graph.EdgeCount - scope.Graphs[ordinal].EdgeCount;
        if (bySize > limit)
            return Outcome.TooSmall;
        int bySecond = bounds.BySecondRule(ordinal);
        if (bySecond > limit)
            return Outcome.SecondRule;
        int lower = Math.Max(Math.Max(bySize, bySecond), bounds.ByFirstRule(ordinal));
        if (lower > limit)
            return Outcome.FirstRule;

        int upper = bounds.ByValidation(ordinal);
        bool isValidated = upper <= limit;
        if (isValidated)
            ranking.AddBounds(scope.Segment, ordinal, lower, upper);
        if (!isValidated || (ranking.NeedsDistances && lower < upper))
            candidates.Add(new Candidate(scope, ordinal, lower));
        return isValidated ? Outcome.Validated : Outcome.Open;
    }
}
