using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// Stops an index build that holds too much memory. It works through the checks of the build's deadline, so no index has to
/// count its own bytes.
/// </summary>
/// <remarks>
/// The runtime tells what a thread has allocated and how large the heap is, but not who holds what. The first counts garbage,
/// and the second counts other work, so a build is stopped only when both have grown by more than the budget.
/// </remarks>
internal sealed class BuildBudget : IDisposable
{
    private readonly long maxBytes;
    private readonly Lock gate = new();

    // By thread, what it had allocated at its last check.
    private readonly Dictionary<int, long> allocated = [];

    // What the build may still allocate before it could be over its budget.
    private long allowance;
    private long heapBefore = GC.GetTotalMemory(forceFullCollection: false);
    private bool ended;

    /// <summary>Starts to count, on the thread that is going to build.</summary>
    public BuildBudget(long maxBytes, CancellationToken token)
    {
        (this.maxBytes, allowance, Deadline) = (maxBytes, maxBytes, new Deadline(null, Check, token));
        Check();
    }

    /// <summary>Its checks throw <see cref="OperationCanceledException"/> once the budget is exceeded.</summary>
    public Deadline Deadline { get; }

    public bool IsExceeded { get; private set; }

    public GraphSieveException ToError(IndexKind kind) => new(
        Fault.LimitExceeded,
        $"building the {kind.Name} index takes more than the {maxBytes >> 20} MB of memory that this server allows a build "
            + "(--max-build-megabytes): use another engine, or change the index's settings");

    /// <summary>Stops counting, since an index may keep the deadline that it was built with.</summary>
    public void Dispose()
    {
        lock (gate)
            ended = true;
    }

    private void Check()
    {
        lock (gate)
        {
            if (ended)
                return;
            (int thread, long bytes) = (Environment.CurrentManagedThreadId, GC.GetAllocatedBytesForCurrentThread());
            allowance -= bytes - allocated.GetValueOrDefault(thread, bytes);
            allocated[thread] = bytes;
            if (allowance < 0 && !IsExceeded)
                Weigh();
            if (IsExceeded)
                throw new OperationCanceledException();
        }
    }

    private void Weigh()
    {
        // A collection pauses searches, so it is made only when it decides the matter.
        if (HeapGrowth() > maxBytes)
            GC.Collect();
        long held = HeapGrowth();
        (IsExceeded, allowance) = (held > maxBytes, Math.Max(maxBytes - held, maxBytes / 8));
    }

    private long HeapGrowth()
    {
        long heap = GC.GetTotalMemory(forceFullCollection: false);
        heapBefore = Math.Min(heapBefore, heap);
        return heap - heapBefore;
    }
}
