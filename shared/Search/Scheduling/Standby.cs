using System.Diagnostics;

namespace GraphSieve.Search;

/// <summary>
/// Finds a thread to help a search. Waking one can take half a millisecond, and a search's next segment, or a batch's next
/// query, often comes sooner. So one thread that has just helped stays awake for that long, unless there is other work for it.
/// </summary>
internal sealed class Standby(SearchScheduler scheduler)
{
    private static readonly long PatienceTicks = Stopwatch.Frequency / 2000;
    private static readonly Action Awake = () => { };

    // Null, or Awake while a thread stands by, and then the help that it is asked for.
    private Action? slot;

    /// <param name="help">It must not throw.</param>
    public void Call(Action help)
    {
        if (!ReferenceEquals(Interlocked.CompareExchange(ref slot, help, Awake), Awake))
            ThreadPool.UnsafeQueueUserWorkItem(Serve, help, preferLocal: false);
    }

    private void Serve(Action first)
    {
        for (var help = first; help is not null; help = StandBy())
            help();
    }

    private Action? StandBy()
    {
        if (Interlocked.CompareExchange(ref slot, Awake, null) is not null)
            return null;
        long end = Stopwatch.GetTimestamp() + PatienceTicks;
        while (ReferenceEquals(Volatile.Read(ref slot), Awake) && Stopwatch.GetTimestamp() < end
            && scheduler.HasIdleCore && ThreadPool.PendingWorkItemCount == 0)
        {
            Thread.Yield();
        }

        var help = Interlocked.Exchange(ref slot, null);
        return ReferenceEquals(help, Awake) ? null : help;
    }
}
