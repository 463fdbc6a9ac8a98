using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Indexes;

/// <summary>The <see cref="DecompositionDag"/> of a segment, which subgraph and similarity searches share.</summary>
public sealed class DecompositionIndex : IndexKind<DecompositionDag>
{
    private static readonly IndexSetting MostVertices = new("gdindex.max_vertices", 12, 1, AdjacencyCode.MostVertices);
    private static readonly IndexSetting MostMegabytes = new("gdindex.max_megabytes", 128, 0, 2048);

    private DecompositionIndex()
    {
    }

    public static DecompositionIndex Instance { get; } = new();

    public override string Name => "gdindex";

    public override int Version => 1;

    public override IReadOnlyList<IndexSetting> Settings { get; } = [MostVertices, MostMegabytes];

    public override DecompositionDag Build(IndexInput input) => DagConstruction.Of(
        input.Graphs, (int)input.Settings[MostVertices], (long)(input.Settings[MostMegabytes] * (1 << 20)), input.Deadline);

    public override void Write(DecompositionDag index, SectionWriter writer) => index.Write(writer);

    public override DecompositionDag Read(SectionReader reader, IndexInput input) => DecompositionDag.Read(reader, input.Graphs);

    public override long Bytes(DecompositionDag index) => index.Bytes;
}
