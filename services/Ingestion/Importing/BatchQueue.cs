namespace GraphSieve.Ingestion;

/// <summary>
/// Hands records from an import's reader to its writer in batches. A batch is whatever came within a moment, so a slow
/// upload is committed promptly and a fast one in large transactions. The reader waits while a full batch does.
/// </summary>
internal sealed class BatchQueue(CancellationToken token) : IDisposable
{
    /// <summary>An import holds two batches at most: one that fills, and one that is written.</summary>
    public const int BatchBytes = 8 << 20;

    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(200);

    private readonly Lock gate = new();
    private readonly SemaphoreSlim due = new(0);
    private readonly ManualResetEventSlim room = new(true);
    private List<PendingRecord> filling = [];
    private int bytes;
    private bool complete;

    public void Add(PendingRecord record)
    {
        lock (gate)
        {
            filling.Add(record);
            if ((bytes += record.Size) < BatchBytes)
                return;
            room.Reset();
        }

        due.Release();
        room.Wait(token);
    }

    public void Complete()
    {
        lock (gate)
            complete = true;
        due.Release();
    }

    public async IAsyncEnumerable<List<PendingRecord>> TakeAllAsync()
    {
        for (bool last = false; !last;)
        {
            await due.WaitAsync(Linger, token);
            List<PendingRecord> batch;
            lock (gate)
            {
                (batch, filling, bytes, last) = (filling, [], 0, complete);
                room.Set();
            }

            if (batch.Count > 0)
                yield return batch;
        }
    }

    public void Dispose()
    {
        due.Dispose();
        room.Dispose();
    }
}
