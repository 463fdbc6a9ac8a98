using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>Measures one pair of graphs. It needs no collection and no server.</summary>
public static class Comparison
{
    /// <summary>The time that the request asks for, or <paramref name="fallback"/> if it sets none.</summary>
    public static TimeSpan Timeout(V1.CompareGraphsRequest request, TimeSpan fallback) => request.TimeoutSeconds switch
    {
        0 => fallback,
        > 0 => TimeSpan.FromSeconds(Math.Min(request.TimeoutSeconds, Limits.TimeoutSeconds)),
        _ => throw new GraphSieveException(
            Fault.InvalidArgument, "timeout_seconds must be a number of at least 0", "timeout_seconds"),
    };

    /// <exception cref="GraphSieveException">If a graph is refused, or time ran out and no partial answer is allowed.</exception>
    public static V1.CompareGraphsResponse Run(V1.CompareGraphsRequest request, Deadline deadline)
    {
        var measure = DistanceMeasure.Of(request.Measure, "measure");
        var response = new V1.CompareGraphsResponse();
        LabelledGraph query = Read(request.Query, "query", response), target = Read(request.Target, "target", response);
        response.Notes.AddRange(measure.NotesOn(query));

        var store = GraphStore.Of(target);
        var packed = store.Encode(query);
        var verifier = measure.NewVerifier(packed, store, deadline);
        verifier.Begin(store[0]);
        Settle(verifier, request.AllowPartial, deadline);

        response.Complete = verifier.IsSettled;
        if (!verifier.IsSettled)
            response.LowerBound = verifier.Lower;
        if (verifier.Mapping() is { } images)
        {
            var hit = new V1.Hit();
            hit.Explain(new Explanation(images, measure.Differences(packed, store[0], images)), query.Numbers, target.Numbers);
            response.Distance = verifier.Upper;
            response.Mapping.AddRange(hit.Mapping);
            response.Differences.AddRange(hit.Differences);
            if (measure.Similarity(query, verifier.Upper) is { } similarity)
                response.Similarity = similarity;
        }
        else if (verifier.IsSettled)
        {
            response.Notes.Add("the query has more vertices than the target, so there is no mapping and no mismatch score");
        }

        return response;
    }

    private static void Settle(PairVerifier verifier, bool allowPartial, Deadline deadline)
    {
        try
        {
            verifier.Settle(PairVerifier.NoLimit);
        }
        catch (OperationCanceledException) when (!deadline.Token.IsCancellationRequested)
        {
            if (!allowPartial)
                throw new GraphSieveException(Fault.DeadlineExceeded, "the comparison did not finish in time", "timeout_seconds");
        }
    }

    private static LabelledGraph Read(V1.Query? message, string field, V1.CompareGraphsResponse response)
    {
        var (graph, notes) = QueryMessages.Read(message, null, field);
        response.Notes.AddRange([.. notes.Except(response.Notes)]);
        try
        {
            return graph.RequirePlain("a comparison");
        }
        catch (GraphSieveException error)
        {
            throw new GraphSieveException(error.Fault, error.Message, field);
        }
    }
}
