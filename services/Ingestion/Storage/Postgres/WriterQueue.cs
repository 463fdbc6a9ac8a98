using System.Threading.Channels;

namespace GraphSieve.Ingestion;

/// <summary>
/// Lets one writer of each collection, and only so many in all, have a connection. The others wait here, where they take nothing
/// from readers, and not for a lock in the database.
/// </summary>
internal sealed class WriterQueue(int maxWriters)
{
    // Holds one item for each writer that has a connection.
    private readonly Channel<string> connected = Channel.CreateBounded<string>(maxWriters);
    private readonly Dictionary<string, (SemaphoreSlim Turn, int Writers)> queues = [];

    /// <summary>Waits for the writer's turn, which lasts until <see cref="Leave"/>.</summary>
    public async Task EnterAsync(string collection, CancellationToken token)
    {
        var turn = Count(collection, +1);
        bool hasTurn = false;
        try
        {
            await turn.WaitAsync(token);
            hasTurn = true;
            await connected.Writer.WriteAsync(collection, token);
        }
        catch (OperationCanceledException)
        {
            Count(collection, -1);
            if (hasTurn)
                turn.Release();
            throw;
        }
    }

    public void Leave(string collection)
    {
        connected.Reader.TryRead(out _);
        Count(collection, -1).Release();
    }

    /// <summary>A collection has a queue only while it has writers.</summary>
    private SemaphoreSlim Count(string collection, int change)
    {
        lock (queues)
        {
            var (turn, writers) = queues.TryGetValue(collection, out var queue) ? queue : (new SemaphoreSlim(1), 0);
            if (writers + change == 0)
                queues.Remove(collection);
            else
                queues[collection] = (turn, writers + change);
            return turn;
        }
    }
}
