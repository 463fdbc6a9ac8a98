using System.Buffers;
using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// Everything in a segment's records but their graphs, as rows of bytes. Ids have an array of their own, since every
/// hit needs one; the rest of a row is read only for filters and on request.
/// </summary>
internal sealed class StoredRecords(
    byte[] ids, int[] idStarts, byte[] rows, int[] rowStarts, string[] propertyNames, SourceTexts sources)
{
    public string[] PropertyNames { get; } = propertyNames;

    public long Bytes => sources.Bytes + ids.Length + rows.Length + (4L * (idStarts.Length + rowStarts.Length));

    private SourceTexts Sources => sources;

    public ReadOnlySpan<byte> Id(int ordinal) => new(ids, idStarts[ordinal], idStarts[ordinal + 1] - idStarts[ordinal]);

    /// <summary>Reads the properties into the slots that <paramref name="slotByName"/> gives their names; -1 skips one.</summary>
    public void ReadProperties(int ordinal, int[] slotByName, PropertyValue?[] slots)
    {
        Array.Clear(slots);
        var reader = Row(ordinal);
        for (int left = reader.ReadCount(); left > 0; left--)
        {
            int slot = slotByName[reader.ReadCount()];
            if (slot >= 0)
                slots[slot] = reader.ReadValue();
            else
                reader.SkipValue();
        }
    }

    public long[]? Numbers(int ordinal)
    {
        var reader = Row(ordinal);
        ReadProperties(ref reader);
        return ReadNumbers(ref reader);
    }

    public GraphRecord Record(int ordinal, GraphView graph, RecordKind kind)
    {
        var reader = Row(ordinal);
        var properties = ReadProperties(ref reader);
        return new GraphRecord(Encoding.UTF8.GetString(Id(ordinal)), graph.Unpack(ReadNumbers(ref reader)))
        {
            Kind = kind,
            Properties = properties,
            Notation = (Notation)reader.ReadCount(),
            Source = Encoding.UTF8.GetString(sources[ordinal]),
        };
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteArray(ids);
        writer.WriteArray(idStarts);
        writer.WriteArray(rows);
        writer.WriteArray(rowStarts);
        writer.WriteStrings(PropertyNames);
        sources.Write(writer);
    }

    public static StoredRecords Read(BinaryReader reader) => new(
        reader.ReadArray<byte>(), reader.ReadArray<int>(), reader.ReadArray<byte>(), reader.ReadArray<int>(),
        reader.ReadStrings(), SourceTexts.Read(reader));

    private ByteReader Row(int ordinal) => new(rows.AsSpan(rowStarts[ordinal]..rowStarts[ordinal + 1]));

    private KeyValuePair<string, PropertyValue>[] ReadProperties(ref ByteReader reader)
    {
        var properties = new KeyValuePair<string, PropertyValue>[reader.ReadCount()];
        foreach (ref var property in properties.AsSpan())
            property = new(PropertyNames[reader.ReadCount()], reader.ReadValue());
        return properties;
    }

    private static long[]? ReadNumbers(ref ByteReader reader)
    {
        var numbers = reader.ReadCount() is > 0 and int count ? new long[count] : null;
        foreach (ref long number in numbers.AsSpan())
            number = reader.ReadVarint();
        return numbers;
    }

    public sealed class Builder
    {
        private readonly ArrayBufferWriter<byte> ids = new(), rows = new();
        private readonly List<int> idStarts = [0], rowStarts = [0];
        private readonly OrderedDictionary<string, bool> names = [];
        private readonly SourceTexts.Builder sources = new();

        public long Bytes => sources.Bytes + ids.WrittenCount + rows.WrittenCount;

        public void Add(GraphRecord record)
        {
            Encoding.UTF8.GetBytes(record.Id, ids);
            idStarts.Add(ids.WrittenCount);
            rows.WriteVarint(record.Properties.Count);
            foreach (var (name, value) in record.Properties)
            {
                names.TryAdd(name, true, out int index);
                rows.WriteVarint(index);
                rows.WriteValue(value);
            }

            rows.WriteVarint(record.Graph.Numbers?.Length ?? 0);
            foreach (long number in record.Graph.Numbers ?? [])
                rows.WriteVarint(number);
            rows.WriteVarint((int)record.Notation);
            sources.Add(record.Source);
            rowStarts.Add(rows.WrittenCount);
        }

        /// <summary>Copies a row, in which only the numbers of the properties' names change.</summary>
        public void Add(StoredRecords source, int ordinal)
        {
            ids.Write(source.Id(ordinal));
            idStarts.Add(ids.WrittenCount);
            var reader = source.Row(ordinal);
            int properties = reader.ReadCount();
            rows.WriteVarint(properties);
            for (; properties > 0; properties--)
            {
                names.TryAdd(source.PropertyNames[reader.ReadCount()], true, out int index);
                rows.WriteVarint(index);
                var value = reader.Rest;
                reader.SkipValue();
                rows.Write(value[..^reader.Rest.Length]);
            }

            rows.Write(reader.Rest);
            sources.Add(source.Sources, ordinal);
            rowStarts.Add(rows.WrittenCount);
        }

        public StoredRecords Build() => new(
            ids.WrittenSpan.ToArray(), [.. idStarts], rows.WrittenSpan.ToArray(), [.. rowStarts],
            [.. names.Keys], sources.Build());
    }
}
