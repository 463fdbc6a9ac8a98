using System.IO.Compression;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>A zip archive from a stream. Its directory is at its end, so it is first copied to a temporary file.</summary>
internal sealed class ZipInput : IDisposable
{
    private readonly ZipArchive archive;
    private readonly ExpansionLimit limit;

    public ZipInput(Stream source, ExpansionLimit limit)
    {
        (Copy, this.limit) = (InputFiles.CopyOf(source, "a zip archive"), limit);
        try
        {
            archive = Guarded(() => new ZipArchive(Copy, ZipArchiveMode.Read));
            Files = Guarded(() => archive.Entries.Where(IsUsersFile).ToArray());
        }
        catch
        {
            Copy.Dispose();
            throw;
        }
    }

    /// <summary>The whole archive, for a library that reads it in its own way.</summary>
    public FileStream Copy { get; }

    /// <summary>The files, without folders and without what an operating system adds.</summary>
    public ZipArchiveEntry[] Files { get; }

    /// <summary>The file's bytes. Reading to their end checks them against the archive's checksum.</summary>
    public Stream Open(ZipArchiveEntry file) => new CheckedFile(this, Guarded(file.Open), file.Crc32);

    public void Dispose()
    {
        archive.Dispose();
        Copy.Dispose();
    }

    private static bool IsUsersFile(ZipArchiveEntry entry) =>
        entry.FullName is [.., not ('/' or '\\')] && !FileNames.IsLitter(entry.FullName);

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged();
        }
    }

    private static GraphSieveException Damaged() =>
        InputErrors.Malformed("the zip archive is cut short, damaged, encrypted, or packed by a method other than Deflate");

    // ZipArchive does not compare a file with its checksum.
    private sealed class CheckedFile(ZipInput owner, Stream content, uint expected) : ForwardStream
    {
        private static readonly uint[] Remainders = MakeRemainders();

        private uint crc = uint.MaxValue;

        public override int Read(Span<byte> buffer)
        {
            int count;
            try
            {
                count = content.Read(buffer);
            }
            catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
            {
                throw Damaged();
            }

            owner.limit.Add(count);
            foreach (byte next in buffer[..count])
                crc = Remainders[(byte)crc ^ next] ^ (crc >> 8);
            return count > 0 || buffer.IsEmpty || ~crc == expected ? count : throw Damaged();
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                content.Dispose();
            base.Dispose(disposing);
        }

        private static uint[] MakeRemainders()
        {
            const uint Polynomial = 0xEDB88320;
            uint[] remainders = new uint[256];
            for (uint value = 0; value < remainders.Length; value++)
            {
                remainders[value] = value;
                for (int bit = 0; bit < 8; bit++)
                    remainders[value] = (remainders[value] >> 1) ^ ((remainders[value] & 1) * Polynomial);
            }

            return remainders;
        }
    }
}
