namespace GraphSieve.Hosting;

/// <summary>Something that a process waits for before its health check says that it is serving.</summary>
public interface IReadiness
{
    /// <summary>The name under which the gRPC health service tells whether there are no <see cref="CollectionFaults"/>.</summary>
    const string CollectionsCheck = "collections";

    /// <summary>A sentence for each collection that is in trouble. The process stays ready, for the sake of the others.</summary>
    IEnumerable<string> CollectionFaults => [];

    /// <summary>Null when ready, else what is still missing.</summary>
    ValueTask<string?> WhyNotReadyAsync(CancellationToken token);
}
