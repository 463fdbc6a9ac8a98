using System.Diagnostics;
using GraphSieve.Hosting;

namespace GraphSieve.Search;

/// <summary>How long a replica may have lacked a write. The follower tells it what happens, and any thread may read it.</summary>
internal sealed class FeedLag
{
    // Each is a timestamp, or zero. The first is zero while the feed is open and has nothing more to send.
    private long behindSince = Stopwatch.GetTimestamp(), lastHeard;

    /// <summary>The time since the feed broke or fell silent, or since the round under way began.</summary>
    public TimeSpan Elapsed => Since() is not 0 and long since ? Stopwatch.GetElapsedTime(since) : TimeSpan.Zero;

    public void FallBehind() =>
        Volatile.Write(ref behindSince, Since() is not 0 and long since ? since : Stopwatch.GetTimestamp());

    /// <param name="hasHeartbeats">False for the feed of an older release, whose silence means nothing.</param>
    public void CatchUp(bool hasHeartbeats)
    {
        Volatile.Write(ref lastHeard, hasHeartbeats ? Stopwatch.GetTimestamp() : 0);
        Volatile.Write(ref behindSince, 0);
    }

    private long Since()
    {
        if (Volatile.Read(ref behindSince) is not 0 and long since)
            return since;
        long heard = Volatile.Read(ref lastHeard);
        return heard != 0 && Stopwatch.GetElapsedTime(heard) > 2 * IChangeFeed.HeartbeatInterval ? heard : 0;
    }
}
