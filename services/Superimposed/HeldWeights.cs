using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Superimposed;

/// <summary>
/// Where a collection has weights. A linear search for weights that it lacks is a mistake, not a search without hits. One shard
/// cannot tell, so it answers with a note, which the gateway passes on if every shard has it.
/// </summary>
internal sealed record HeldWeights(string Collection, bool OnVertices, bool OnEdges, bool IsShard, bool IsEmpty)
{
    private bool CanRefuse => !IsShard && !IsEmpty;

    public static HeldWeights Of(Snapshot snapshot) => new(
        snapshot.State.Name,
        snapshot.Segments.Any(part => part.Segment.Graphs.HasVertexWeights),
        snapshot.Segments.Any(part => part.Segment.Graphs.HasEdgeWeights),
        snapshot.IsShard,
        snapshot.RecordCount == 0);

    public void RequireAny()
    {
        if (CanRefuse && !OnVertices && !OnEdges)
            throw Refusal($"the linear distance compares weights, and no record of '{Collection}' has any", "parameters.linear");
    }

    public void Require(PricedQuery query, SearchInput input)
    {
        foreach (var demand in query.Demands)
        {
            if (demand.Weight is null || (demand.IsEdge ? OnEdges : OnVertices))
                continue;
            string kind = demand.IsEdge ? "edge" : "vertex";
            if (CanRefuse)
                throw Refusal($"the query has {kind} weights, and no record of '{Collection}' has any to compare", "query");
            if (IsShard)
                input.NoteAbsence($"no record of '{Collection}' has {kind} weights to compare with the query's");
        }
    }

    private static GraphSieveException Refusal(string message, string field) => new(Fault.UnsupportedQuery, message, field);
}
