using Google.Protobuf;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Ingestion;

/// <summary>Writes one snapshot of a collection as a file.</summary>
internal sealed class Exporter(Store store)
{
    public async Task RunAsync(ExportRequest request, IServerStreamWriter<ExportResponse> replies, CancellationToken token)
    {
        await using var session = await store.ReadAsync(token);
        var collection = await session.GetCollectionAsync(Names.Collection(request.Collection));
        var columns = RecordWriter.NeedsPropertyNames(request.Format) ? await PropertyNamesAsync(session, collection) : null;
        using var bytes = new MemoryStream();
        using var writer = RecordWriter.Create(request.Format, bytes, columns);
        long records = 0;
        int warned = 0;
        await foreach (var page in session.ReadLogAsync(collection.Number, 0, tombstones: false))
        {
            foreach (var row in page)
            {
                writer.Write(row.Decode());
                records++;
                if (bytes.Length >= Limits.ReplyBytes)
                    await SendAsync();
            }
        }

        if (records < collection.RecordCount)
        {
            throw new GraphSieveException(
                Fault.DamagedRecord,
                $"'{collection.Name}' has lost {collection.RecordCount - records:N0} of its records to damage in the store");
        }

        writer.Dispose();
        await SendAsync();

        async Task SendAsync()
        {
            var rest = bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
            do
            {
                var chunk = rest[..Math.Min(rest.Length, Limits.ReplyBytes)];
                rest = rest[chunk.Length..];
                var reply = new ExportResponse
                {
                    Chunk = ByteString.CopyFrom(chunk.Span),
                    Records = records,
                    RecordCount = collection.RecordCount,
                    Revision = collection.Revision,
                    Warnings = { writer.Warnings.Skip(warned) },
                };
                warned = writer.Warnings.Count;
                await replies.WritePatientlyAsync(reply, token);
            }
            while (!rest.IsEmpty);
            bytes.SetLength(0);
        }
    }

    /// <summary>Every property's name, in order of first appearance.</summary>
    private static async Task<List<string>> PropertyNamesAsync(Session session, CollectionRow collection)
    {
        List<string> names = [];
        HashSet<string> seen = [];
        await foreach (var page in session.ReadLogAsync(collection.Number, 0, tombstones: false))
        {
            names.AddRange(page.SelectMany(row => row.Decode().Properties).Select(property => property.Key).Where(seen.Add));
            Limits.Check(names.Count, 10 * Limits.Properties, "distinct properties for a table", "format");
        }

        return names;
    }
}
