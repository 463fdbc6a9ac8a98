using GraphSieve.Graphs;
using GraphSieve.Mining;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>Chooses GrafD's features: frequent subgraphs that their own subgraphs do not imply.</summary>
internal static class FeatureSelection
{
    /// <summary>Features need only be typical, so an even sample of the graphs is mined, with little patience.</summary>
    private const int SampledGraphs = 1000, MostPatterns = 20_000, MostWork = 100_000_000;

    private const int TriedGraphs = 20;

    public static IndexSetting Frequency { get; } = new("grafd.frequency", 0.02, 0.001, 1);

    public static IndexSetting Discrimination { get; } = new("grafd.discrimination", 1.5, 1, 100);

    public static IndexSetting Edges { get; } = new("grafd.feature_edges", 10, 1, FeatureDistance.MostEdges);

    public static IndexSetting Count { get; } = new("grafd.features", 64, 1, 4096);

    public static IEnumerable<LabelledGraph> Choose(IndexInput input)
    {
        var (settings, graphs) = (input.Settings, input.Graphs);
        int[] sample = MiningOptions.EvenSample(graphs.Count, SampledGraphs);
        int support = (int)Math.Ceiling(settings[Frequency] * sample.Length);
        var options = new MiningOptions
        {
            Ordinals = sample,
            LeastSupport = _ => support,
            MostEdges = (int)settings[Edges],
            MostPatterns = MostPatterns,
            MostWork = MostWork,
        };

        return GSpan.Mine(graphs, options, input.Deadline).Discriminative(settings[Discrimination])
            .OrderByDescending(pattern => Worth(pattern, graphs, input.Deadline))
            .Take((int)settings[Count])
            .Select(pattern => pattern.Graph);
    }

    /// <summary>
    /// A feature prunes only for a query that holds most of it and is dominated by it, for which the sampled graphs stand
    /// in, and only at thresholds well under its size.
    /// </summary>
    private static double Worth(FrequentPattern pattern, GraphStore graphs, Deadline deadline)
    {
        deadline.Check();
        var (feature, dominance) = (graphs.Encode(pattern.Graph), new ConnectivityDominance());
        var verifier = DistanceMeasure.Mccs.NewVerifier(feature, graphs, deadline);
        double dominated = pattern.Support.Take(TriedGraphs)
            .Average(ordinal => FeatureDistance.Of(verifier, feature, graphs[ordinal], 0, dominance).DominatesGraph ? 1 : 0);
        return (dominated + 0.01) * pattern.Support.Length * Math.Pow(pattern.EdgeCount, 4);
    }
}
