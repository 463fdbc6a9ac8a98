using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Google.Protobuf;
using GraphSieve.Cluster.V1;

namespace GraphSieve.Search;

/// <summary>
/// The hits of one response, written straight from their segments as protobuf bytes. Making a message for a hit and then
/// serialising it takes longer than finding it, so a server does without where a hit is only its id and numbers.
/// </summary>
internal sealed class EncodedHits
{
    // A tag is a field's number times 8, plus 0 for a varint, 1 for a double, or 2 for bytes or a message.
    private const byte ResultTag = (AnySearchResponse.ResultFieldNumber << 3) | 2;
    private const byte HitTag = (V1.SearchResult.HitsFieldNumber << 3) | 2, IdTag = (V1.Hit.IdFieldNumber << 3) | 2;
    private const byte SequenceTag = V1.Hit.SequenceFieldNumber << 3, DistanceTag = (V1.Hit.DistanceFieldNumber << 3) | 1;
    private const byte LowerBoundTag = (V1.Hit.LowerBoundFieldNumber << 3) | 1;
    private const byte SimilarityTag = (V1.Hit.SimilarityFieldNumber << 3) | 1;

    private const int MaxBytesBesideId = 64, DoubleFieldBytes = 9;

    private byte[] bytes = [];
    private int length;

    public void Clear() => length = 0;

    /// <summary>Returns the length of the hit's id.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(in Found hit, double? similarity)
    {
        var id = hit.Segment.IdBytes(hit.Ordinal);
        ulong sequence = (ulong)hit.Segment.Sequence(hit.Ordinal);
        double? distance = double.IsNaN(hit.Distance) ? null : hit.Distance;
        int doubles = (distance is null ? 0 : 1) + (hit.LowerBound is null ? 0 : 1) + (similarity is null ? 0 : 1);
        if (bytes.Length - length < id.Length + MaxBytesBesideId)
            Array.Resize(ref bytes, (2 * bytes.Length) + (8 * (id.Length + MaxBytesBesideId)));

        var free = bytes.AsSpan(length);
        int size = 2 + SizeOf((ulong)id.Length) + id.Length + SizeOf(sequence) + (doubles * DoubleFieldBytes);
        int at = Write(free, Write(free, 0, HitTag, (ulong)size), IdTag, (ulong)id.Length);
        id.CopyTo(free[at..]);
        at = Write(free, at + id.Length, SequenceTag, sequence);
        if (doubles > 0)
        {
            at = Write(free, at, DistanceTag, distance);
            at = Write(free, at, LowerBoundTag, hit.LowerBound);
            at = Write(free, at, SimilarityTag, similarity);
        }

        length += at;
        return id.Length;
    }

    /// <summary>The bytes of a response whose result starts with these hits.</summary>
    public int SizeWith(AnySearchResponse response) => response.Result is { } result
        ? 1 + SizeOf((ulong)(length + result.CalculateSize())) + length + result.CalculateSize() + Rest(response).CalculateSize()
        : response.CalculateSize();

    /// <summary>Writes a response whose result starts with these hits, as one message that any parser reads.</summary>
    public void WriteWith(AnySearchResponse response, IBufferWriter<byte> output)
    {
        if (response.Result is { } result)
        {
            output.Advance(Write(output.GetSpan(MaxBytesBesideId), 0, ResultTag, (ulong)(length + result.CalculateSize())));
            output.Write(bytes.AsSpan(0, length));
            result.WriteTo(output);
        }

        Rest(response).WriteTo(output);
    }

    private static AnySearchResponse Rest(AnySearchResponse response) =>
        new() { QueryIndex = response.QueryIndex, Error = response.Error };

    private static int SizeOf(ulong varint) => ((int)ulong.Log2(varint) / 7) + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Write(Span<byte> free, int at, byte tag, ulong varint)
    {
        for (free[at++] = tag; varint >= 0x80; varint >>= 7)
            free[at++] = (byte)(varint | 0x80);
        free[at++] = (byte)varint;
        return at;
    }

    private static int Write(Span<byte> free, int at, byte tag, double? number)
    {
        if (number is not { } value)
            return at;
        free[at] = tag;
        BinaryPrimitives.WriteDoubleLittleEndian(free[(at + 1)..], value);
        return at + DoubleFieldBytes;
    }
}
