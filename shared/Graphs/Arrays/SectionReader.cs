using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace GraphSieve.Graphs;

/// <summary>
/// Reads what a <see cref="SectionWriter"/> wrote, from memory or from a mapped file. Every section's checksum is verified
/// before anything is read, since searches index into these arrays without checking their bounds.
/// </summary>
public sealed class SectionReader
{
    /// <summary>The most bytes to hash through one span.</summary>
    private const int MaxHashedBytes = 1 << 30;

    private const string Unreadable = "it is cut short, damaged, or of another format";

    private readonly byte[]? heap;
    private readonly SafeBuffer? mapping;
    private readonly nint start;
    private long position, end;

    /// <exception cref="InvalidDataException">If the bytes are cut short or damaged.</exception>
    public SectionReader(byte[] bytes)
    {
        (heap, end) = (bytes, bytes.Length);
        Verify();
    }

    /// <summary>Reads a mapped file. It is unmapped by the collector, once no array that was read from it is reachable.</summary>
    /// <exception cref="InvalidDataException">If the file is cut short or damaged.</exception>
    public SectionReader(SafeBuffer mapping, long length)
    {
        (this.mapping, start, end) = (mapping, mapping.DangerousGetHandle(), length);
        Verify();
    }

    public T Read<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Take<byte>(Unsafe.SizeOf<T>()).Span);

    public string ReadString() => Encoding.UTF8.GetString(Take<byte>(Read<int>()).Span);

    public string[] ReadStrings()
    {
        var texts = new string[Read<int>()];
        for (int index = 0; index < texts.Length; index++)
            texts[index] = ReadString();
        return texts;
    }

    /// <summary>The next array, where it lies.</summary>
    public ReadOnlyArray<T> ReadInPlace<T>()
        where T : unmanaged
    {
        int length = Read<int>();
        position += SectionWriter.PaddingAt(position, (long)length * Unsafe.SizeOf<T>());
        return Take<T>(length);
    }

    /// <summary>A copy of the next array on the heap, for one that is small.</summary>
    public T[] ReadArray<T>()
        where T : unmanaged => ReadInPlace<T>().Span.ToArray();

    private ReadOnlyArray<T> Take<T>(int length)
        where T : unmanaged
    {
        var items = At<T>(position, length);
        position += items.Bytes;
        return items;
    }

    private ReadOnlyArray<T> At<T>(long offset, long length)
        where T : unmanaged => offset >= 0 && length is >= 0 and <= int.MaxValue && offset + (length * Unsafe.SizeOf<T>()) <= end
        ? new ReadOnlyArray<T>(heap, mapping, start + (nint)offset, (int)length)
        : throw new InvalidDataException(Unreadable);

    private void Verify()
    {
        long tableEnd = end - Unsafe.SizeOf<SectionFooter>();
        var footer = MemoryMarshal.Read<SectionFooter>(At<byte>(tableEnd, Unsafe.SizeOf<SectionFooter>()).Span);
        long tableBytes = Math.Clamp(footer.Sections, 1, int.MaxValue) * Unsafe.SizeOf<Section>();
        var table = At<byte>(tableEnd - tableBytes, tableBytes).Span;
        if (XxHash3.HashToUInt64(table) != footer.Checksum)
            throw new InvalidDataException(Unreadable);

        end = tableEnd - tableBytes;
        var checksum = new XxHash3();
        long offset = 0;
        for (int number = 1; !table.IsEmpty; number++, table = table[Unsafe.SizeOf<Section>()..])
        {
            var section = MemoryMarshal.Read<Section>(table);
            for (checksum.Reset(); offset < section.End; offset += Math.Min(section.End - offset, MaxHashedBytes))
                checksum.Append(At<byte>(offset, Math.Min(section.End - offset, MaxHashedBytes)).Span);
            if (checksum.GetCurrentHashAsUInt64() != section.Checksum)
                throw new InvalidDataException($"its section {number} fails its checksum");
        }
    }
}
