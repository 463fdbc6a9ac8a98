using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

internal sealed class GrafDIndexKind : IndexKind<GrafDIndex>
{
    private static readonly IndexSetting Threshold = new("grafd.threshold", 3, 0, FeatureDistance.MostEdges);

    private GrafDIndexKind()
    {
    }

    public static GrafDIndexKind Instance { get; } = new();

    public override string Name => "grafd";

    public override int Version => 1;

    public override IReadOnlyList<IndexSetting> Settings =>
        [FeatureSelection.Frequency, FeatureSelection.Discrimination, FeatureSelection.Edges, FeatureSelection.Count, Threshold];

    public override GrafDIndex Build(IndexInput input) =>
        GrafDIndex.Build(input.Graphs, FeatureSelection.Choose(input), (int)input.Settings[Threshold], input.Deadline);

    public override void Write(GrafDIndex index, SectionWriter writer)
    {
        GraphStore.Of(index.Features.Select(feature => feature.Unpack())).Write(writer);
        foreach (var column in index.Distances)
            writer.WriteArray(column);
    }

    public override GrafDIndex Read(SectionReader reader, IndexInput input)
    {
        var store = GraphStore.Read(reader);
        GraphView[] features =
            [.. Enumerable.Range(0, store.Count).Select(ordinal => input.Graphs.Encode(store[ordinal].Unpack()))];
        return new GrafDIndex(features, Array.ConvertAll(features, _ => reader.ReadInPlace<FeatureDistance>()));
    }

    public override long Bytes(GrafDIndex index) =>
        index.Features.Sum(feature => feature.Store.Bytes) + index.Distances.Sum(column => column.Bytes);
}
