using GraphSieve.Graphs;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Ingestion;

/// <summary>
/// Runs an import as three stages at once: reading, writing and replying. The writer locks the collection only while it has
/// records in hand, so a slow upload holds nobody up.
/// </summary>
internal sealed class Importer(Store store, LocalFollower follower)
{
    public async Task RunAsync(
        IAsyncStreamReader<ImportRequest> requests, IServerStreamWriter<ImportResponse> replies, CancellationToken token)
    {
        if (!await requests.MoveNext(token) || requests.Current.Header is not { } first)
            throw new GraphSieveException(Fault.InvalidArgument, "an import starts with a header", "header");
        var kind = await KindOfAsync(first, token);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token);
        using var queue = new BatchQueue(stop.Token);
        var upload = new Upload(requests, stop.Token);
        var report = new ImportReport(upload, first.SummarizeWarnings);
        var reader = new ImportReader(first, kind, upload, queue, report);
        var writer = new ImportWriter(store, first, report);
        var sending = report.SendAsync(replies, token);
        try
        {
            var reading = Task.Factory.StartNew(
                () => reader.ReadAll(stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            var writing = first.Strict
                ? WriteAtOnceAsync(queue, writer, report, stop.Token)
                : WriteInBatchesAsync(queue, writer, stop.Token);
            await TogetherAsync(reading, writing, stop);
        }
        finally
        {
            report.Close();
            await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await sending;
        var reply = Summarize(first, reader, writer, report);
        await follower.CatchUpAsync(first.Collection, token);
        await replies.WriteAsync(reply, token);
    }

    /// <summary>Waits for both stages. The first to fail stops the other, and its error is the one thrown.</summary>
    private static async Task TogetherAsync(Task reading, Task writing, CancellationTokenSource stop)
    {
        var earlier = await Task.WhenAny(reading, writing);
        var later = earlier == reading ? writing : reading;
        if (!earlier.IsCompletedSuccessfully)
        {
            await stop.CancelAsync();
            await later.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await earlier;
        await later;
    }

    private static async Task WriteInBatchesAsync(BatchQueue queue, ImportWriter writer, CancellationToken token)
    {
        await foreach (var batch in queue.TakeAllAsync())
            await writer.CommitAsync([batch], token);
    }

    private static ImportResponse Summarize(ImportHeader first, ImportReader reader, ImportWriter writer, ImportReport report)
    {
        writer.CheckWhole();
        var reply = report.Summarize();
        if (writer.Collection is null || reply.Summary.Imported == 0)
        {
            var cause = report.FirstRefusal!;
            string outcome = first.Strict ? "nothing was imported, since the import is strict" : "nothing was imported";
            string others = reply.Summary.Refused > 1 ? $" (the first of {reply.Summary.Refused:N0} refusals)" : "";
            throw new GraphSieveException(cause.Fault, $"{outcome}: {cause.Message}{others}", cause.Field);
        }

        reply.Summary.Collection = writer.Collection.ToMessage();
        reply.Summary.Replaced = writer.Replaced;
        reply.Summary.ReplacedByDifferentStructure = writer.ReplacedByDifferentStructure;
        reply.Summary.Numberings.Add(reader.Files.Select(file => file.Numbering).Where(numbering => numbering.Records > 0));
        return reply;
    }

    private async Task<RecordKind?> KindOfAsync(ImportHeader first, CancellationToken token)
    {
        try
        {
            Names.Collection(first.Collection);
            Names.RequestId(first.RequestId);
            if (!Enum.IsDefined(first.RepeatedIds))
                throw new GraphSieveException(
                    Fault.InvalidArgument, $"there is no choice numbered {(int)first.RepeatedIds}", "repeated_ids");
        }
        catch (GraphSieveException error)
        {
            throw error.In("header");
        }

        await using var session = await store.ReadAsync(token);
        return (await session.FindCollectionAsync(first.Collection))?.Kind;
    }

    private async Task WriteAtOnceAsync(BatchQueue queue, ImportWriter writer, ImportReport report, CancellationToken token)
    {
        using var spool = new Spool(store.ScratchFolder);
        await foreach (var batch in queue.TakeAllAsync())
        {
            if (report.FirstRefusal is null)
                spool.Add(batch);
            report.Announce();
        }

        if (report.FirstRefusal is null)
            await writer.CommitAsync(spool.ReadBatches(), token);
    }
}
