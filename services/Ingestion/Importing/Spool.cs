using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>
/// Keeps a strict import's records on disk until all are known to be good, so that it holds no lock while it uploads.
/// </summary>
/// <param name="open">Opens another file than a temporary one in the folder.</param>
internal sealed class Spool(string folder, Func<FileStream>? open = null) : IDisposable
{
    private readonly List<FileIds> files = [];
    private FileStream? stream;
    private long count;

    public void Add(List<PendingRecord> batch)
    {
        try
        {
            using var writer = new BinaryWriter(stream ??= (open ?? Create)(), Encoding.UTF8, leaveOpen: true);
            foreach (var record in batch)
            {
                if (files.Count == 0 || files[^1] != record.File)
                    files.Add(record.File);
                writer.Write(files.Count - 1);
                writer.Write(record.Id);
                writer.Write(record.Position);
                writer.Write((byte)record.Kind);
                writer.Write(record.Body.Length);
                writer.Write(record.Body);
                writer.Write(record.Fingerprint);
                writer.Write(record.Line);
                writer.Write(record.Member);
            }

            count += batch.Count;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new GraphSieveException(
                Fault.Unavailable, $"a strict import needs room for its records in {folder}: {error.Message}");
        }
    }

    public IEnumerable<List<PendingRecord>> ReadBatches()
    {
        if (stream is null)
            yield break;
        stream.Position = 0;
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        for (long left = count; left > 0;)
        {
            List<PendingRecord> batch = [];
            for (int bytes = 0; left > 0 && bytes < BatchQueue.BatchBytes; left--, bytes += batch[^1].Size)
            {
                batch.Add(new PendingRecord(
                    files[reader.ReadInt32()], reader.ReadString(), reader.ReadInt64(), (RecordKind)reader.ReadByte(),
                    reader.ReadBytes(reader.ReadInt32()), reader.ReadInt64())
                {
                    Line = reader.ReadInt64(),
                    Member = reader.ReadString(),
                });
            }

            yield return batch;
        }
    }

    public void Dispose()
    {
        try
        {
            stream?.Dispose();
        }
        catch (IOException)
        {
            // Closing tries again to write what a full disk refused, and must not hide the error that says so.
        }
    }

    /// <summary>A file that has no name once it is open, so that not even a killed process leaves it behind.</summary>
    private FileStream Create()
    {
        string path = Path.Combine(folder, $"import-{Guid.NewGuid():N}.tmp");
        var file = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 1 << 16);
        File.Delete(path);
        return file;
    }
}
