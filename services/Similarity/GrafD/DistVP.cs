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
            var index = scope.Index(GrafDIndexKind.Instance);
            var bounds = new TriangleBounds(index, scope.Graphs, Query.PackedFor(scope.Graphs), Query.Input.Deadline);
            foreach (int ordinal in scope.Records)
                counts[(int)Filter(scope, ordinal, bounds, ranking, candidates)]++;
        }

        foreach (var (name, count) in CounterNames.Zip(counts))
            Query.Input.Counters.Add(name, count);
        new NearestFirst(Query, ranking).Run(candidates);
    }

    private Outcome Filter(SegmentScope scope, int ordinal, TriangleBounds bounds, Ranking ranking, List<Candidate> candidates)
    {
        int limit = PairVerifier.LimitOf(ranking.Threshold), bySize = Query.Graph.EdgeCount - scope.Graphs[ordinal].EdgeCount;
        int byFirst = bounds.ByFirstRule(ordinal), bySecond = bounds.BySecondRule(ordinal), upper = bounds.ByValidation(ordinal);
        int lower = Math.Max(bySize, Math.Max(byFirst, bySecond));
        if (lower > limit)
            return bySize > limit ? Outcome.TooSmall : byFirst > limit ? Outcome.FirstRule : Outcome.SecondRule;

        bool isValidated = upper <= limit;
        if (isValidated)
            ranking.AddBounds(scope.Segment, ordinal, lower, upper);
        if (!isValidated || (ranking.NeedsDistances && lower < upper))
            candidates.Add(new Candidate(scope, ordinal, lower));
        return isValidated ? Outcome.Validated : Outcome.Open;
    }
}
