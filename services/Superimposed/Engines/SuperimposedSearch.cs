using System.Globalization;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Superimposed;

/// <summary>What the engines share: verification by branch and bound, and the best superposition of a hit.</summary>
internal abstract class SuperimposedSearch(SearchInput input, PricedQuery query, DistanceBounds bounds) : DistanceSearch(bounds)
{
    private readonly Dictionary<GraphStore, (Price[] Prices, BranchAndBound Search)> explaining = [];

    protected SearchInput Input => input;

    protected PricedQuery Query => query;

    public override Explanation Explain(Found hit, Deadline deadline)
    {
        var graph = hit.Graph;
        if (!explaining.TryGetValue(graph.Store, out var tools))
        {
            var prices = Price.Of(query, graph.Store);
            explaining[graph.Store] = tools = (prices, new BranchAndBound(query, prices, deadline));
        }

        tools.Search.Deadline = deadline;
        if (!double.IsFinite(tools.Search.Measure(graph, hit.Distance, anyWillDo: true)))
            throw new InvalidOperationException("A hit has no superposition at its distance.");
        int[] images = tools.Search.Mapping();
        return new Explanation(images, [.. Differences(graph, images, tools.Prices)]);
    }

    protected static List<Candidate> Everything(IEnumerable<SegmentScope> scopes)
    {
        List<Candidate> candidates = [];
        foreach (var scope in scopes)
        {
            foreach (int ordinal in scope.Records)
                candidates.Add(new Candidate(scope, ordinal));
        }

        return candidates;
    }

    /// <summary>Verifies every record, one segment at a time, so that the list of candidates stays short.</summary>
    protected void VerifyAll(IEnumerable<SegmentScope> scopes, Ranking ranking)
    {
        foreach (var scope in scopes)
            Verify(Everything([scope]), ranking);
    }

    protected void Verify(List<Candidate> candidates, Ranking ranking) => ranking.Verify(candidates, scope =>
    {
        var search = new BranchAndBound(query, Price.Of(query, scope.Graphs), input.Deadline);
        return (ordinal, limit) => new Measured(search.Measure(scope.Graphs[ordinal], limit, anyWillDo: !ranking.NeedsDistances));
    });

    /// <summary>The places that cost something, and those whose labels count and differ at no cost.</summary>
    private IEnumerable<Difference> Differences(GraphView graph, int[] images, Price[] prices)
    {
        foreach (var (vertex, demand) in query.VertexDemands.Index())
        {
            int image = images[vertex];
            double cost = prices[demand].OfVertex(graph, image);
            string label = graph.Store.VertexLabels[graph.Label(image)];
            if (Describe(demand, label, graph.VertexWeight(image), cost) is var (wanted, found))
                yield return new Difference([vertex], [image], wanted, found, Distances.Round(cost));
        }

        foreach (var (edge, demand) in query.EdgeDemands.Index())
        {
            var (a, b, _, _) = query.Graph.Edges[edge];
            int arc = graph.FindArc(images[a], images[b]);
            double cost = prices[demand].OfArc(graph, arc);
            string label = graph.Store.EdgeLabels[graph.AllArcs[arc].Label];
            if (Describe(demand, label, graph.ArcWeight(arc), cost) is var (wanted, found))
                yield return new Difference([a, b], [images[a], images[b]], wanted, found, Distances.Round(cost));
        }
    }

    /// <summary>The two labels or, where weights are compared, the two weights. Null if there is no difference.</summary>
    private (string Wanted, string Found)? Describe(int demand, string label, double weight, double cost)
    {
        var (_, labels, _, range) = query.Demands[demand];
        if (cost == 0 && labels.Contains(label))
            return null;
        return range is var (least, most) ? (Text(Math.Clamp(weight, least, most)), Text(weight)) : (labels.ToString(), label);

        static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);
    }
}
