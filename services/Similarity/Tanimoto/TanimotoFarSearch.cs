using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>Far neighbours by Tanimoto: what is left of a segment once the near ones are cleared.</summary>
internal sealed class TanimotoFarSearch(TanimotoQuery query) : ContainmentSearch
{
    public override IReadOnlyList<IndexKind> Indexes => query.Indexes;

    public override Verification Filter(SegmentScope scope)
    {
        var near = new Shortlist(query.Criteria.Parameters.Beyond, capacity: null);
        var scorer = new TileScorer(query, near);
        foreach (var tile in Tile.Of([scope], query))
        {
            query.Input.Deadline.Check();
            scorer.Score(tile);
            near.Drain((ordinal, _) => scope.Records.Clear(ordinal));
        }

        return Verification.AllProven;
    }

    public override Explanation Explain(Found hit, Deadline deadline) => new([]);
}
