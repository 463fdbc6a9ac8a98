using GraphSieve.Graphs;

namespace GraphSieve.Search;

/// <summary>Work that searches no collection, yet may be as heavy as a search.</summary>
public static class LoneSearch
{
    /// <summary>Runs <paramref name="work"/> on the calling thread, admitted and taking turns as a search does.</summary>
    public static T RunAlone<T>(this SearchScheduler scheduler, TimeSpan timeout, Func<Deadline, T> work, CancellationToken token)
    {
        using var slot = scheduler.AdmitCall();
        var turn = new Turn(scheduler, scheduler.Limits.Cap(timeout), token);
        turn.Begin();
        try
        {
            return work(turn.Deadline);
        }
        finally
        {
            turn.End();
        }
    }
}
