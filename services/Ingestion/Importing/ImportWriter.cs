using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Ingestion;

/// <summary>
/// Commits an import's good records in order. Under a request id each commit notes how many are in, and a retry skips that
/// many, so it cannot undo a write that came between the two attempts.
/// </summary>
internal sealed class ImportWriter(Store store, ImportHeader first, ImportReport report)
{
    private readonly RepeatedIdRule repeats = new(first.RepeatedIds, report);
    private long count, fingerprint;
    private Receipt? earlier;

    /// <summary>The collection after the latest commit, or null if there was none.</summary>
    public CollectionRow? Collection { get; private set; }

    public long Replaced { get; private set; }

    public long ReplacedByDifferentStructure => repeats.ReplacedByDifferentStructure;

    /// <summary>Writes the batches as one revision.</summary>
    public async Task CommitAsync(IEnumerable<List<PendingRecord>> batches, CancellationToken token)
    {
        await using var write = await CollectionWrite.BeginAsync(store, first.Collection, create: true, token);
        if (Collection is not null && Collection.Uid != write.Row.Uid)
            throw new GraphSieveException(
                Fault.CollectionNotFound, $"the collection '{first.Collection}' was dropped during the import", "collection");
        earlier = await write.FindReceiptAsync(first.RequestId);
        if (earlier?.Progress == 0)
            throw Receipt.Reused();

        long sequence = write.Row.Sequence;
        repeats.StartSequence ??= sequence;
        foreach (var batch in batches)
        {
            write.Admit(batch[0].Kind);
            foreach (var run in batch.GroupBy(record => record.File))
                await WriteAsync(write, run.Key, [.. run]);
        }

        if (first.Strict && repeats.Refused > 0)
            return;
        if (write.Row.Sequence > sequence)
            await write.CommitAsync(first.RequestId.Length == 0 ? null : new Receipt(first.RequestId, fingerprint, count, []));
        Collection = write.Row;

        // Skipped records count only once the fingerprint has shown that they are the same ones.
        if (count >= (earlier?.Progress ?? 0))
            report.Committed(count - repeats.Refused, Collection.Revision);
    }

    /// <exception cref="GraphSieveException">If an earlier import under this request id had more records.</exception>
    public void CheckWhole()
    {
        if (count < earlier?.Progress)
            throw Receipt.Reused();
    }

    private async Task WriteAsync(CollectionWrite write, FileIds file, List<PendingRecord> records)
    {
        int done = (int)Math.Clamp((earlier?.Progress ?? 0) - count, 0, records.Count);
        if (done > 0)
        {
            if (count + done == earlier!.Progress && records[done - 1].Fingerprint != earlier.Fingerprint)
                throw Receipt.Reused();
            await file.SkipAsync(write, records.Take(done));
        }

        if (done < records.Count)
            Replaced += await file.WriteAsync(write, records[done..], repeats);
        (count, fingerprint) = (count + records.Count, records[^1].Fingerprint);
    }
}
