using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Ingestion;

/// <summary>Puts, gets, lists and deletes records.</summary>
internal sealed class RecordCalls(Store store, RetriedWrites writes)
{
    private const int DefaultPage = 100, LargestPage = 10_000;

    public async Task<PutRecordsResponse> PutAsync(PutRecordsRequest request, CancellationToken token)
    {
        if (request.Records.Count == 0)
            throw new GraphSieveException(Fault.InvalidArgument, "a put needs at least one record", "records");
        CollectionRow collection;
        await using (var session = await store.ReadAsync(token))
            collection = await session.GetCollectionAsync(Names.Collection(request.Collection));

        // Reading text takes time, so it is done before the collection is locked.
        var reply = new PutRecordsResponse();
        var (rows, kind) = Read(request, collection, reply, token);
        var content = rows.Aggregate(Fingerprint.Of("put"), (hash, row) => hash.With(row.Id).With(row.Body));
        return await writes.RunAsync(new WriteRequest(request.Collection, request.RequestId, content), async write =>
        {
            write.Admit(kind);
            reply.Replaced = await write.AppendAsync(rows, await write.FindAsync([.. rows.Select(row => row.Id)]));
            reply.Revision = write.Row.Revision + 1;
            return reply;
        }, token);
    }

    public Task<DeleteRecordsResponse> DeleteAsync(DeleteRecordsRequest request, CancellationToken token)
    {
        List<string> ids = [.. request.Ids.Select((id, index) => Names.RecordId(id, $"ids[{index}]")).Distinct()];
        if (ids.Count == 0)
            throw new GraphSieveException(Fault.InvalidArgument, "a deletion needs at least one id", "ids");
        var content = ids.Aggregate(Fingerprint.Of("delete"), (hash, id) => hash.With(id));
        return writes.RunAsync(new WriteRequest(request.Collection, request.RequestId, content), async write =>
        {
            var existing = await write.FindAsync(ids);
            List<RecordRow> tombstones = [.. ids.Where(existing.ContainsKey).Select(id => new RecordRow(id, null))];
            int bytes = 0;
            return new DeleteRecordsResponse
            {
                Deleted = await write.AppendAsync(tombstones, existing),
                Revision = write.Row.Revision + 1,
                MissingIds = { ids.Except(existing.Keys).TakeWhile(id => (bytes += id.Length + 2) < Limits.ReplyBytes) },
            };
        }, token);
    }

    public async Task<GetRecordResponse> GetAsync(GetRecordRequest request, CancellationToken token)
    {
        await using var session = await store.ReadAsync(token);
        var collection = await session.GetCollectionAsync(Names.Collection(request.Collection));
        var row = await session.FindRecordAsync(collection.Number, Names.RecordId(request.Id, "id"))
            ?? throw new GraphSieveException(
                Fault.RecordNotFound, $"the collection '{collection.Name}' has no record '{request.Id}'", "id");
        return new GetRecordResponse { Record = row.Decode().ToMessage(), Revision = collection.Revision };
    }

    public async Task<ListRecordsResponse> ListAsync(ListRecordsRequest request, CancellationToken token)
    {
        int size = ListPages.Size(request.PageSize, DefaultPage, LargestPage), bytes = 0;
        await using var session = await store.ReadAsync(token);
        var collection = await session.GetCollectionAsync(Names.Collection(request.Collection));
        var reply = new ListRecordsResponse { Revision = collection.Revision, RecordCount = collection.RecordCount };
        await foreach (var page in session.ReadByIdAsync(collection.Number, ListPages.KeyOf(collection.Uid, request.PageToken)))
        {
            foreach (var row in page)
            {
                // A page ends before a damaged record, and the next one fails with its id.
                bool ends = reply.Records.Count == size || (reply.Records.Count > 0 && row.IsDamaged);
                var record = ends ? null : row.Decode().ToMessage(withGraph: !request.OmitGraphs);
                bytes += record?.CalculateSize() ?? 0;
                if (ends || (reply.Records.Count > 0 && bytes > Limits.ReplyBytes))
                {
                    reply.NextPageToken = ListPages.TokenAfter(collection.Uid, reply.Records[^1].Id);
                    return reply;
                }

                reply.Records.Add(record);
            }
        }

        return reply;
    }

    private static (List<RecordRow> Rows, RecordKind Kind) Read(
        PutRecordsRequest request, CollectionRow collection, PutRecordsResponse reply, CancellationToken token)
    {
        List<RecordRow> rows = [];
        HashSet<string> ids = [];
        var kind = collection.Kind;
        int noticeBytes = 0;
        foreach (var message in request.Records)
        {
            token.ThrowIfCancellationRequested();
            try
            {
                var entry = MessageReader.Read(message, kind);
                var record = entry.Record;
                if ((kind ??= record.Kind) != record.Kind)
                    throw CollectionRow.Mismatch(collection.Name, kind.Value, record.Kind);
                if (!ids.Add(Names.RecordId(record.Id, "id")))
                    throw new GraphSieveException(Fault.InvalidArgument, $"two records have the id '{record.Id}'", "id");
                rows.Add(new RecordRow(record.Id, RecordCodec.Encode(record)));
                reply.Warnings.Add(entry.Warnings.Select(warning => new RecordNotice { Position = rows.Count, Message = warning })
                    .TakeWhile(notice => noticeBytes < Limits.ReplyBytes && (noticeBytes += notice.CalculateSize()) > 0));
            }
            catch (GraphSieveException error)
            {
                throw error.In($"records[{rows.Count}]");
            }
        }

        return (rows, kind!.Value);
    }
}
