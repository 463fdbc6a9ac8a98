using System.IO.Hashing;
using System.Text;
using Google.Protobuf;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Cli;

/// <summary>Sends the files of one import.</summary>
internal sealed class FileUpload
{
    private const string StandardInput = NamedFiles.StandardInput;
    private const int ChunkBytes = 256 << 10;

    private readonly string[] paths;

    /// <summary>A missing file is found out here, before the others are imported without it.</summary>
    public FileUpload(string[] paths)
    {
        this.paths = paths;
        if (paths.FirstOrDefault(path => path != StandardInput && !Path.Exists(path)) is { } missing)
        {
            throw new GraphSieveException(
                Fault.InvalidArgument,
                missing.StartsWith('-') ? $"import has no option {missing}" : $"there is no file or folder '{missing}'");
        }

        long[] sizes = [.. paths.Select(path => File.Exists(path) ? new FileInfo(path).Length : 0)];
        Bytes = sizes.Contains(0) ? 0 : sizes.Sum();
    }

    /// <summary>The size of all the files, or 0 if it is not known.</summary>
    public long Bytes { get; }

    public string NameOf(int file) => NamedFiles.NameOf(paths[file]);

    public async Task SendAsync(ImportHeader template, IClientStreamWriter<ImportRequest> requests, CancellationToken token)
    {
        byte[] buffer = new byte[ChunkBytes];
        for (int file = 0; file < paths.Length; file++)
        {
            await using var bytes = paths[file] == StandardInput ? Console.OpenStandardInput() : RecordReader.Open(paths[file]);
            var header = template.Clone();
            header.FileName = Path.GetFileName(Path.TrimEndingDirectorySeparator(NameOf(file)));
            header.ContentId = bytes.CanSeek ? ContentIdOf(header.FileName, bytes) : "";
            await requests.WriteAsync(new ImportRequest { Header = header }, token);

            // A chunk is copied out before its write completes, so the buffer is free again.
            for (int length; (length = await bytes.ReadAsync(buffer, token)) > 0;)
                await requests.WriteAsync(
                    new ImportRequest { Chunk = UnsafeByteOperations.UnsafeWrap(buffer.AsMemory(0, length)) }, token);
        }

        await requests.CompleteAsync();
    }

    /// <summary>Lets the server see that a file was imported before. A copy under another name counts as another file.</summary>
    private static string ContentIdOf(string name, Stream bytes)
    {
        var hash = new XxHash128();
        hash.Append(Encoding.UTF8.GetBytes($"{name}/"));
        var buffered = new BufferedStream(bytes, ChunkBytes);
        hash.Append(buffered);
        bytes.Position = 0;
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
