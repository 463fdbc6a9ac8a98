using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>Shades by weight: ranges that hold about equally many weights, and a last shade for having none.</summary>
/// <param name="vertexBounds">The least weight of each range, then the greatest of all. Empty if no vertex has a weight.</param>
/// <param name="edgeBounds">The same for edges.</param>
internal sealed class WeightPalette(double[] vertexBounds, double[] edgeBounds) : Palette
{
    private const int Weightless = Shades - 1, SampledWeights = 20_000;

    public static WeightPalette For(GraphStore store)
    {
        var graphs = Enumerable.Range(0, store.Count).Select(ordinal => store[ordinal]);
        var ofVertices = graphs.SelectMany(graph => Enumerable.Range(0, graph.VertexCount).Select(graph.VertexWeight));
        var ofEdges = Enumerable.Range(0, store.ArcCount).Select(store[0].ArcWeight);
        return new WeightPalette(
            store.HasVertexWeights ? BoundsOf(ofVertices, store.VertexCount) : [],
            store.HasEdgeWeights ? BoundsOf(ofEdges, store.ArcCount) : []);
    }

    public static WeightPalette Read(SectionReader reader) => new(reader.ReadArray<double>(), reader.ReadArray<double>());

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(vertexBounds);
        writer.WriteArray(edgeBounds);
    }

    public int Shade(bool isEdge, double weight)
    {
        if (double.IsNaN(weight))
            return Weightless;
        int shade = 0;
        foreach (double bound in (isEdge ? edgeBounds : vertexBounds).AsSpan(1, Weightless - 1))
            shade += weight >= bound ? 1 : 0;
        return shade;
    }

    public override int CyclesOf(int edgeShade) => SmallCycles.All;

    public override (double Least, double Most) CostOf(Price price, bool isEdge, int shade)
    {
        double[] bounds = isEdge ? edgeBounds : vertexBounds;
        var (least, most) = shade == Weightless || bounds.Length == 0
            ? (double.NaN, double.NaN)
            : (bounds[shade], bounds[shade + 1]);
        return (price.OfWeights(least, most), Math.Max(price.OfWeight(least), price.OfWeight(most)));
    }

    private static double[] BoundsOf(IEnumerable<double> all, int count)
    {
        var weights = all.Where(weight => !double.IsNaN(weight));
        double[] sample = [.. weights.Where((_, index) => index % (1 + (count / SampledWeights)) == 0).Order()];
        var inner = Enumerable.Range(1, Weightless - 1).Select(shade => sample[shade * sample.Length / Weightless]);
        return sample.Length == 0 ? [] : [weights.Min(), .. inner, weights.Max()];
    }
}
