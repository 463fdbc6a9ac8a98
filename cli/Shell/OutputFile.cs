using System.IO.Compression;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

/// <summary>
/// A file that gets its name only once it is whole, so a command that fails leaves an earlier file as it was. It is compressed
/// if its name ends in .gz.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string target;

    // Null if the target itself is written to.
    private readonly string? partPath;
    private readonly FileStream file;
    private readonly PosixSignalRegistration[] interruptions;
    private bool isCommitted;

    public OutputFile(string path)
    {
        if (path.Length == 0)
            throw new GraphSieveException(Fault.InvalidArgument, "the file to write needs a name");
        if (Directory.Exists(path))
            throw new GraphSieveException(Fault.InvalidArgument, $"'{path}' is a folder: name a file to write");
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is var folder && !Directory.Exists(folder))
            throw new GraphSieveException(Fault.InvalidArgument, $"there is no folder '{folder}'");

        // A link must go on pointing at its file. A device or a pipe has no length, and must be written through.
        var linked = File.Exists(path) ? new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true) : null;
        target = linked is FileInfo { Exists: true, Length: > 0 } ? linked.FullName : path;
        bool inPlace = new FileInfo(target) is { Exists: true } known && (known.Length == 0 || known.LinkTarget is not null);
        partPath = inPlace ? null : $"{target}.{Environment.ProcessId}.part";
        try
        {
            file = new FileStream(partPath ?? target, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        }
        catch (UnauthorizedAccessException)
        {
            throw new GraphSieveException(Fault.PermissionDenied, $"there is no permission to write '{path}'");
        }

        bool compresses = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        Stream = compresses ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : file;
        interruptions = Array.ConvertAll(
            [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP],
            signal => PosixSignalRegistration.Create(signal, _ => Discard()));
    }

    public Stream Stream { get; }

    /// <summary>A header, one empty block, and a checksum and a length of 0.</summary>
    private static ReadOnlySpan<byte> EmptyGzip => [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>Ends the file and gives it its name.</summary>
    public void Commit()
    {
        if (Stream is GZipStream)
        {
            Stream.Dispose();

            // A compressor that was given no bytes writes none, and an empty file is not valid gzip.
            if (file is { CanSeek: true, Position: 0 })
                file.Write(EmptyGzip);
        }

        file.Dispose();
        if (partPath is not null)
            File.Move(partPath, target, overwrite: true);
        isCommitted = true;
    }

    public void Dispose()
    {
        Array.ForEach(interruptions, registration => registration.Dispose());
        Discard();
    }

    private void Discard()
    {
        if (isCommitted)
            return;
        try
        {
            if (partPath is null && file is { CanSeek: true, Length: > 0 })
                file.SetLength(0);
            file.Dispose();
            if (partPath is not null)
                File.Delete(partPath);
        }
        catch (IOException)
        {
            // The failure that led here is the one to report.
        }
    }
}
