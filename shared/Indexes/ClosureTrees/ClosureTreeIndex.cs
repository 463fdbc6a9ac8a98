using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Indexes;

/// <summary>The <see cref="ClosureTree"/> of a segment, which subgraph and similarity searches share.</summary>
public sealed class ClosureTreeIndex : IndexKind<ClosureTree>
{
    private static readonly IndexSetting LeastChildren = new("ctree.min_children", 20, 2, 200);
    private static readonly IndexSetting Mapping = new("ctree.mapping", 0, 0, (int)MappingMethod.CommonCore);
    private static readonly IndexSetting Level = new("ctree.level", 0, 0, 1000);
    private static readonly IndexSetting AllClosures = new("ctree.all_closures", 0, 0, 1);

    private ClosureTreeIndex()
    {
    }

    public static ClosureTreeIndex Instance { get; } = new();

    public override string Name => "ctree";

    public override int Version => 1;

    public override IReadOnlyList<IndexSetting> Settings { get; } = [LeastChildren, Mapping, Level, AllClosures];

    public override ClosureTree Build(IndexInput input) =>
        ClosureTree.Build(input.Graphs, OptionsOf(input.Settings), input.Deadline);

    public override ClosureTree Update(ClosureTree earlier, int[] newOrdinals, IndexInput input) =>
        earlier.Following(input.Graphs, newOrdinals, input.Deadline);

    public override void Write(ClosureTree index, SectionWriter writer) => index.Write(writer);

    public override ClosureTree Read(SectionReader reader, IndexInput input) =>
        ClosureTree.Read(reader, input.Graphs, OptionsOf(input.Settings));

    public override long Bytes(ClosureTree index) => index.Bytes;

    private static TreeOptions OptionsOf(IndexSettings settings) => new(
        (int)settings[LeastChildren], (MappingMethod)(int)settings[Mapping], (int)settings[Level], settings[AllClosures] != 0);
}
