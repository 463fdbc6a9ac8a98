using GraphSieve.Graphs;
using GraphSieve.Mining;

namespace GraphSieve.Similarity;

/// <summary>
/// GrafD's features, numbered by rising size. Every connected subgraph of a feature is a feature too, so the largest subgraph
/// that a feature has in common with a graph is the largest feature beneath it that the graph holds.
/// </summary>
internal sealed class FeatureLattice
{
    private readonly int vertexLabels;
    private readonly ReadOnlyArray<Feature> features;
    private readonly ReadOnlyArray<ushort> smaller;

    private FeatureLattice(int vertexLabels, ReadOnlyArray<Feature> features, ReadOnlyArray<ushort> smaller)
    {
        (this.vertexLabels, this.features, this.smaller) = (vertexLabels, features, smaller);
        Tree = new CodeTree(vertexLabels);
        foreach (var feature in features)
            Tree.Add(feature.ParentNode, feature.LastEdge);
    }

    public int Count => features.Length;

    public int MaxEdges => Count == 0 ? 0 : EdgesOf(Count - 1);

    /// <summary>The codes of the features. Each prefix is an earlier feature, so each feature adds one node.</summary>
    public CodeTree Tree { get; }

    public long Bytes => features.Bytes + smaller.Bytes;

    /// <param name="patterns">Fewer than 65,535, in the order of mining, with all their subpatterns.</param>
    public static FeatureLattice Of(List<FrequentPattern> patterns, MiningResult mined, GraphStore graphs)
    {
        var numbers = patterns.Index().ToDictionary(each => each.Item, each => (ushort)each.Index);
        List<Feature> features = [];
        List<ushort> smaller = [];
        foreach (var pattern in patterns)
        {
            int parentNode = pattern.Parent is { } parent ? graphs.VertexLabels.Count + numbers[parent] : pattern.Code.FirstLabel;
            var parts = mined.SubpatternsOf(pattern);
            features.Add(new(parentNode, pattern.Code.Edges[^1], smaller.Count, (short)parts.Count, (short)pattern.EdgeCount));
            smaller.AddRange(parts.Select(part => numbers[part]));
        }

        return new FeatureLattice(graphs.VertexLabels.Count, features.ToArray(), smaller.ToArray());
    }

    public static FeatureLattice Read(SectionReader reader) =>
        new(reader.Read<int>(), reader.ReadInPlace<Feature>(), reader.ReadInPlace<ushort>());

    public void Write(SectionWriter writer)
    {
        writer.Write(vertexLabels);
        writer.WriteArray(features);
        writer.WriteArray(smaller);
    }

    public int EdgesOf(int feature) => features[feature].Edges;

    /// <summary>The features that lie in this one and have one edge fewer.</summary>
    public ReadOnlySpan<ushort> Smaller(int feature) =>
        smaller.AsSpan(features[feature].FirstSmaller, features[feature].SmallerCount);

    public int NodeOf(int feature) => vertexLabels + feature;

    public int FeatureAt(int node) => node - vertexLabels;

    /// <summary>The features with all that lie in them.</summary>
    public Bitmap WithSubgraphs(Bitmap some)
    {
        var all = some.Clone();
        for (int feature = Count - 1; feature >= 0; feature--)
        {
            foreach (int part in all[feature] ? Smaller(feature) : [])
                all.Set(part);
        }

        return all;
    }

    /// <summary>dist(f, g) for each feature f, given the features that g holds.</summary>
    public byte[] DistancesTo(Bitmap held)
    {
        var distances = new byte[Count];
        var parts = smaller.Span;
        int number = 0;
        foreach (var feature in features)
        {
            int nearest = feature.Edges - 1;
            foreach (int part in parts.Slice(feature.FirstSmaller, feature.SmallerCount))
                nearest = Math.Min(nearest, distances[part]);
            distances[number] = (byte)(held[number] ? 0 : nearest + 1);
            number++;
        }

        return distances;
    }

    private readonly record struct Feature(int ParentNode, DfsEdge LastEdge, int FirstSmaller, short SmallerCount, short Edges);
}
