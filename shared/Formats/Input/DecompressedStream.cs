using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace GraphSieve.Formats;

/// <summary>
/// Decompresses gzip, bzip2, xz or zstd, of one stream or of many joined, and fails unless the input ends exactly where a
/// stream does. Each library is named in one lambda only, so it is loaded only for a file that needs it.
/// </summary>
/// <param name="method">As <see cref="FormatRecognition.CompressionOf"/> names it.</param>
internal sealed class DecompressedStream(string method, PeekedStream source, ExpansionLimit limit) : ForwardStream
{
    private static readonly Dictionary<string, Func<Stream, Stream>> Decompressors = new()
    {
        ["gzip"] = input => new GunzipStream(input),
        ["bzip2"] = input =>
            BZip2Stream.Create(input, CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true),
        ["xz"] = input => new XZStream(input),
        ["zstd"] = input =>
        {
            // For files made with --long. The window takes memory only as it fills, which the expansion limit bounds.
            var zstd = new DecompressionStream(input);
            zstd.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, Environment.Is64BitProcess ? 31 : 30);
            return zstd;
        },
    };

    private readonly BufferedInput input = new(source);
    private Stream? current;

    public override int Read(Span<byte> buffer)
    {
        int count = 0;
        try
        {
            while (!buffer.IsEmpty && (current ??= NextStream()) is { } stream && (count = stream.Read(buffer)) == 0)
            {
                stream.Dispose();
                current = null;
            }
        }
        catch (Exception)
        {
            // The libraries raise errors of every kind on damaged data.
            source.ThrowIfFailed();
            throw InputErrors.Malformed($"the {method} data is cut short, is damaged, or has other bytes after its end");
        }

        limit.Add(count);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            current?.Dispose();
        base.Dispose(disposing);
    }

    private Stream? NextStream()
    {
        // xz allows zeros between streams.
        while (method == "xz" && input.Peek() == 0)
            input.ReadByte();
        return input.Peek() < 0 ? null : Decompressors[method](input);
    }

    /// <summary>What the libraries expect of a stream: cheap single bytes, reads that are filled, and a position.</summary>
    private sealed class BufferedInput(PeekedStream source) : ForwardStream
    {
        private readonly byte[] bytes = new byte[1 << 14];
        private int next, end;

        public override long Position
        {
            get => source.Taken - (end - next);
            set => throw new NotSupportedException();
        }

        /// <summary>The next byte, or -1 at the end.</summary>
        public int Peek()
        {
            if (next == end)
                (next, end) = (0, source.Read(bytes));
            return next < end ? bytes[next] : -1;
        }

        public override int ReadByte() => next < end || Peek() >= 0 ? bytes[next++] : -1;

        public override int Read(Span<byte> buffer)
        {
            int written = 0;
            while (written < buffer.Length && Peek() >= 0)
            {
                int count = Math.Min(buffer.Length - written, end - next);
                bytes.AsSpan(next, count).CopyTo(buffer[written..]);
                (next, written) = (next + count, written + count);
            }

            return written;
        }
    }
}
