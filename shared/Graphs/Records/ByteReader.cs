using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace GraphSieve.Graphs;

/// <summary>Reads what <see cref="ByteWriter"/> wrote.</summary>
public ref struct ByteReader(ReadOnlySpan<byte> bytes)
{
    // Most labels are one character long, and a graph should not allocate a string for each.
    private static readonly string[] OneCharacter = [.. Enumerable.Range(0, 128).Select(code => ((char)code).ToString())];

    private readonly ReadOnlySpan<byte> bytes = bytes;
    private int position;

    /// <summary>What has not been read yet.</summary>
    public readonly ReadOnlySpan<byte> Rest => bytes[position..];

    public long ReadVarint()
    {
        long value = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = bytes[position++];
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadCount() => bytes[position] < 0x80 ? bytes[position++] : (int)ReadVarint();

    /// <summary>A count of things that each take at least a byte, so that damage cannot ask for a huge array.</summary>
    public int ReadLength()
    {
        int length = ReadCount();
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)length, (uint)(bytes.Length - position));
        return length;
    }

    public double ReadDouble() => BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));

    public ReadOnlySpan<byte> ReadUtf8() => Take(ReadCount());

    public string ReadText()
    {
        var text = ReadUtf8();
        return text is [< 128 and var code] ? OneCharacter[code] : Encoding.UTF8.GetString(text);
    }

    public PropertyValue ReadValue() => (PropertyType)ReadCount() switch
    {
        PropertyType.Text => PropertyValue.Of(ReadText()),
        PropertyType.Number => PropertyValue.Of(ReadDouble()),
        _ => PropertyValue.Of(ReadCount() != 0),
    };

    public ReadOnlySpan<byte> Take(int length)
    {
        var taken = bytes.Slice(position, length);
        position += length;
        return taken;
    }
}
