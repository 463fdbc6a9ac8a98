using System.Collections.Concurrent;
using System.Diagnostics;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>An index with what it cost.</summary>
public sealed record BuiltIndex(object Index, long Bytes, TimeSpan BuildTime);

/// <summary>The indexes of one segment. Each is built, or loaded from the cache, at most once, however many ask for it.</summary>
public sealed class IndexSet
{
    private readonly Segment segment;
    private readonly ConcurrentDictionary<IndexKind, Slot> slots = new();

    internal IndexSet(Segment segment) => this.segment = segment;

    /// <summary>The index if it is ready.</summary>
    public T? Find<T>(IndexKind<T> kind, IndexSettings settings)
        where T : class => Progress(kind, settings) is { IsCompletedSuccessfully: true } task ? (T)task.Result.Index : null;

    /// <summary>The index's build, finished or not. Null if none has started.</summary>
    public Task<BuiltIndex>? Progress(IndexKind kind, IndexSettings settings) =>
        slots.TryGetValue(kind, out var slot) && slot.Variant == kind.Variant(settings) ? slot.Built.Task : null;

    /// <summary>
    /// Builds the index on the calling thread, unless another has started it. The task tells of a failure, and is
    /// cancelled if <paramref name="deadline"/> passes.
    /// </summary>
    /// <param name="earlier">The segment that gave a merged one most of its records, with their new ordinals.</param>
    /// <param name="maxBytes">The memory that the build may hold, or null for any amount.</param>
    internal Task<BuiltIndex> Obtain(
        IndexKind kind, IndexSettings settings, Deadline deadline, SegmentCache? cache,
        (Segment Segment, int[] NewOrdinals)? earlier = null, long? maxBytes = null)
    {
        var own = new Slot(kind.Variant(settings), new(TaskCreationOptions.RunContinuationsAsynchronously));
        var slot = slots.AddOrUpdate(
            kind, own, (_, other) => other.Variant == own.Variant && !other.Built.Task.IsCanceled ? other : own);
        if (!ReferenceEquals(slot, own))
            return slot.Built.Task;
        if (earlier is { } source && source.Segment.Indexes.FailureOverBudget(kind, own.Variant) is { } inherited
            && !source.NewOrdinals.Contains(-1))
        {
            // It has all the records that were too much before, so trying at each merge would only waste the memory again.
            own.FailOverBudget(inherited);
            return own.Built.Task;
        }

        using var budget = maxBytes is { } bytes ? new BuildBudget(bytes, deadline.Token) : null;
        try
        {
            var input = new IndexInput(segment, settings, budget?.Deadline ?? deadline);
            own.Built.SetResult(cache?.ReadIndex(kind, input) ?? Build(kind, input, earlier, cache));
        }
        catch (Exception) when (budget is { IsExceeded: true })
        {
            own.FailOverBudget(budget.ToError(kind));
        }
        catch (OperationCanceledException)
        {
            own.Built.SetCanceled(CancellationToken.None);
        }
        catch (Exception error)
        {
            own.Built.SetException(error);
        }

        return own.Built.Task;
    }

    private static BuiltIndex Build(
        IndexKind kind, IndexInput input, (Segment Segment, int[] NewOrdinals)? earlier, SegmentCache? cache)
    {
        long start = Stopwatch.GetTimestamp();
        var previous = earlier?.Segment.Indexes.Progress(kind, input.Settings) is { IsCompletedSuccessfully: true } task
            ? task.Result
            : null;
        object index = kind.BuildAny(input, previous is null ? null : (previous.Index, earlier!.Value.NewOrdinals));
        var built = new BuiltIndex(index, kind.BytesOfAny(index), Stopwatch.GetElapsedTime(start));
        GC.KeepAlive(input);
        GC.KeepAlive(earlier?.Segment);
        return cache?.MoveToDisk(built, kind, input) ?? built;
    }

    private GraphSieveException? FailureOverBudget(IndexKind kind, string variant) =>
        slots.TryGetValue(kind, out var slot) && slot.Variant == variant ? slot.OverBudget : null;

    private sealed record Slot(string Variant, TaskCompletionSource<BuiltIndex> Built)
    {
        public GraphSieveException? OverBudget { get; private set; }

        public void FailOverBudget(GraphSieveException error) => Built.SetException(OverBudget = error);
    }
}
