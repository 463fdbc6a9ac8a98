using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>Far neighbours under a request's costs: the records that are not within a distance. It uses no index.</summary>
internal sealed class CostFarSearch(SimilarityQuery query, EditCosts costs, double beyond) : ContainmentSearch
{
    private readonly long limit = costs.Scale.UnitsWithin(beyond);

    public override Verification Filter(SegmentScope scope) => Verification.OneByOne(() =>
    {
        var verifier = new CostVerifier(costs, query.PackedFor(scope.Graphs), scope.Graphs, query.Input.Deadline);
        return ordinal =>
        {
            verifier.Begin(scope.Graphs[ordinal], lower: limit);
            verifier.Narrow(limit);
            return verifier.Upper > limit;
        };
    });

    public override Explanation Explain(Found hit, Deadline deadline) => new([]);
}
