using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>1 less the Tanimoto or Tversky similarity of two Morgan fingerprints.</summary>
internal sealed class TanimotoMeasure() : DistanceMeasure("tanimoto")
{
    public override IEnumerable<SimilarityEngine> Engines =>
    [
        // Listing no index for auto leaves it to be built when a search first uses it.
        Engine(SearchFamily.Auto, [], usesIndex: true),
        Engine(SearchFamily.Scan, [], usesIndex: false),
        Engine("fingerprint", [FingerprintIndexKind.Instance], usesIndex: true),
    ];

    public override void Check(V1.SimilarityParameters parameters)
    {
        Refuse(parameters.HasWithinRatio, "within_ratio", Mccs);
        SimilarityCriteria.Require(!parameters.NoSharedLabels, "no_shared_labels", "cannot go with the tanimoto measure");
        foreach (var (field, distance) in new[] { ("within", parameters.Within), ("beyond", parameters.Beyond) })
        {
            SimilarityCriteria.Require(
                distance is >= 0 and <= 1, field, $"must be from 0 to 1 for the tanimoto measure, not {distance}");
        }

        Tversky.Of(parameters.Tversky, "parameters.tversky");
    }

    public override V1.CompareGraphsResponse Compare(
        LabelledGraph query, LabelledGraph target, V1.CompareGraphsRequest request, Deadline deadline)
    {
        var response = new V1.CompareGraphsResponse { Complete = true };
        var weights = Tversky.Of(request.Tversky, "tversky");
        var options = FingerprintIndexKind.OptionsOf(request);
        if (query.Atoms is null != target.Atoms is null)
        {
            (query, target) = (Fingerprint.WithoutAtoms(query), Fingerprint.WithoutAtoms(target));
            response.Notes.Add("only one of the two is a molecule, so both fingerprints are made from labels alone");
        }

        try
        {
            var first = new Fingerprint(query, options, deadline);
            var second = new Fingerprint(target, options, deadline);
            var hit = new V1.Hit();
            hit.Explain(first.Explain(second), query.Numbers, target.Numbers);
            var score = weights.Score(first.CountShared(second.Bits), first.Bits.Length, second.Bits.Length);
            (response.Similarity, response.Distance, response.Coverage) = (score.Similarity, score.Distance, hit.Coverage);
            return response;
        }
        catch (OperationCanceledException) when (!deadline.Token.IsCancellationRequested)
        {
            throw new GraphSieveException(Fault.DeadlineExceeded, "the comparison did not finish in time", "timeout_seconds");
        }
    }

    private static SimilarityEngine Engine(string name, IndexKind[] indexes, bool usesIndex) =>
        new(name, indexes, FindsFar: true, (input, criteria) =>
        {
            var query = new TanimotoQuery(input, criteria, usesIndex);
            return criteria.IsFar ? new TanimotoFarSearch(query) : new TanimotoSearch(query);
        });
}
