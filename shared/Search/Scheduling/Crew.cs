using System.Diagnostics;
using System.Runtime.ExceptionServices;
using GraphSieve.Graphs;

namespace GraphSieve.Search;

/// <summary>
/// Splits one query's verification across cores. The calling thread starts alone, and others join only once the work has
/// outlasted the cost of waking them and while they would otherwise be idle.
/// </summary>
public sealed class Crew
{
    private static readonly TimeSpan AloneTime = TimeSpan.FromMicroseconds(100);

    private readonly SearchScheduler scheduler;
    private readonly int threads;
    private readonly Deadline deadline;

    internal Crew(SearchScheduler scheduler, int threads, Deadline deadline) =>
        (this.scheduler, this.threads, this.deadline) = (scheduler, threads, deadline);

    /// <summary>The time spent in <see cref="Run"/>, which a reply reports as that of verification.</summary>
    internal TimeSpan Elapsed { get; private set; }

    /// <summary>
    /// Works on the chunks from 0 up to <paramref name="chunks"/>, handed out in order. Once a worker returns false no more
    /// are handed out, and those under way are finished. The deadline is checked between chunks.
    /// </summary>
    /// <param name="newWorker">Makes one thread's worker.</param>
    /// <param name="isLong">Whether the work is sure to be worth other threads, which are then called at once.</param>
    public void Run(int chunks, Func<Predicate<int>> newWorker, bool isLong = false)
    {
        if (chunks == 0)
            return;
        long start = Stopwatch.GetTimestamp();
        try
        {
            long alone = isLong ? 0 : (long)((AloneTime - Elapsed).TotalSeconds * Stopwatch.Frequency);
            new Job(this, chunks, newWorker).Lead(start + alone);
        }
        finally
        {
            Elapsed += Stopwatch.GetElapsedTime(start);
        }
    }

    private sealed class Job(Crew crew, int chunks, Func<Predicate<int>> newWorker)
    {
        private readonly object gate = new();
        private int next = -1, invited, helping;
        private volatile bool closed;
        private ExceptionDispatchInfo? failure;

        public void Lead(long inviteAt)
        {
            try
            {
                var work = newWorker();
                do
                {
                    if (Volatile.Read(ref invited) < crew.threads - 1 && next + 2 < chunks && crew.scheduler.HasIdleCore
                        && Stopwatch.GetTimestamp() >= inviteAt)
                        Invite();
                }
                while (Step(work));
            }
            finally
            {
                Close();
            }

            failure?.Throw();
        }

        private void Help()
        {
            lock (gate)
                helping++;
            try
            {
                var work = closed ? null : newWorker();
                while (work is not null && !crew.scheduler.IsCrowded && Step(work))
                {
                }
            }
            catch (Exception error)
            {
                (failure, closed) = (ExceptionDispatchInfo.Capture(error), true);
            }
            finally
            {
                Leave();
            }
        }

        private bool Step(Predicate<int> work)
        {
            if (closed || Interlocked.Increment(ref next) is var chunk && chunk >= chunks)
                return false;
            crew.deadline.Check();
            if (!work(chunk))
                closed = true;
            return true;
        }

        private void Invite()
        {
            Interlocked.Increment(ref invited);
            crew.scheduler.CountThreads(1);
            crew.scheduler.Standby.Call(Help);
        }

        private void Leave()
        {
            crew.scheduler.CountThreads(-1);
            Interlocked.Decrement(ref invited);
            lock (gate)
            {
                helping--;
                Monitor.Pulse(gate);
            }
        }

        /// <summary>Waits for the threads that have joined. One that has not started yet will find nothing to do.</summary>
        private void Close()
        {
            closed = true;
            for (var spin = default(SpinWait); Volatile.Read(ref helping) > 0 && spin.Count < 30;)
                spin.SpinOnce(sleep1Threshold: -1);
            lock (gate)
            {
                while (helping > 0)
                    Monitor.Wait(gate);
            }
        }
    }
}
