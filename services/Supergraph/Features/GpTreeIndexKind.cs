using System.IO.Hashing;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Supergraph;

internal sealed class GpTreeIndexKind : IndexKind<GpTreeIndex>
{
    private GpTreeIndexKind()
    {
    }

    public static GpTreeIndexKind Instance { get; } = new();

    public override string Name => "gptree";

    public override int Version => 2;

    public override IReadOnlyList<IndexSetting> Settings => GpTreeSettings.All;

    public override bool Suits(RecordKind kind) => true;

    public override GpTreeIndex Build(IndexInput input) =>
        GpTreeIndex.Build(RecordShapes.Of(input.Segment, input.Deadline), new GpTreeSettings(input.Settings), input.Deadline);

    /// <summary>
    /// It mines again once most records came in after the last mining, and for patterns, whose tests get new numbers.
    /// </summary>
    public override GpTreeIndex Update(GpTreeIndex earlier, int[] newOrdinals, IndexInput input)
    {
        int inserted = input.Graphs.Count - newOrdinals.Count(ordinal => ordinal >= 0);
        return earlier.Shapes is PatternShapes || 2 * (earlier.Inserted + inserted) > input.Graphs.Count
            ? Build(input)
            : earlier.Update(RecordShapes.Of(input.Segment, input.Deadline), newOrdinals, input.Deadline);
    }

    public override void Write(GpTreeIndex index, SectionWriter writer)
    {
        writer.Write(Checksum(index.Shapes));
        index.Write(writer);
    }

    public override GpTreeIndex Read(SectionReader reader, IndexInput input)
    {
        var shapes = RecordShapes.Of(input.Segment, input.Deadline);
        return reader.Read<ulong>() == Checksum(shapes) ? GpTreeIndex.Read(reader, shapes, input.Deadline) : Build(input);
    }

    public override long Bytes(GpTreeIndex index) => index.Bytes;

    /// <summary>Patterns are compiled afresh from their text, and another release may number their tests otherwise.</summary>
    private static ulong Checksum(RecordShapes shapes) =>
        shapes is PatternShapes ? XxHash3.HashToUInt64(SectionWriter.ToBytes(shapes.Graphs.Write)) : 0;
}
