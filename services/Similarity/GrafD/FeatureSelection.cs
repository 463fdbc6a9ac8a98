using GraphSieve.Mining;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>Chooses GrafD's features: the frequent subgraphs that are discriminative, and all that lie in those.</summary>
internal static class FeatureSelection
{
    /// <summary>Features need only be typical, so an even sample of the graphs is mined, with little patience.</summary>
    private const int SampledGraphs = 1000, MaxWork = 400_000_000;

    /// <summary>A small segment gets fewer features, since it has less verification to save.</summary>
    private const int MaxPatterns = 40_000, MaxPatternsPerGraph = 40;

    public static IndexSetting Frequency { get; } = new("grafd.frequency", 0.01, 0.001, 1);

    public static IndexSetting Discrimination { get; } = new("grafd.discrimination", 1, 1, 100);

    public static IndexSetting Edges { get; } = new("grafd.feature_edges", 10, 1, 31);

    public static IndexSetting Count { get; } = new("grafd.features", MaxPatterns, 1, MaxPatterns);

    public static FeatureLattice Choose(IndexInput input)
    {
        var (settings, graphs) = (input.Settings, input.Graphs);
        int[] sample = MiningOptions.EvenSample(graphs.Count, SampledGraphs);

        // Every subgraph of a graph is in that one, so a frequent subgraph is in at least two.
        int support = Math.Max(2, (int)Math.Ceiling(settings[Frequency] * sample.Length));
        var options = new MiningOptions
        {
            Ordinals = sample,
            LeastSupport = _ => support,
            MostEdges = (int)settings[Edges],
            MostPatterns = Math.Min(MaxPatterns, MaxPatternsPerGraph * sample.Length),
            MostWork = MaxWork,
        };
        var mined = GSpan.Mine(graphs, options, input.Deadline);

        // A feature prunes only for a query that holds it, and only at thresholds well under its size.
        var bestFirst = mined.Discriminative(settings[Discrimination]).Where(mined.HasAllSubpatterns)
            .OrderByDescending(pattern => pattern.Support.Length * Math.Pow(pattern.EdgeCount, 4));
        HashSet<FrequentPattern> chosen = [];
        int maxFeatures = (int)settings[Count];
        foreach (var pattern in bestFirst.TakeWhile(_ => chosen.Count < maxFeatures))
            Add(pattern);
        return FeatureLattice.Of([.. mined.Patterns.Where(chosen.Contains)], mined, graphs);

        // Subgraphs go in first, so the set is closed under them wherever the limit falls.
        void Add(FrequentPattern pattern)
        {
            if (chosen.Count == maxFeatures || chosen.Contains(pattern))
                return;
            foreach (var part in mined.SubpatternsOf(pattern))
                Add(part);
            if (chosen.Count < maxFeatures)
                chosen.Add(pattern);
        }
    }
}
