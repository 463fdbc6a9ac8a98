using System.Buffers.Binary;
using System.Buffers.Text;
using System.IO.Hashing;
using Google.Protobuf;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;

namespace GraphSieve.Hosting;

/// <summary>The text of every page token, of a search or of a list: a checksum and a position, in URL-safe base 64.</summary>
public static class PageToken
{
    private const int ChecksumBytes = sizeof(uint);

    public static string Write(PagePosition position)
    {
        byte[] bytes = [.. new byte[ChecksumBytes], .. position.ToByteArray()];
        BinaryPrimitives.WriteUInt32LittleEndian(bytes, Crc32.HashToUInt32(bytes.AsSpan(ChecksumBytes)));
        return Base64Url.EncodeToString(bytes);
    }

    /// <param name="fingerprint">Stands for what is being paged through. A token with another one is refused.</param>
    /// <param name="subject">What the fingerprint covers, in words for that refusal.</param>
    public static PagePosition Read(string token, ulong fingerprint, string subject, string field)
    {
        var position = Parse(token) ?? throw Invalid("is damaged");
        return position.Fingerprint == fingerprint ? position : throw Invalid($"belongs to another {subject}");

        GraphSieveException Invalid(string reason) => new(Fault.InvalidPageToken, $"the page token {reason}", field);
    }

    private static PagePosition? Parse(string token)
    {
        byte[] bytes = Base64Url.IsValid(token) ? Base64Url.DecodeFromChars(token) : [];
        if (bytes.Length < ChecksumBytes)
            return null;
        var content = bytes.AsSpan(ChecksumBytes);
        if (BinaryPrimitives.ReadUInt32LittleEndian(bytes) != Crc32.HashToUInt32(content))
            return null;
        try
        {
            return PagePosition.Parser.ParseFrom(content);
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }
}
