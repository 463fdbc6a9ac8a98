using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>What the engines of the mapping measures share: bounds, mappings and differences.</summary>
internal abstract class SimilaritySearch(SimilarityQuery query) : DistanceSearch(query.Bounds)
{
    private const int ManyCandidates = 100_000;

    protected SimilarityQuery Query => query;

    public sealed override void Run(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        try
        {
            Search(scopes, ranking);
        }
        catch (OperationCanceledException) when (query.Graph.Atoms is not null && query.Measure.AdviceOnTimeout is { } advice)
        {
            query.Input.Note(advice);
            throw;
        }
    }

    public override double? Similarity(double distance) => query.Measure.Similarity(query.Graph, distance);

    /// <summary>A hit that kept no mapping (each query vertex's image, or -1) gets one from the verifier.</summary>
    public override Explanation Explain(Found hit, Deadline deadline)
    {
        var packed = query.PackedFor(hit.Segment.Graphs);
        int[] images = hit.Mapping ?? FindMapping(packed, hit, deadline);
        return new Explanation(images, query.Measure.Differences(packed, hit.Graph, images));
    }

    /// <inheritdoc cref="DistanceSearch.Run"/>
    protected abstract void Search(IReadOnlyList<SegmentScope> scopes, Ranking ranking);

    /// <summary>
    /// Settles and empties a long list of candidates, which bounds a search's memory in a large collection. A search for the
    /// nearest few keeps its list until it has a threshold, since it must try the likeliest of all candidates first.
    /// </summary>
    protected void SettleIfMany(List<Candidate> candidates, Ranking ranking)
    {
        if ((ranking.Capacity is not null && double.IsInfinity(ranking.Threshold)) || candidates.Count < ManyCandidates)
            return;
        new NearestFirst(query, ranking).Run(candidates);
        candidates.Clear();
    }

    private int[] FindMapping(GraphView packed, Found hit, Deadline deadline)
    {
        var verifier = query.Measure.NewVerifier(packed, hit.Segment.Graphs, deadline);
        verifier.Begin(hit.Graph, lower: (int)hit.Distance);
        verifier.Narrow((int)hit.Distance);
        return verifier.Mapping() ?? throw new InvalidOperationException("No mapping gives a hit's distance.");
    }
}
