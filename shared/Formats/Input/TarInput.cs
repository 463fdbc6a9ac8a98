using System.Formats.Tar;

namespace GraphSieve.Formats;

/// <summary>Reads a tar archive as a stream, and fails unless it ends with its end mark and nothing but zeros.</summary>
internal static class TarInput
{
    /// <summary>The files in their order. A file can be opened until the next is asked for.</summary>
    public static IEnumerable<ArchiveMember> Files(PeekedStream bytes)
    {
        using var archive = new TarReader(bytes, leaveOpen: true);
        while (Guarded(bytes, () => archive.GetNextEntry()) is { } entry)
        {
            string path = entry.Name.StartsWith("./", StringComparison.Ordinal) ? entry.Name[2..] : entry.Name;
            if (entry.EntryType is TarEntryType.Directory or TarEntryType.GlobalExtendedAttributes || FileNames.IsLitter(path))
                continue;
            bool isFile = entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile;
            yield return new(path, isFile ? () => new WholeFile(entry.DataStream ?? Stream.Null, entry.Length) : null);
        }

        // Reading to the end also makes a decompressor compare its checksum.
        byte[] rest = new byte[1 << 14];
        for (int count; (count = bytes.Read(rest)) > 0;)
        {
            if (rest.AsSpan(0, count).ContainsAnyExcept((byte)0))
                throw Damaged();
        }
    }

    private static TarEntry? Guarded(PeekedStream bytes, Func<TarEntry?> read)
    {
        try
        {
            return read();
        }
        catch (Exception)
        {
            bytes.ThrowIfFailed();
            throw Damaged();
        }
    }

    private static Graphs.GraphSieveException Damaged() =>
        InputErrors.Malformed("the tar archive is cut short, is damaged, or has other bytes after its end");

    // TarReader gives a file that is cut short as if it were whole.
    private sealed class WholeFile(Stream content, long length) : ForwardStream
    {
        private long left = length;

        public override int Read(Span<byte> buffer)
        {
            if (buffer.IsEmpty || left == 0)
                return 0;
            int count = content.Read(buffer);
            left -= count;
            return count > 0 ? count : throw Damaged();
        }
    }
}
