using Google.Protobuf;
using GraphSieve.Cluster.V1;

namespace GraphSieve.Cli;

/// <summary>What a search command searches: a server's collection, or a file.</summary>
internal interface ISource : IDisposable
{
    /// <summary>The collection's name or the file's path, as the user gave it.</summary>
    string Name { get; }

    /// <summary>Whether it is searched in one part. A file's first chunk is read to find out.</summary>
    bool HasOnePart { get; }

    /// <summary>Whether some records could not be read, so that hits may be missing.</summary>
    bool LacksRecords { get; }

    /// <summary>The parts in the order of their records. Each can be searched until the next is asked for.</summary>
    /// <param name="again">Whether the parts will be asked for once more.</param>
    IEnumerable<SourcePart> Parts(bool again);

    /// <summary>The record with this id as a query for any source, or null if there is none.</summary>
    Task<V1.Query?> FindAsync(string id, CancellationToken token);

    /// <summary>The names that <c>--sort</c> and <c>--columns</c> can use, once the last part has been reached.</summary>
    Task<IEnumerable<string>> PropertyNamesAsync(CancellationToken token);

    /// <summary>Gives a hit the id that its record has now that the last part has been reached.</summary>
    void SettleId(V1.Hit hit);
}

/// <summary>The queries of one call, and what they share.</summary>
internal sealed record PartRequest(IReadOnlyList<V1.Query> Queries, V1.SearchOptions Options, IMessage Parameters);

/// <summary>What one call searches: a collection, or a chunk of a file.</summary>
/// <param name="Collection">What the request's options must call it.</param>
/// <param name="IsLast">Whether it is the last of its source.</param>
internal sealed record SourcePart(
    string Collection, bool IsLast, Func<PartRequest, CancellationToken, IAsyncEnumerable<AnySearchResponse>> SearchAsync);
