using System.Buffers.Binary;
using Google.Protobuf;

namespace GraphSieve.Formats;

/// <summary>
/// A list of byte strings that is written first and read later, in bounded memory. It goes to a temporary file once it
/// outgrows its buffer. Only this user can read the file, and it is gone when the process is. One thread uses a spool at a time.
/// </summary>
public sealed class Spool : IDisposable
{
    private const int MaxBufferBytes = 2 << 20, ReadBytes = 16 << 10, PrefixBytes = sizeof(int);

    // The entries from `stored` on. An entry is its length and its bytes, and lies wholly here or wholly in the file.
    private byte[] buffer = [];
    private long stored;
    private FileStream? file;

    /// <summary>The place where the next entry will start.</summary>
    public long End { get; private set; }

    public void Add(ReadOnlySpan<byte> entry) => entry.CopyTo(Reserve(entry.Length));

    public void Add(IMessage message) => message.WriteTo(Reserve(message.CalculateSize()));

    /// <summary>Forgets the entries from a place on, which was once the <see cref="End"/>.</summary>
    public void Truncate(long place) => (End, stored) = (place, Math.Min(stored, place));

    /// <summary>The entries between two places. Each is valid until the next is asked for, or the spool is changed.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Read(long start, long end)
    {
        byte[] block = [];
        ReadOnlyMemory<byte> ahead = default;
        for (long place = start; place < end;)
        {
            Need(place, PrefixBytes);
            int size = PrefixBytes + BinaryPrimitives.ReadInt32LittleEndian(ahead.Span);
            Need(place, size);
            yield return ahead[PrefixBytes..size];
            (place, ahead) = (place + size, place >= stored ? default : ahead[size..]);
        }

        void Need(long place, int size)
        {
            if (ahead.Length >= size)
                return;
            if (place >= stored)
            {
                ahead = buffer.AsMemory((int)(place - stored));
                return;
            }

            int wanted = (int)Math.Min(Math.Max(size, ReadBytes), Math.Min(end, stored) - place);
            block = block.Length < wanted ? new byte[wanted] : block;
            file!.Position = place;
            file.ReadExactly(block, 0, wanted);
            ahead = block.AsMemory(0, wanted);
        }
    }

    public IEnumerable<T> Read<T>(MessageParser<T> parser, long start, long end)
        where T : IMessage<T> => Read(start, end).Select(entry => parser.ParseFrom(entry.Span));

    public void Dispose() => file?.Dispose();

    private static FileStream OpenTemporaryFile()
    {
        string path = Path.GetTempFileName();
        if (OperatingSystem.IsWindows())
            return new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);

        // An open file outlives its name, so even a killed process leaves nothing behind.
        var opened = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0);
        File.Delete(path);
        return opened;
    }

    private Span<byte> Reserve(int length)
    {
        int used = (int)(End - stored), size = PrefixBytes + length;
        if (used > 0 && used + size > MaxBufferBytes)
        {
            (file ??= OpenTemporaryFile()).Position = stored;
            file.Write(buffer, 0, used);
            (stored, used) = (End, 0);
        }

        if (used + size > buffer.Length)
            Array.Resize(ref buffer, Math.Max(used + size, Math.Min(2 * buffer.Length, MaxBufferBytes)));
        End += size;
        BinaryPrimitives.WriteInt32LittleEndian(buffer.AsSpan(used), length);
        return buffer.AsSpan(used + PrefixBytes, length);
    }
}
