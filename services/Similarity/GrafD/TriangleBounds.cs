using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// What GrafD's three rules say of the distance from one query q to each graph g, at their best over the features f.
/// Each is a triangle inequality, and holds only under its condition of dominance.
/// </summary>
/// <remarks>
/// Where a rule's condition is on mccs(f, q) or mccs(f, g), that common subgraph is a feature too, and gives a bound at least
/// as good as f does. So Rule 1 needs only the features that lie in g, and the other two only those that lie in q.
/// </remarks>
internal sealed class TriangleBounds
{
    private readonly GrafDIndex index;
    private readonly GraphStore graphs;
    private readonly int queryEdges, maxFeatureEdges;

    // dist(f, q) for each feature. Null if the query has too many embeddings to tell.
    private readonly byte[]? toQuery;

    // For each distance j, the graphs within j of every feature that dominates the query.
    private readonly List<Bitmap> nearAll = [];

    // For each size from the largest down, the graphs that hold a feature of the query with so many edges.
    private readonly List<(int Edges, Bitmap Graphs)> sharing = [];

    /// <param name="limit">The greatest distance that matters. Bounds on greater ones are weaker than they could be.</param>
    public TriangleBounds(GrafDIndex index, GraphStore graphs, GraphView query, int limit, Deadline deadline)
    {
        (this.index, this.graphs, queryEdges, maxFeatureEdges) = (index, graphs, query.EdgeCount, index.Features.MaxEdges);
        var (held, dominating, isComplete) = index.FeaturesIn(query, deadline);
        toQuery = isComplete ? index.Features.DistancesTo(held) : null;
        Intersect(dominating, limit, deadline);
        foreach (var ofSize in held.ToArray().GroupBy(index.Features.EdgesOf).Reverse())
        {
            if (queryEdges - ofSize.Key <= limit)
                sharing.Add((ofSize.Key, HoldersOf(ofSize)));
        }
    }

    /// <summary>Pruning Rule 1: at least dist(q, f) − dist(g, f), if mccs(g, f) dominates g.</summary>
    /// <remarks>For an f that lies in g, this is |q| − |g| + dist(f, q).</remarks>
    public int ByFirstRule(int ordinal)
    {
        int bySize = queryEdges - graphs[ordinal].EdgeCount, farthest = 0;
        if (toQuery is null || bySize + maxFeatureEdges <= 0)
            return 0;
        foreach (int feature in index.DominatorsOf(ordinal))
            farthest = Math.Max(farthest, toQuery[feature]);
        return bySize + farthest;
    }

    /// <summary>Pruning Rule 2: at least dist(f, g) − dist(f, q), if mccs(f, q) dominates q.</summary>
    public int BySecondRule(int ordinal)
    {
        int distance = nearAll.Count;
        while (distance > 0 && nearAll[distance - 1][ordinal])
            distance--;
        return distance;
    }

    /// <summary>Validation Rule 1: at most dist(q, f) + dist(f, g), if mccs(f, q) or mccs(f, g) dominates f.</summary>
    public int ByValidation(int ordinal)
    {
        foreach (var (edges, holders) in sharing)
        {
            if (holders[ordinal])
                return queryEdges - edges;
        }

        return PairVerifier.Infinite;
    }

    /// <summary>
    /// Grows one set for each feature, a distance at a time. Past the index's threshold a feature takes in the sets of its
    /// parts, and since the largest features go first, those are still at the distance before.
    /// </summary>
    private void Intersect(Bitmap dominating, int limit, Deadline deadline)
    {
        int[] largestFirst = index.Features.WithSubgraphs(dominating).ToArray();
        Array.Reverse(largestFirst);
        var within = largestFirst.ToDictionary(feature => feature, _ => new Bitmap(graphs.Count));
        for (int distance = 0; distance <= Math.Min(limit, maxFeatureEdges - 1); distance++)
        {
            var near = Bitmap.Full(graphs.Count);
            foreach (int feature in largestFirst.TakeWhile(feature => index.Features.EdgesOf(feature) > distance))
            {
                deadline.Check();
                var set = within[feature];
                if (distance < index.Levels.Length)
                {
                    index.Levels[distance].AddTo(set, feature);
                }
                else
                {
                    foreach (int part in index.Features.Smaller(feature))
                        set.Or(within[part]);
                }

                if (dominating[feature])
                    near.And(set);
            }

            near.Or(index.Unlisted);
            nearAll.Add(near);
        }
    }

    private Bitmap HoldersOf(IEnumerable<int> features)
    {
        var holders = new Bitmap(graphs.Count);
        foreach (int feature in features)
            index.Levels[0].AddTo(holders, feature);
        return holders;
    }
}
