using System.Buffers;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>Runs of bytes of any length, end to end in one array, and known by their numbers from 0.</summary>
internal readonly struct ByteRows(ReadOnlyArray<byte> bytes, ReadOnlyArray<int> starts)
{
    public int Count => starts.Length - 1;

    public long Bytes => bytes.Bytes + starts.Bytes;

    public ReadOnlySpan<byte> this[int row] => bytes.AsSpan(starts[row]..starts[row + 1]);

    public static ByteRows Read(SectionReader reader) => new(reader.ReadInPlace<byte>(), reader.ReadInPlace<int>());

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(bytes);
        writer.WriteArray(starts);
    }

    public sealed class Builder
    {
        private readonly List<int> starts = [0];

        /// <summary>Takes the bytes of the row that <see cref="EndRow"/> will end.</summary>
        public ArrayBufferWriter<byte> Writer { get; } = new();

        public long Bytes => Writer.WrittenCount + (4L * starts.Count);

        /// <summary>Returns the row's number.</summary>
        public int EndRow()
        {
            starts.Add(Writer.WrittenCount);
            return starts.Count - 2;
        }

        /// <summary>Returns the row's number.</summary>
        public int Add(ReadOnlySpan<byte> row)
        {
            Writer.Write(row);
            return EndRow();
        }

        public ByteRows Build() => new(Writer.WrittenSpan.ToArray(), starts.ToArray());
    }
}
