using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>
/// The database that holds every collection. The SQL is shared, and a subclass supplies what its engine does its own way.
/// </summary>
/// <param name="isReadOnly">The store is read in the format that it has, and is neither created nor upgraded.</param>
internal abstract class Store(bool isReadOnly) : IAsyncDisposable
{
    private readonly Lock gate = new();
    private readonly CancellationTokenSource closing = new();
    private Task? preparing;

    /// <summary>Is raised when an upgrade of the format begins.</summary>
    public event Action? Upgrading;

    public ChangeNotices Changes { get; } = new();

    /// <summary>Where large temporary files go.</summary>
    public abstract string ScratchFolder { get; }

    protected bool IsReadOnly => isReadOnly;

    /// <summary>Starts a session that sees one state of the store for as long as it lasts, and makes no writer wait.</summary>
    /// <exception cref="GraphSieveException">If the store is away, damaged or too new.</exception>
    public async Task<Session> ReadAsync(CancellationToken token)
    {
        if (isReadOnly)
            return await ReadAsFoundAsync(token);
        await PrepareAsync(token);
        return await BeginReadAsync(token);
    }

    /// <summary>Starts a session whose changes are undone unless it is committed.</summary>
    /// <param name="collection">The name of the one collection that it changes, or null if it may change any.</param>
    public async Task<Session> WriteAsync(string? collection, CancellationToken token)
    {
        await PrepareAsync(token);
        return await BeginWriteAsync(collection, token);
    }

    /// <summary>
    /// Creates the tables of a new store, or upgrades those of an old one. It is tried at each use until it has succeeded, and
    /// goes on if the caller stops waiting, since an upgrade may outlast any one call.
    /// </summary>
    public Task PrepareAsync(CancellationToken token)
    {
        lock (gate)
        {
            if (preparing is null or { IsFaulted: true })
                preparing = Task.Run(() => CreateOrUpgradeAsync(closing.Token), CancellationToken.None);
            return preparing.WaitAsync(token);
        }
    }

    /// <summary>Announces other processes' writes in <see cref="Changes"/> until it is cancelled.</summary>
    public virtual Task WatchAsync(CancellationToken token) => Task.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await CloseAsync();
    }

    protected abstract ValueTask CloseAsync();

    protected abstract Task<Session> BeginReadAsync(CancellationToken token);

    protected abstract Task<Session> BeginWriteAsync(string? collection, CancellationToken token);

    private async Task<Session> ReadAsFoundAsync(CancellationToken token)
    {
        var session = await BeginReadAsync(token);
        try
        {
            session.FormatVersion = await Schema.FindVersionAsync(session)
                ?? throw new GraphSieveException(Fault.UnreadableStore, "the database is empty, or is not a GraphSieve store");
            return session;
        }
        catch
        {
            await session.DisposeAsync();
            throw;
        }
    }

    private async Task CreateOrUpgradeAsync(CancellationToken token)
    {
        await using (var reading = await BeginReadAsync(token))
        {
            if (await Schema.FindVersionAsync(reading) == Schema.Version)
                return;
        }

        await using var writing = await BeginWriteAsync(collection: null, token);
        await writing.LockCatalogAsync();
        switch (await Schema.FindVersionAsync(writing))
        {
            case null:
                await Schema.CreateAsync(writing);
                break;
            case < Schema.Version:
                Upgrading?.Invoke();
                await Schema.UpgradeAsync(writing);
                break;
        }

        await writing.CommitAsync();
    }
}
