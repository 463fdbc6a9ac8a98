using System.Runtime.CompilerServices;
using GraphSieve.Graphs;
using Parquet.Meta;

namespace GraphSieve.Formats;

/// <summary>
/// A Parquet file as the library gets it. On damaged headers, the library would read past the end for ever, come back to one
/// page for ever, or follow nested lists until the stack overflows. Each of these is an exception here.
/// </summary>
internal sealed class ParquetBytes(Stream file) : ForwardStream
{
    private const string ThriftReader = "Parquet.Meta.Proto.ThriftCompactProtocolReader, Parquet";

    // Headers are read a byte at a time, and each of them once.
    private long headerBytesLeft = 4 * file.Length;

    public override bool CanSeek => true;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    /// <summary>
    /// The library parses the footer from a copy in memory, out of this stream's sight. So its own parser, which is not public,
    /// is first run on the footer through this stream. The file ends with the footer, its length and "PAR1".
    /// </summary>
    public static ParquetBytes Open(Stream file)
    {
        using var reader = new BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true);
        file.Seek(-8, SeekOrigin.End);
        int length = reader.ReadInt32();
        file.Seek(-8L - length, SeekOrigin.End);
        using var footer = new ParquetBytes(new MemoryStream(reader.ReadBytes(length)));

        // This also bounds how deep the schema, which the library walks by recursion, can be.
        Limits.Check(ReadFooter(null, NewThriftReader(footer)).Schema.Count, 2 * Limits.Properties, "columns");
        file.Position = 0;
        return new ParquetBytes(file);
    }

    public override int ReadByte()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return --headerBytesLeft >= 0 && file.ReadByte() is >= 0 and var next ? next : throw new EndOfStreamException();
    }

    public override int Read(Span<byte> buffer) => file.Read(buffer);

    // The caller waits in any case, so no thread of the pool is asked to do the reading.
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(ThriftReader)]
    private static extern object NewThriftReader(Stream bytes);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "Read")]
    private static extern FileMetaData ReadFooter(FileMetaData? owner, [UnsafeAccessorType(ThriftReader)] object reader);
}
