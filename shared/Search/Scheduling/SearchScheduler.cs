using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Search;

/// <summary>
/// Shares a process's cores among its searches. Every search starts at once, so a cheap one never waits behind a heavy
/// one. A search that proves heavy must hold one of as many seats as there are cores, and the heavy ones take turns.
/// </summary>
public sealed class SearchScheduler(int cores, SearchLimits limits)
{
    private static readonly Lock PoolGate = new();

    private readonly Lock gate = new();
    private readonly LinkedList<ManualResetEventSlim> waiting = [];
    private readonly SearchSlots slots = new(limits);
    private int running, seated;

    /// <param name="mostCalls">Calls past this many at once are refused. There is no other limit.</param>
    public SearchScheduler(int cores, int mostCalls)
        : this(cores, SearchLimits.None with { MaxSearches = mostCalls })
    {
    }

    public int Cores => cores;

    public SearchLimits Limits => limits;

    /// <summary>The calls that are under way.</summary>
    public int Calls => slots.Taken;

    /// <summary>The heavy searches that are waiting for their turn.</summary>
    public int Waiting => waiting.Count;

    /// <summary>Whether more threads want to search than there are cores.</summary>
    internal bool IsCrowded => Volatile.Read(ref running) > cores;

    internal bool HasIdleCore => Volatile.Read(ref running) < cores;

    internal Standby Standby => field ??= new Standby(this);

    /// <inheritdoc cref="SearchSlots.Take"/>
    public IDisposable AdmitCall() => slots.Take();

    internal void CountThreads(int change) => Interlocked.Add(ref running, change);

    /// <summary>Keeps the pool from running out of threads for calls while heavy searches hold some.</summary>
    internal static void WidenPool(int change)
    {
        lock (PoolGate)
        {
            ThreadPool.GetMinThreads(out int workers, out int ports);
            ThreadPool.SetMinThreads(workers + change, ports);
        }
    }

    /// <summary>Waits for a seat, first come first served. False if the deadline passed first.</summary>
    internal bool TakeSeat(Deadline deadline)
    {
        LinkedListNode<ManualResetEventSlim> place;
        lock (gate)
        {
            if (seated < cores)
            {
                seated++;
                return true;
            }

            place = waiting.AddLast(new ManualResetEventSlim(false, spinCount: 0));
        }

        using var called = place.Value;
        while (!called.Wait(millisecondsTimeout: 20) && !deadline.HasPassed)
        {
        }

        lock (gate)
        {
            place.List?.Remove(place);
            return called.IsSet;
        }
    }

    internal void LeaveSeat()
    {
        lock (gate)
        {
            if (waiting.First is { } next)
            {
                waiting.Remove(next);
                next.Value.Set();
            }
            else
            {
                seated--;
            }
        }
    }
}
