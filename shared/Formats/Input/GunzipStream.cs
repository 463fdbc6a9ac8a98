using System.IO.Compression;

namespace GraphSieve.Formats;

/// <summary>Decompresses gzip, of one member or many, and fails unless the input ends exactly where a member does.</summary>
/// <remarks>
/// <see cref="GZipStream"/> takes a cut-off file, or one with other bytes after it, for a whole one. So one more member,
/// of known content, is fed to it after the input: that content comes out only if all before it was complete.
/// </remarks>
internal sealed class GunzipStream : ForwardStream
{
    private readonly SealedInput input;
    private readonly GZipStream gzip;
    private bool ended;

    public GunzipStream(Stream source)
    {
        input = new SealedInput(source);
        gzip = new GZipStream(input, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> Seal => "\0the input is complete\0"u8;

    public override int Read(Span<byte> buffer)
    {
        if (ended || buffer.IsEmpty)
            return 0;
        int count = gzip.Read(buffer);
        if (!input.Ended && count > 0)
            return count;

        Span<byte> rest = stackalloc byte[Seal.Length + 1];
        rest = rest[..gzip.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false)];
        ended = Seal.StartsWith(buffer[..count]) && Seal[count..].SequenceEqual(rest);
        return ended ? 0 : throw new InvalidDataException();
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            gzip.Dispose();
        base.Dispose(disposing);
    }

    private sealed class SealedInput(Stream source) : ForwardStream
    {
        private ReadOnlyMemory<byte> seal;

        /// <summary>Whether the source has run out. The inflater asks for input only once it has given all its output.</summary>
        public bool Ended { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            if (!Ended && !buffer.IsEmpty)
            {
                int taken = source.Read(buffer);
                if (taken > 0)
                    return taken;
                (Ended, seal) = (true, CompressSeal());
            }

            int count = Math.Min(buffer.Length, seal.Length);
            seal.Span[..count].CopyTo(buffer);
            seal = seal[count..];
            return count;
        }

        private static byte[] CompressSeal()
        {
            using var bytes = new MemoryStream();
            using (var member = new GZipStream(bytes, CompressionLevel.NoCompression))
                member.Write(Seal);
            return bytes.ToArray();
        }
    }
}
