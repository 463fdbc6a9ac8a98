using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Ingestion;

/// <summary>
/// Reads an upload's files, queues their good records and reports the others. It blocks, so it has a thread of its own.
/// </summary>
/// <param name="kind">What the collection holds. If that is not settled, the first records decide.</param>
internal sealed class ImportReader(ImportHeader first, RecordKind? kind, Upload upload, BatchQueue queue, ImportReport report)
{
    private readonly Admission admission = new(kind, (holds, given) => CollectionRow.Mismatch(first.Collection, holds, given));
    private Fingerprint fingerprint = Fingerprint.Of("import");

    public List<FileIds> Files { get; } = [];

    public void ReadAll(CancellationToken token)
    {
        while (upload.NextFile() is { } header)
        {
            var file = new FileIds(Files.Count, header, first.RequestId);
            Files.Add(file);
            try
            {
                ReadFile(header, file, token);
            }
            catch (GraphSieveException error)
            {
                report.Refuse(file.Numbering.File, new ReadItem(0, error.Line, null, error));
            }
        }

        queue.Complete();
    }

    private void ReadFile(ImportHeader header, FileIds file, CancellationToken token)
    {
        bool empty = true;
        var items = upload.HasMessages
            ? upload.ReadMessages()
                .Select((message, index) => admission.Admit(MessageReader.ReadItem(message, index + 1, admission.Kind)))
            : admission.AdmitFile(RecordReader.Read(upload, OptionsOf(header)));
        foreach (var item in items)
        {
            token.ThrowIfCancellationRequested();
            empty = false;
            if (item.Entry is { } entry)
                Accept(item, entry.Record, file);
            else
                report.Refuse(file.Numbering.File, item);
        }

        if (empty)
            throw new GraphSieveException(Fault.MalformedInput, "the file holds no records");
    }

    private void Accept(ReadItem item, GraphRecord record, FileIds file)
    {
        byte[] body = RecordCodec.Encode(record);
        if (first.RequestId.Length > 0)
            fingerprint = fingerprint.With(record.Id).With(body);
        report.Accept(file.Numbering.File, item);
        queue.Add(new PendingRecord(file, record.Id, item.Position, record.Kind, body, fingerprint.Value)
        {
            Line = item.Line,
            Member = item.Member,
        });
    }

    private ReadOptions OptionsOf(ImportHeader header) => new()
    {
        FileName = header.FileName,
        Format = Enum.IsDefined(header.Format)
            ? header.Format
            : throw new GraphSieveException(
                Fault.InvalidArgument, $"there is no format numbered {(int)header.Format}", "header.format"),
        Kind = admission.Kind,
        StructureColumn = header.StructureColumn,
        IdColumn = header.IdColumn,
        Encoding = header.Encoding,
        VertexLabel = header.VertexLabel,
        EdgeLabel = header.EdgeLabel,
        RepeatedIds = first.RepeatedIds,
    };
}
