using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>Gathers records of one kind, by rising sequence, into a <see cref="Segment"/>.</summary>
/// <param name="keepLabelsOf">A store whose label ids the segment keeps.</param>
public sealed class SegmentBuilder(GraphStore? keepLabelsOf = null)
{
    /// <summary>The most records of a segment, so that an index can hold an ordinal in 16 bits.</summary>
    public const int MostRecords = 1 << 16;

    /// <summary>Bounds the size of a segment of large records, and so the memory that building or merging one takes.</summary>
    internal const long MostBytes = 48 << 20;

    private readonly GraphStoreBuilder graphs = new(keepLabelsOf);
    private readonly ByteRows.Builder ids = new(), details = new();
    private readonly PropertyColumnsBuilder properties = new();
    private readonly SourceTexts.Builder sources = new();
    private readonly List<long> sequences = [];
    private RecordKind kind;

    public int Count => sequences.Count;

    public bool HasRoomFor(GraphRecord record) => Count < MostRecords && graphs.HasRoomFor(record.Graph)
        && graphs.Bytes + ids.Bytes + details.Bytes + properties.Bytes + sources.Bytes < MostBytes;

    public void Add(long sequence, GraphRecord record)
    {
        kind = record.Kind;
        graphs.Add(record.Graph);
        Encoding.UTF8.GetBytes(record.Id, ids.Writer);
        ids.EndRow();
        properties.Add(record.Properties);
        details.Writer.WriteVarint((int)record.Notation);
        foreach (long number in record.Graph.Numbers ?? [])
            details.Writer.WriteVarint(number);
        details.EndRow();
        sources.Add(record.Source);
        sequences.Add(sequence);
    }

    /// <summary>Copies a record of another segment.</summary>
    internal void Add(Segment source, int ordinal)
    {
        kind = source.Kind;
        graphs.Add(source.Graphs[ordinal]);
        ids.Add(source.IdBytes(ordinal));
        properties.Add(source.Properties, ordinal);
        details.Add(source.Details[ordinal]);
        sources.Add(source.Sources, ordinal);
        sequences.Add(source.Sequence(ordinal));
    }

    public Segment Build() => new(
        Guid.NewGuid(), kind, graphs.Build(), sequences.ToArray(), IdTable.Of(ids.Build()), properties.Build(), details.Build(),
        sources.Build());
}
