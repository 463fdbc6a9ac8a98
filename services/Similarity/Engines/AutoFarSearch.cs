using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>Far neighbours under <c>auto</c>: a record that its counts rule out as a near one needs no verifying.</summary>
internal sealed class AutoFarSearch(SimilarityQuery query) : FarSearch(query)
{
    public override IReadOnlyList<IndexKind> Indexes => [CountIndexKind.Instance];

    public override Verification Filter(SegmentScope scope)
    {
        if (Query.Beyond is not { } limit)
            return ByVerifier(scope);
        List<Candidate> mayBeNear = [];
        CountFilter.AddCandidates(Query, scope, limit, mayBeNear);
        var far = scope.Records.Clone();
        foreach (var candidate in mayBeNear)
            far.Clear(candidate.Ordinal);
        return ByVerifier(scope, far);
    }
}
