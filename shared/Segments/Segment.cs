using System.Collections.Concurrent;
using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// A run of a collection's records in the order of writing, each known by its ordinal from 0. The records never
/// change: a <see cref="Snapshot"/> says which are still live. Only the set of its indexes grows.
/// </summary>
/// <remarks>
/// A segment's files, and those of its indexes, stay mapped for as long as it is reachable, even once they are deleted. So
/// whoever reads its arrays keeps it alive until the reading is over, as a search does through its snapshot.
/// </remarks>
public sealed class Segment
{
    private readonly ConcurrentQueue<SectionReader> files = [];

    internal Segment(
        Guid uid, RecordKind kind, GraphStore graphs, ReadOnlyArray<long> sequences, IdTable ids, PropertyColumns properties,
        ByteRows details, SourceTexts sources)
    {
        (Uid, Kind, Graphs, Sequences, Ids) = (uid, kind, graphs, sequences, ids);
        (Properties, Details, Sources, Indexes) = (properties, details, sources, new IndexSet(this));
    }

    public Guid Uid { get; }

    public RecordKind Kind { get; }

    public GraphStore Graphs { get; }

    public IndexSet Indexes { get; }

    public int Count => Sequences.Length;

    /// <summary>The size of the records, without indexes.</summary>
    public long Bytes => Graphs.Bytes + Sequences.Bytes + Ids.Bytes + Properties.Bytes + Details.Bytes + Sources.Bytes;

    /// <summary>Whether the records are read from a file, and take none of the process's own memory.</summary>
    public bool IsMapped => Sequences.IsMapped;

    internal ReadOnlyArray<long> Sequences { get; }

    internal IdTable Ids { get; }

    internal PropertyColumns Properties { get; }

    /// <summary>For each record, as varints: its <see cref="Notation"/>, then its vertices' numbers if it has any.</summary>
    internal ByteRows Details { get; }

    internal SourceTexts Sources { get; }

    /// <summary>The values of a stored property, or null if no record has it.</summary>
    public PropertyColumn? StoredColumn(string name) => Properties.Find(name);

    /// <summary>A record's stored properties, in the order in which it was given them.</summary>
    public IReadOnlyList<KeyValuePair<string, PropertyValue>> PropertiesOf(int ordinal) => Properties.PropertiesOf(ordinal);

    /// <summary>For each name and type of a stored property, how many of the records have such a value.</summary>
    public IReadOnlyList<(string Name, PropertyType Type, int Count)> CountProperties(Bitmap records)
    {
        var counts = Properties.Count(records);
        GC.KeepAlive(this);
        return counts;
    }

    public string Id(int ordinal) => Encoding.UTF8.GetString(Ids[ordinal]);

    /// <summary>The id in UTF-8, whose byte order is the order of ids.</summary>
    public ReadOnlySpan<byte> IdBytes(int ordinal) => Ids[ordinal];

    public long Sequence(int ordinal) => Sequences[ordinal];

    /// <summary>The number of records whose sequence is at most the given one.</summary>
    public int CountThrough(long sequence) => Sequences.Span.BinarySearch(sequence) is var at && at >= 0 ? at + 1 : ~at;

    /// <summary>The ordinal of the last record with the id, or -1.</summary>
    public int Find(ReadOnlySpan<byte> id) => Ids.Find(id);

    /// <summary>Each vertex's number in the record's own text, or null if that is its index.</summary>
    public long[]? Numbers(int ordinal)
    {
        var details = new ByteReader(Details[ordinal]);
        details.ReadCount();
        var numbers = details.Rest.IsEmpty ? null : new long[Graphs[ordinal].VertexCount];
        foreach (ref long number in numbers.AsSpan())
            number = details.ReadVarint();
        return numbers;
    }

    /// <summary>The text that the record came from, which is empty for a plain graph.</summary>
    public (string Text, Notation Notation) Source(int ordinal) =>
        (Encoding.UTF8.GetString(Sources[ordinal]), (Notation)new ByteReader(Details[ordinal]).ReadCount());

    public GraphRecord Record(int ordinal)
    {
        var (text, notation) = Source(ordinal);
        return new GraphRecord(Id(ordinal), Graphs[ordinal].Unpack(Numbers(ordinal)))
        {
            Kind = Kind,
            Properties = PropertiesOf(ordinal),
            Notation = notation,
            Source = text,
        };
    }

    /// <summary>Keeps the file of an index mapped, since a search may still be reading an index that has been replaced.</summary>
    internal void KeepMapped(SectionReader file) => files.Enqueue(file);

    /// <summary>What a search reads comes first, so that it lies together on disk.</summary>
    internal void Write(SectionWriter writer)
    {
        writer.Write(Kind);
        Graphs.Write(writer);
        writer.WriteArray(Sequences);
        Ids.Write(writer);
        Properties.Write(writer);
        Details.Write(writer);
        Sources.Write(writer);
    }

    internal static Segment Read(Guid uid, SectionReader reader) => new(
        uid, reader.Read<RecordKind>(), GraphStore.Read(reader), reader.ReadInPlace<long>(), IdTable.Read(reader),
        PropertyColumns.Read(reader), ByteRows.Read(reader), SourceTexts.Read(reader));
}
