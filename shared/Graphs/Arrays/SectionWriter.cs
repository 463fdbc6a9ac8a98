using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace GraphSieve.Graphs;

/// <summary>
/// Writes values and arrays so that a <see cref="SectionReader"/> can read the arrays in place. They are in the machine's own
/// byte order, since they go only to caches, which can be rebuilt.
/// </summary>
/// <remarks>
/// An array is its length, padding up to its alignment, and its items. A section ends after each large array. Last come each
/// section's end and checksum, then their number and a checksum of that table.
/// </remarks>
public sealed class SectionWriter(Stream stream)
{
    /// <summary>An array of at least this many bytes ends a section.</summary>
    private const int LargeArrayBytes = 1 << 16;

    private const int CacheLineBytes = 64;

    private readonly XxHash3 checksum = new();
    private readonly List<Section> sections = [];
    private long position;

    /// <summary>Everything that <paramref name="write"/> writes, as the bytes of a finished file.</summary>
    public static byte[] ToBytes(Action<SectionWriter> write)
    {
        using var bytes = new MemoryStream();
        var writer = new SectionWriter(bytes);
        write(writer);
        writer.Finish();
        return bytes.ToArray();
    }

    public void Write<T>(T value)
        where T : unmanaged => Append(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    public void Write(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Write(bytes.Length);
        Append(bytes);
    }

    public void WriteStrings(IReadOnlyCollection<string> texts)
    {
        Write(texts.Count);
        foreach (string text in texts)
            Write(text);
    }

    public void WriteArray<T>(T[] items)
        where T : unmanaged => WriteArray(new ReadOnlyArray<T>(items));

    public void WriteArray<T>(ReadOnlyArray<T> items)
        where T : unmanaged
    {
        Write(items.Length);
        Append(stackalloc byte[PaddingAt(position, items.Bytes)]);
        Append(MemoryMarshal.AsBytes(items.Span));
        if (items.Bytes >= LargeArrayBytes)
            EndSection();
    }

    /// <summary>Writes the table of sections. Nothing may follow it.</summary>
    public void Finish()
    {
        EndSection();
        var table = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(sections));
        var footer = new SectionFooter(sections.Count, XxHash3.HashToUInt64(table));
        stream.Write(table);
        stream.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<SectionFooter>(in footer)));
    }

    /// <summary>The bytes that bring an array to the start of a cache line or, if it is small, of a word.</summary>
    internal static int PaddingAt(long position, long arrayBytes) =>
        (int)(-position & ((arrayBytes >= 16 * CacheLineBytes ? CacheLineBytes : sizeof(long)) - 1));

    private void Append(ReadOnlySpan<byte> bytes)
    {
        checksum.Append(bytes);
        stream.Write(bytes);
        position += bytes.Length;
    }

    private void EndSection()
    {
        sections.Add(new Section(position, checksum.GetCurrentHashAsUInt64()));
        checksum.Reset();
    }
}

/// <summary>A run of a file's bytes, from the end of the section before it.</summary>
internal readonly record struct Section(long End, ulong Checksum);

/// <summary>The last bytes of a file: the number of its sections, and the checksum of their table.</summary>
internal readonly record struct SectionFooter(long Sections, ulong Checksum);
