using GraphSieve.Cluster.V1;

namespace GraphSieve.Hosting;

/// <summary>The change feed, whether the store is in this process or behind the Ingestion service.</summary>
public interface IChangeFeed
{
    /// <summary>The <see cref="FollowRequest.Version"/> of this release.</summary>
    const int Version = 1;

    /// <summary>How often a feed with nothing to send says that its follower is up to date.</summary>
    static TimeSpan HeartbeatInterval { get; } = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Yields steps until it is cancelled or fails. The follower then calls again with its cursors. It must apply each step
    /// before it takes the next, since writes in the store's own process are acknowledged on that basis.
    /// </summary>
    IAsyncEnumerable<FollowResponse> FollowAsync(FollowRequest request, CancellationToken token);
}
