using System.Diagnostics;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>
/// The collections whose last round failed. Each is paused, so that the feed goes on with the others, and is tried again after
/// a time that doubles, since an attempt that runs out of memory is hard on the whole process. The follower owns it.
/// </summary>
internal sealed class FailedCollections
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(2), MaxPause = TimeSpan.FromMinutes(5);

    private readonly Dictionary<string, Attempt> byUid = [];

    /// <summary>The time until the first pause ends, or an infinite time if there is none.</summary>
    public TimeSpan NextRetry => byUid.Count == 0
        ? Timeout.InfiniteTimeSpan
        : TimeSpan.FromTicks(Math.Max(byUid.Values.Min(attempt => attempt.Remaining.Ticks), 0));

    /// <summary>Returns how long the collection is paused for.</summary>
    /// <param name="roundTime">How long the round took to fail, for which every other collection had to wait.</param>
    public TimeSpan Add(CollectionState state, TimeSpan roundTime)
    {
        var pause = (byUid.TryGetValue(state.Uid, out var earlier) ? 2 * earlier.Pause : FirstPause) + (10 * roundTime);
        return (byUid[state.Uid] = new Attempt(state, Stopwatch.GetTimestamp(), pause < MaxPause ? pause : MaxPause)).Pause;
    }

    /// <summary>True if the collection had failed.</summary>
    public bool Remove(string uid) => byUid.Remove(uid);

    /// <param name="mayRetry">If not, all stay paused however long ago they failed.</param>
    public HashSet<string> PausedUids(bool mayRetry) =>
        [.. byUid.Where(entry => !mayRetry || entry.Value.Remaining > TimeSpan.Zero).Select(entry => entry.Key)];

    public List<CollectionState> Except(HashSet<string> uids) =>
        [.. byUid.Values.Select(attempt => attempt.State).Where(state => !uids.Contains(state.Uid))];

    private sealed record Attempt(CollectionState State, long FailedAt, TimeSpan Pause)
    {
        public TimeSpan Remaining => Pause - Stopwatch.GetElapsedTime(FailedAt);
    }
}
