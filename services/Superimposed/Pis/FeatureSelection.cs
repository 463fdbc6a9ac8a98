using GraphSieve.Mining;
using GraphSieve.Segments;

namespace GraphSieve.Superimposed;

/// <summary>
/// Chooses the skeletons to index, from a sample: those that are frequent and discriminative in gIndex's sense, either bare or
/// under some labelling of their edges. Bare skeletons alone would leave out the long paths, which every molecule has and whose
/// labels prune the most.
/// </summary>
internal static class FeatureSelection
{
    public static readonly IndexSetting MostEdges = new("pis.max_edges", 5, 1, FragmentShape.MostEdges);
    public static readonly IndexSetting LeastSupport = new("pis.min_support", 0.01, 0, 1);
    public static readonly IndexSetting Ratio = new("pis.discriminative_ratio", 1.5, 1, 1000);

    private const int SampledGraphs = 2000, AlwaysUpToEdges = 3;
    private const long MostWork = 60_000_000;

    public static List<DfsCode> Choose(IndexInput input)
    {
        var store = input.Graphs;
        int[] sample = MiningOptions.EvenSample(store.Count, SampledGraphs);
        int support = (int)Math.Ceiling(input.Settings[LeastSupport] * sample.Length);
        var options = new MiningOptions
        {
            LeastSupport = _ => support,
            MostEdges = (int)input.Settings[MostEdges],
            IgnoreVertexLabels = true,
            Ordinals = sample,
            MostPatterns = 5000,
            MostWork = MostWork,
        };
        var features = Discriminative(options with { IgnoreEdgeLabels = true }).Concat(Discriminative(options));
        var skeletons = features.Select(pattern => pattern.Code.Skeleton()).OfType<DfsCode>();
        return [.. skeletons.Distinct().OrderBy(code => code.EdgeCount)];

        List<FrequentPattern> Discriminative(MiningOptions mined) =>
            GSpan.Mine(store, mined, input.Deadline).Discriminative(input.Settings[Ratio], AlwaysUpToEdges);
    }
}
