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

    /// <summary>The name of a field that the request sets and that only the Tanimoto measure takes, if any.</summary>
    public static string? TanimotoField(V1.CompareGraphsRequest request) => request.Tversky is not null ? "tversky"
        : request.HasFingerprintRadius ? "fingerprint_radius"
        : request.HasFingerprintBits ? "fingerprint_bits" : null;

    /// <exception cref="GraphSieveException">If a graph is refused, or time ran out and no partial answer is allowed.</exception>
    public static V1.CompareGraphsResponse Run(V1.CompareGraphsRequest request, Deadline deadline)
    {
        var measure = DistanceMeasure.Of(request.Measure, "measure", impliesTanimoto: TanimotoField(request) is not null);
        if (measure != DistanceMeasure.Tanimoto && TanimotoField(request) is { } field)
            throw new GraphSieveException(
                Fault.InvalidArgument, $"{field} is for the tanimoto measure, not {measure.Name}", field);
        var costs = measure.CostsOf(request.Costs, "costs");
        List<string> notes = [];
        LabelledGraph query = Read(request.Query, "query", notes), target = Read(request.Target, "target", notes);
        var response = costs is null
            ? measure.Compare(query, target, request, deadline)
            : MappingComparison.Run(costs, query, target, request.AllowPartial, deadline);
        foreach (var (place, note) in notes.Distinct().Index())
            response.Notes.Insert(place, note);
        return response;
    }

    private static LabelledGraph Read(V1.Query? message, string field, List<string> notes)
    {
        var (graph, remarks) = QueryMessages.Read(message, null, field);
        notes.AddRange(remarks);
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
