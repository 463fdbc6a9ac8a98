using System.IO.MemoryMappedFiles;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// A cache file: a header that names its format and content, then the content, in checksummed sections. It appears whole under
/// its name or not at all, and is never written to again. It is not flushed to disk, since one that a crash tore fails its
/// checksums.
/// </summary>
internal static class CacheFile
{
    /// <summary>A smaller file is read into memory, since a process may have only so many mappings.</summary>
    public const int MinMappedBytes = 1 << 17;

    /// <summary>The end of a file's name while it is being written.</summary>
    public const string TemporarySuffix = ".tmp";

    /// <summary>Raise it when a segment's or manifest's bytes change. Older caches are then rebuilt from the feed.</summary>
    private const int FormatVersion = 3;

    private const int BufferBytes = 1 << 16;

    /// <summary>Returns the file's length.</summary>
    public static long Write(string path, string content, Action<SectionWriter> write)
    {
        string temporary = $"{path}.{Environment.CurrentManagedThreadId}{TemporarySuffix}";
        try
        {
            long length;
            using (var file = new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.None, BufferBytes))
            {
                var writer = new SectionWriter(file);
                writer.Write(Header(content));
                write(writer);
                writer.Finish();
                length = file.Length;
            }

            File.Move(temporary, path, overwrite: true);
            return length;
        }
        finally
        {
            // A full disk must not stay full of what could not be finished.
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    /// <summary>A reader at the start of the content.</summary>
    /// <param name="mayMap">False for a file that is going to be replaced, which some systems refuse while it is mapped.</param>
    /// <exception cref="InvalidDataException">If the file is damaged, or holds another format or content.</exception>
    public static SectionReader Open(string path, string content, bool mayMap = true)
    {
        var reader = OpenAny(path, mayMap);
        return reader.ReadString() == Header(content) ? reader : throw new InvalidDataException("it is of another version");
    }

    /// <summary>Whether the file is there and fails its checksums.</summary>
    public static bool IsDamaged(string path)
    {
        try
        {
            OpenAny(path, mayMap: true);
            return false;
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException)
        {
            // The second is thrown for a file that shrank while it was being mapped.
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static string Header(string content) => $"GraphSieve cache {FormatVersion} {content}";

    private static SectionReader OpenAny(string path, bool mayMap)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        long length = file.Length;
        if (!mayMap || length < MinMappedBytes)
        {
            var bytes = new byte[length];
            file.ReadExactly(bytes);
            return new SectionReader(bytes);
        }

        // The view outlives the file's handle. It is not disposed of here, but by the collector when nothing reads it.
        using var map = MemoryMappedFile.CreateFromFile(
            file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
        var view = map.CreateViewAccessor(0, length, MemoryMappedFileAccess.Read);
        return new SectionReader(view.SafeMemoryMappedViewHandle, length);
    }
}
