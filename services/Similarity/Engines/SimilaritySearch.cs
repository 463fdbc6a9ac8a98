using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>What the engines of the mapping measures share: bounds, mappings and differences.</summary>
internal abstract class SimilaritySearch(SimilarityQuery query) : DistanceSearch(query.Bounds)
{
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

    private int[] FindMapping(GraphView packed, Found hit, Deadline deadline)
    {
        var verifier = query.Measure.NewVerifier(packed, hit.Segment.Graphs, deadline);
        verifier.Begin(hit.Graph, lower: (int)hit.Distance);
        verifier.Narrow((int)hit.Distance);
        return verifier.Mapping() ?? throw new InvalidOperationException("No mapping gives a hit's distance.");
    }
}
