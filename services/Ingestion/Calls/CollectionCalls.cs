using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.V1;

namespace GraphSieve.Ingestion;

/// <summary>Creates, lists, updates and drops collections.</summary>
internal sealed class CollectionCalls(
    Store store, RetriedWrites writes, LocalFollower follower, IEnumerable<ISettingsCheck> checks)
{
    private const int MostSettingsBytes = 16 << 10;

    public Task<CreateCollectionResponse> CreateAsync(CreateCollectionRequest request, CancellationToken token)
    {
        if (!Enum.IsDefined(request.Kind))
            throw new GraphSieveException(
                Fault.InvalidArgument, $"there is no kind of collection numbered {(int)request.Kind}", "kind");
        var settings = Checked(request.Settings);
        var content = FingerprintOf($"create {(int)request.Kind}", settings);
        return writes.RunAsync(new WriteRequest(request.Collection, request.RequestId, content, Creates: true), write =>
        {
            if (write.Row.Revision > 0)
                throw new GraphSieveException(
                    Fault.CollectionExists, $"there is a collection named '{request.Collection}' already", "collection");
            RecordKind? kind = request.Kind == CollectionKind.Unspecified ? null : (RecordKind)request.Kind;
            write.Row = write.Row with { Kind = kind, Settings = settings };
            return Task.FromResult(new CreateCollectionResponse { Collection = AfterCommit(write) });
        }, token);
    }

    public Task<UpdateCollectionResponse> UpdateAsync(UpdateCollectionRequest request, CancellationToken token)
    {
        var settings = Checked(request.Settings);
        var content = FingerprintOf("update", settings);
        return writes.RunAsync(new WriteRequest(request.Collection, request.RequestId, content), write =>
        {
            write.Row = write.Row with { Settings = settings };
            return Task.FromResult(new UpdateCollectionResponse { Collection = AfterCommit(write) });
        }, token);
    }

    public async Task<GetCollectionResponse> GetAsync(GetCollectionRequest request, CancellationToken token)
    {
        await using var session = await store.ReadAsync(token);
        var row = await session.GetCollectionAsync(Names.Collection(request.Collection));
        return new GetCollectionResponse { Collection = row.ToMessage() };
    }

    public async Task<ListCollectionsResponse> ListAsync(ListCollectionsRequest request, CancellationToken token)
    {
        int size = ListPages.Size(request.PageSize, int.MaxValue, int.MaxValue), bytes = 0;
        string after = ListPages.KeyOf("collections", request.PageToken);
        await using var session = await store.ReadAsync(token);
        var reply = new ListCollectionsResponse();
        foreach (var row in (await session.ListCollectionsAsync()).Where(row => string.CompareOrdinal(row.Name, after) > 0))
        {
            if (reply.Collections.Count == size || bytes >= Limits.ReplyBytes)
            {
                reply.NextPageToken = ListPages.TokenAfter("collections", reply.Collections[^1].Name);
                break;
            }

            reply.Collections.Add(row.ToMessage());
            bytes += reply.Collections[^1].CalculateSize();
        }

        return reply;
    }

    public async Task<DropCollectionResponse> DropAsync(DropCollectionRequest request, CancellationToken token)
    {
        await using (var session = await store.WriteAsync(Names.Collection(request.Collection), token))
        {
            var row = await session.LockCollectionAsync(request.Collection);
            if (request.Uid.Length == 0 && row is null)
                throw CollectionTable.NotFound(request.Collection);
            if (row is not null && (request.Uid.Length == 0 || request.Uid == row.Uid))
            {
                await session.DeleteCollectionAsync(row.Number);
                await session.CommitAsync();
            }
        }

        await follower.CatchUpAsync(request.Collection, token);
        return new DropCollectionResponse();
    }

    private static Collection AfterCommit(CollectionWrite write) =>
        (write.Row with { Revision = write.Row.Revision + 1 }).ToMessage();

    // A client may send a map's entries in another order each time.
    private static Fingerprint FingerprintOf(string call, CollectionSettings settings) => settings.IndexSettings
        .OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry => $"{entry.Key}={entry.Value}")
        .Concat(settings.Engines)
        .Aggregate(Fingerprint.Of(call), (hash, part) => hash.With(part));

    private CollectionSettings Checked(CollectionSettings? given)
    {
        var settings = new CollectionSettings { Engines = { given?.Engines.Distinct() ?? [] } };
        foreach (var (name, value) in given?.IndexSettings ?? [])
        {
            settings.IndexSettings[name] = double.IsFinite(value)
                ? value
                : throw new GraphSieveException(
                    Fault.InvalidArgument, $"the setting {name} must be a finite number", $"settings.index_settings[{name}]");
        }

        Limits.Check(settings.CalculateSize(), MostSettingsBytes, "bytes of settings", "settings");
        if (settings.Engines.Except(EngineNames.All).FirstOrDefault() is { } unknown)
        {
            string known = string.Join(", ", EngineNames.All);
            throw new GraphSieveException(
                Fault.UnknownEngine, $"there is no engine '{unknown}'; the engines are {known}", "settings.engines");
        }

        foreach (var check in checks)
            check.Check(settings);
        return settings;
    }
}
