using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>
/// A lower bound that ignores structure: each demand of the query gets the graph's cheapest vertices or edges for it.
/// </summary>
internal static class LabelShortage
{
    /// <summary>Past this many pairs of a demand and an element, the bound would take longer than it saves.</summary>
    private const long MostPairs = 4_000_000;

    /// <summary>The graph must have at least as many vertices and edges as the query.</summary>
    public static double LowerBound(PricedQuery query, Price[] prices, GraphView graph, Deadline deadline)
    {
        if ((long)prices.Length * (graph.VertexCount + graph.EdgeCount) > MostPairs)
            return 0;
        double bound = 0;
        foreach (var (demand, count) in query.VertexDemands.CountBy(demand => demand))
            bound += Cheapest(
                Enumerable.Range(0, graph.VertexCount).Select(vertex => prices[demand].OfVertex(graph, vertex)), count);

        // Each edge is two arcs.
        var arcs = Enumerable.Range(0, 2 * graph.EdgeCount);
        foreach (var (demand, count) in query.EdgeDemands.CountBy(demand => demand))
            bound += Cheapest(arcs.Select(arc => prices[demand].OfArc(graph, arc)), 2 * count) / 2;

        // A search adds the same costs in another order. Only a sum of whole numbers is sure to come out the same.
        return double.IsInteger(bound) && Array.TrueForAll(prices, price => price.IsWhole) ? bound : bound * (1 - 1e-10);

        double Cheapest(IEnumerable<double> costs, int count)
        {
            deadline.Check();
            return costs.Order().Take(count).Sum();
        }
    }
}
