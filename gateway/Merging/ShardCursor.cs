using Google.Protobuf.Collections;
using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Gateway;

/// <summary>Reads one shard's answers hit by hit, one query after another.</summary>
internal sealed class ShardCursor(IAsyncEnumerator<Frame> frames, bool mayGoMissing) : IAsyncDisposable
{
    private RepeatedField<V1.Hit> hits = [];
    private int place;

    /// <summary>The query's next hit, or null after its last.</summary>
    public V1.Hit? Head => place < hits.Count ? hits[place] : null;

    /// <summary>Set once the query's last hits have been read from the shard, which may be before they are taken.</summary>
    public V1.Summary? Summary { get; private set; }

    /// <summary>Why the shard refused the query.</summary>
    public V1.Problem? Error { get; private set; }

    /// <summary>Set for good once the shard has no replica left, in a search that allows it.</summary>
    public V1.Problem? Missing { get; private set; }

    /// <summary>The <c>uid</c> of the collection that the shard searched.</summary>
    public string? Collection { get; private set; }

    /// <summary>Whether the shard has further hits that it did not send, because its page was full.</summary>
    public bool WasCut => Summary is { NextPageToken.Length: > 0 };

    /// <summary>Whether the shard searched every record that it can read, so that a next page would pass over none.</summary>
    public bool HasFinished =>
        Missing is null && Summary is { } summary
        && (summary.Complete || summary.IncompleteReason?.Reason == Fault.DamagedRecord.Reason());

    private bool HasEnded => Summary is not null || Error is not null || Missing is not null;

    public ValueTask BeginQueryAsync()
    {
        (hits, place, Summary, Error) = ([], 0, null, null);
        return FillAsync();
    }

    public ValueTask AdvanceAsync() => ++place < hits.Count ? default : FillAsync();

    /// <summary>Reads all of a query's hits ahead, before any has been taken.</summary>
    public async ValueTask<IReadOnlyList<V1.Hit>> ReadWholeQueryAsync()
    {
        RepeatedField<V1.Hit> all = [.. hits];
        while (!HasEnded)
        {
            hits = [];
            await ReadAsync();
            all.AddRange(hits);
        }

        return hits = all;
    }

    /// <summary>Drops the other hits of a query that has been read whole.</summary>
    public void Keep(Func<V1.Hit, bool> isWanted) => hits = [.. hits.Where(isWanted)];

    /// <summary>Passes over the query's other hits, to reach its summary.</summary>
    public async ValueTask FinishQueryAsync()
    {
        while (!HasEnded)
            await ReadAsync();
    }

    /// <summary>Waits for the shard's verdict on a call that has no queries.</summary>
    public async ValueTask FinishCallAsync() => await MoveAsync();

    public ValueTask DisposeAsync() => frames.DisposeAsync();

    private async ValueTask FillAsync()
    {
        while (Head is null && !HasEnded)
            await ReadAsync();
    }

    private async ValueTask ReadAsync()
    {
        if (!await MoveAsync())
        {
            _ = Missing ?? throw new GraphSieveException(Fault.Unavailable, "a shard ended its answer early");
            return;
        }

        var response = frames.Current.Decode();
        (hits, place) = (response.Result?.Hits ?? [], 0);
        (Summary, Error, Collection) = (response.Result?.Summary, response.Error, frames.Current.Collection);
    }

    private async ValueTask<bool> MoveAsync()
    {
        try
        {
            return await frames.MoveNextAsync();
        }
        catch (GraphSieveException error) when (mayGoMissing && error.Fault == Fault.ShardUnavailable)
        {
            Missing = error.ToProblem();
            return false;
        }
    }
}
