using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Turns a path into one stream of bytes, which a reader or a server can take.</summary>
internal static class InputFiles
{
    /// <summary>The file that every TU data set has, after the set's name.</summary>
    public const string TuIndicator = "_graph_indicator.txt";

    public static Stream Open(string path)
    {
        try
        {
            // A spreadsheet that has the file open holds it for writing.
            return Directory.Exists(path)
                ? Scratch(bytes => FolderArchive.Write(path, bytes))
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0, FileOptions.SequentialScan);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new GraphSieveException(Fault.InvalidArgument, $"there is no file or folder '{path}'", cause: error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new GraphSieveException(Fault.InvalidArgument, $"'{path}' cannot be read: {error.Message}", cause: error);
        }
    }

    /// <summary>A file that only this user can read and that is gone once it is closed: filled, and back at its start.</summary>
    private static FileStream Scratch(Action<FileStream> fill)
    {
        var file = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        try
        {
            fill(file);
            file.Position = 0;
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>A temporary copy, at its start, for a format whose directory is at its end.</summary>
    public static FileStream CopyOf(Stream source, string what) => Scratch(copy =>
    {
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = source.Read(buffer)) > 0;)
        {
            Limits.Check(copy.Position + count, InputLimits.CopiedBytes, $"bytes in {what}");
            copy.Write(buffer, 0, count);
        }
    });
}
