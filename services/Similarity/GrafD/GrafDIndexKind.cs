using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

internal sealed class GrafDIndexKind : IndexKind<GrafDIndex>
{
    private static readonly IndexSetting Threshold = new("grafd.threshold", 0, 0, 31);

    private GrafDIndexKind()
    {
    }

    public static GrafDIndexKind Instance { get; } = new();

    public override string Name => "grafd";

    public override int Version => 2;

    public override IReadOnlyList<IndexSetting> Settings =>
        [FeatureSelection.Frequency, FeatureSelection.Discrimination, FeatureSelection.Edges, FeatureSelection.Count, Threshold];

    public override GrafDIndex Build(IndexInput input) =>
        GrafDIndex.Build(input.Graphs, FeatureSelection.Choose(input), (int)input.Settings[Threshold], input.Deadline);

    public override void Write(GrafDIndex index, SectionWriter writer) => index.Write(writer);

    public override GrafDIndex Read(SectionReader reader, IndexInput input) => GrafDIndex.Read(reader, input.Graphs.Count);

    public override long Bytes(GrafDIndex index) => index.Bytes;
}
