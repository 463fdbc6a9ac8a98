using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>Measures one pair by a mapping measure, and explains the result.</summary>
internal static class MappingComparison
{
    public static V1.CompareGraphsResponse Run(
        MappingMeasure measure, LabelledGraph query, LabelledGraph target, bool allowPartial, Deadline deadline)
    {
        var store = GraphStore.Of(target);
        var packed = store.Encode(query);
        var verifier = measure.NewVerifier(packed, store, deadline);
        verifier.Begin(store[0]);
        Settle(() => verifier.Settle(PairVerifier.NoLimit), allowPartial, deadline);

        var response = new V1.CompareGraphsResponse { Complete = verifier.IsSettled, Notes = { measure.NotesOn(query) } };
        if (!verifier.IsSettled)
            response.LowerBound = verifier.Lower;
        if (verifier.Mapping() is { } images)
        {
            response.Distance = verifier.Upper;
            var explanation = new Explanation(images, measure.Differences(packed, store[0], images));
            Explain(response, explanation, measure.Similarity(query, response.Distance), query, target);
        }
        else if (verifier.IsSettled)
        {
            response.Notes.Add("the query has more vertices than the target, so there is no mapping and no mismatch score");
        }

        return response;
    }

    public static V1.CompareGraphsResponse Run(
        EditCosts costs, LabelledGraph query, LabelledGraph target, bool allowPartial, Deadline deadline)
    {
        var store = GraphStore.Of(target);
        var packed = store.Encode(query);
        var verifier = new CostVerifier(costs, packed, store, deadline);
        verifier.Begin(store[0]);
        Settle(() => verifier.Narrow(CostScale.MaxUnits), allowPartial, deadline);

        var response = new V1.CompareGraphsResponse { Complete = verifier.IsSettled };
        if (!verifier.IsSettled)
            response.LowerBound = costs.Scale.ToDistance(verifier.Lower);
        if (verifier.Mapping() is { } images)
        {
            response.Distance = costs.Scale.ToDistance(verifier.Upper);
            var explanation = new Explanation(images, costs.Differences(packed, store[0], images));
            Explain(response, explanation, costs.Similarity(query, response.Distance), query, target);
        }

        return response;
    }

    private static void Explain(
        V1.CompareGraphsResponse response, Explanation explanation, double? similarity, LabelledGraph query, LabelledGraph target)
    {
        var hit = new V1.Hit();
        hit.Explain(explanation, query.Numbers, target.Numbers);
        response.Mapping.AddRange(hit.Mapping);
        response.Differences.AddRange(hit.Differences);
        if (similarity is { } score)
            response.Similarity = score;
    }

    private static void Settle(Action search, bool allowPartial, Deadline deadline)
    {
        try
        {
            search();
        }
        catch (OperationCanceledException) when (!deadline.Token.IsCancellationRequested)
        {
            if (!allowPartial)
                throw new GraphSieveException(Fault.DeadlineExceeded, "the comparison did not finish in time", "timeout_seconds");
        }
    }
}
