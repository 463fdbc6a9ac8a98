using GraphSieve.Formats;
using GraphSieve.Hosting;
using GraphSieve.V1;

namespace GraphSieve.Gateway;

/// <summary>Reads an uploaded file into messages, under the ids that the command line gives a file's queries.</summary>
internal static class FileItems
{
    public static ReadOptions OptionsOf(ReadFileRequest request)
    {
        var header = request.Header ?? new ImportHeader();

        // SMARTS in a table is still a table.
        bool isSmarts = header.Format == Format.Smarts;
        return new ReadOptions
        {
            AsQueries = request.AsQueries,
            FileName = header.FileName,
            Format = isSmarts ? Format.Unspecified : header.Format,
            Kind = isSmarts ? Graphs.RecordKind.Pattern : null,
            StructureColumn = header.StructureColumn,
            IdColumn = header.IdColumn,
            Encoding = header.Encoding,
            VertexLabel = header.VertexLabel,
            EdgeLabel = header.EdgeLabel,
            RepeatedIds = RepeatedIds.Keep,
        };
    }

    public static IEnumerable<FileItem> Read(Stream file, ReadOptions options)
    {
        var ids = new LocalIds();
        foreach (var item in RecordReader.Read(file, options))
        {
            // An earlier record may have been sent by now, so it cannot give up its id.
            string id = ids.Assign(item, out bool isTaken);
            var message = item.Entry is { } entry ? Accepted(entry) : Refused(item);
            message.Record.Id = isTaken ? ids.TakeSuffixed(id) : id;
            yield return message;
        }
    }

    private static FileItem Accepted(Entry entry) => new()
    {
        Record = entry.Record.ToMessage(withGraph: false),
        Query = entry.ToQueryMessage(),
        Warnings = { entry.WarningsBeyondMessage },
    };

    private static FileItem Refused(ReadItem item) => new()
    {
        Record = new Record(),
        Refusal = new RecordNotice
        {
            Position = item.Position,
            Line = item.Line,
            Member = item.Member,
            Reason = item.Error!.Fault.Reason(),
            Message = item.Error.Message,
        },
    };
}
