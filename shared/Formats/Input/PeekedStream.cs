using System.Runtime.ExceptionServices;

namespace GraphSieve.Formats;

/// <summary>Shows the first bytes of a stream that cannot seek, and then reads all of it. It does not own the stream.</summary>
internal sealed class PeekedStream : ForwardStream
{
    // The header of a tar archive.
    private const int HeadBytes = 512;

    private readonly Stream source;
    private readonly ReadOnlyMemory<byte> head;
    private long position;
    private ExceptionDispatchInfo? failure;

    public PeekedStream(Stream source)
    {
        byte[] bytes = new byte[HeadBytes];
        head = bytes.AsMemory(0, source.ReadAtLeast(bytes, HeadBytes, throwOnEndOfStream: false));
        this.source = source;
    }

    public ReadOnlySpan<byte> Head => head.Span;

    /// <summary>The bytes that have been read.</summary>
    public long Taken => position;

    public override int Read(Span<byte> buffer)
    {
        int count = position < head.Length ? Math.Min(buffer.Length, head.Length - (int)position) : ReadSource(buffer);
        if (position < head.Length)
            Head.Slice((int)position, count).CopyTo(buffer);
        position += count;
        return count;
    }

    /// <summary>Raises the source's own failure, if it had one, which a library that reads it may have hidden.</summary>
    public void ThrowIfFailed() => failure?.Throw();

    private int ReadSource(Span<byte> buffer)
    {
        ThrowIfFailed();
        try
        {
            return head.Length < HeadBytes ? 0 : source.Read(buffer);
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }
}
