using System.Collections.Concurrent;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>Finds the most similar records, or all those from some similarity up, tile by tile.</summary>
internal sealed class TanimotoSearch(TanimotoQuery query) : DistanceSearch(BoundsOf(query.Criteria))
{
    /// <summary>Exceeds the rounding error of 1 less a similarity. The similarity itself decides a close case.</summary>
    private const double RoundingAllowance = 1e-15;

    // The similarity of each distance that the ranking was given. Subtracting from 1 would not give back its last digit.
    private readonly ConcurrentDictionary<double, double> similarities = new(concurrencyLevel: 1, capacity: 31);

    public override IReadOnlyList<IndexKind> Indexes => query.Indexes;

    public override void Run(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        var tiles = Tile.Of(scopes, query);
        double minSimilarity = query.Criteria.Parameters.MinSimilarity;
        query.Input.Crew.Run(tiles.Length, () =>
        {
            var shortlist = new Shortlist(ranking.Threshold, ranking.Capacity);
            var scorer = new TileScorer(query, shortlist);
            return place =>
            {
                var tile = tiles[place];
                shortlist.Tighten(ranking.Threshold);
                scorer.Score(tile, place + 1 < tiles.Length ? tiles[place + 1] : default);
                shortlist.Drain((ordinal, score) =>
                {
                    if (score.Similarity < minSimilarity)
                        return;
                    similarities.GetOrAdd(score.Distance, score.Similarity);
                    ranking.Add(tile.Scope.Segment, ordinal, score.Distance);
                });
                return tile.MinDistance <= shortlist.Limit;
            };
        });
    }

    public override double? Similarity(double distance) => similarities[distance];

    public override Explanation Explain(Found hit, Deadline deadline) =>
        query.Fingerprint.Explain(new Fingerprint(hit.Graph, query.Options, deadline));

    private static DistanceBounds BoundsOf(SimilarityCriteria criteria) => criteria.Parameters.HasMinSimilarity
        ? criteria.Bounds with { Within = criteria.Bounds.Within + RoundingAllowance }
        : criteria.Bounds;
}
