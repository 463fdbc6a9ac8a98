using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

internal sealed class CountIndexKind : IndexKind<CountIndex>
{
    private CountIndexKind()
    {
    }

    public static CountIndexKind Instance { get; } = new();

    public override string Name => "counts";

    public override int Version => 1;

    public override CountIndex Build(IndexInput input) => CountIndex.Build(input.Graphs, input.Deadline);

    public override void Write(CountIndex index, SectionWriter writer)
    {
        foreach (var column in index.Columns)
            writer.WriteArray(column);
    }

    public override CountIndex Read(SectionReader reader, IndexInput input) =>
        new([.. Enumerable.Range(0, CountProfile.Length).Select(_ => reader.ReadInPlace<byte>())]);

    public override long Bytes(CountIndex index) => index.Columns.Sum(column => column.Bytes);
}
