using System.Buffers;
using System.Text;
using System.Text.Unicode;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Turns a file's bytes into characters. A byte-order mark settles the encoding; next come the caller's word, the zero
/// bytes of UTF-16, and an XML declaration. Otherwise it is UTF-8, and each byte that cannot be is Windows-1252.
/// </summary>
internal sealed class TextDecoder
{
    /// <summary>The most characters that one <see cref="Read"/> gives.</summary>
    public const int Block = 1 << 15;

    private const int Utf8Page = 65001, Utf16Page = 1200, Utf16BigPage = 1201, Utf32Page = 12000, Utf32BigPage = 12001;

    private readonly Stream source;
    private readonly Encoding? encoding;
    private readonly Decoder? decoder;

    // A few characters of room stay free, for what a decoder held back from the block before.
    private readonly byte[] bytes = new byte[Block - 8];
    private int held;
    private bool ended;

    public TextDecoder(PeekedStream source, string declared)
    {
        this.source = source;
        var named = declared.Length == 0 ? null : Named(declared) ?? throw new GraphSieveException(
            Fault.InvalidArgument, $"'{declared}' is not an encoding; try utf-8, utf-16 or windows-1252", "encoding");
        var (page, markLength) = ByteOrderMark(source.Head);
        source.ReadExactly(bytes, 0, markLength);
        encoding = markLength > 0 ? Strict(page) : named ?? Unmarked(source.Head);
        decoder = encoding?.GetDecoder();
    }

    /// <summary>Whether some byte has been taken as Windows-1252.</summary>
    public bool Guessed { get; private set; }

    /// <summary>Fills the start of a span of at least <see cref="Block"/> characters. Returns 0 at the end.</summary>
    /// <exception cref="GraphSieveException">For bytes outside the encoding. Its line counts from this call's text.</exception>
    public int Read(Span<char> text)
    {
        int written = 0;
        while (written == 0 && !ended)
        {
            int count = source.Read(bytes.AsSpan(held));
            ended = count == 0;
            var block = bytes.AsSpan(0, held + count);
            try
            {
                written = decoder?.GetChars(block, text, flush: ended) ?? DecodeLeniently(block, text);
            }
            catch (DecoderFallbackException error)
            {
                int lines = block[..Math.Clamp(error.Index, 0, block.Length)].Count((byte)'\n');
                throw InputErrors.Malformed($"the text is not valid {encoding!.WebName}; name its encoding", lines + 1);
            }
        }

        return written;
    }

    private int DecodeLeniently(ReadOnlySpan<byte> block, Span<char> text)
    {
        int written = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(block, text[written..], out int read, out int made, false, isFinalBlock: ended);
            block = block[read..];
            written += made;
            if (status != OperationStatus.InvalidData)
                break;
            written += CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetChars(block[..1], text[written..]);
            block = block[1..];
            Guessed = true;
        }

        block.CopyTo(bytes);
        held = block.Length;
        return written;
    }

    private static (int Page, int Length) ByteOrderMark(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Utf8Page, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Utf32Page, 4),
        [0, 0, 0xFE, 0xFF, ..] => (Utf32BigPage, 4),
        [0xFF, 0xFE, ..] => (Utf16Page, 2),
        [0xFE, 0xFF, ..] => (Utf16BigPage, 2),
        _ => (0, 0),
    };

    private static Encoding? Unmarked(ReadOnlySpan<byte> head)
    {
        if (head is [> 0, 0, > 0, 0, ..] or [0, > 0, 0, > 0, ..])
            return Strict(head[0] == 0 ? Utf16BigPage : Utf16Page);
        int end = head.StartsWith("<?xml"u8) ? head.IndexOf("?>"u8) : -1;
        int start = end < 0 ? -1 : head[..end].IndexOf("encoding"u8);
        if (start < 0 || Encoding.ASCII.GetString(head[start..end]).Split('"', '\'') is not [_, var name, ..])
            return null;

        // A file that was saved again often keeps its old declaration. One that can be read as ASCII is not UTF-16.
        return name.StartsWith("utf", StringComparison.OrdinalIgnoreCase) ? null : Named(name);
    }

    private static Encoding Strict(int page) =>
        Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    private static Encoding? Named(string name)
    {
        var (pages, refuse) = (CodePagesEncodingProvider.Instance, DecoderFallback.ExceptionFallback);
        string lower = name.Trim().ToLowerInvariant().Replace('_', '-');
        try
        {
            if (int.TryParse(lower.AsSpan(lower.StartsWith("cp", StringComparison.Ordinal) ? 2 : 0), out int page) && page > 0)
                return pages.GetEncoding(page, EncoderFallback.ExceptionFallback, refuse) ?? Strict(page);
            string known = lower switch
            {
                "utf8" or "utf-8-sig" => "utf-8",
                "utf16" => "utf-16",
                "latin-1" => "latin1",
                _ => lower,
            };
            return pages.GetEncoding(known, EncoderFallback.ExceptionFallback, refuse)
                ?? Strict(Encoding.GetEncoding(known).CodePage);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
