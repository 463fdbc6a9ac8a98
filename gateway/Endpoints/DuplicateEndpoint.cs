using GraphSieve.Chemistry;
using GraphSieve.Cluster.V1;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Gateway;

/// <summary>Lists duplicates from the keys of every subgraph shard, since records are spread by their ids.</summary>
internal sealed class DuplicateEndpoint(Backends backends) : DuplicateService.DuplicateServiceBase
{
    public override async Task ListDuplicates(
        ListDuplicatesRequest request, IServerStreamWriter<ListDuplicatesResponse> responseStream, ServerCallContext context)
    {
        var (backend, token) = (backends.Of(Role.Subgraph), context.CancellationToken);
        var selections = DuplicateListing.SelectionsOf(request);
        var shards = Backend.Shards(await backend.CountShardsAsync(token));
        var level = new KeyLevel
        {
            Version = Identity.KeyVersion,
            Stereo = request.Stereo,
            Parent = request.Parent,
            Tautomers = request.Tautomers,
        };
        List<ShardKeys> sources = [.. selections.SelectMany(
            _ => shards, (selection, shard) => new ShardKeys(backend, shard, selection, level, Backend.OptionsOf(context)))];
        await foreach (var response in new DuplicateListing(request, sources).RunAsync(token))
            await responseStream.WriteAsync(response, token);
    }

    /// <summary>Each read is a call of its own, which another replica takes over if it fails.</summary>
    private sealed class ShardKeys(Backend backend, Shard shard, SearchOptions selection, KeyLevel level, CallOptions call)
        : IKeyedRecords
    {
        public string Name => selection.Collection;

        public async Task<KeyRange> ReadKeysAsync(ulong first, CancellationToken token)
        {
            var request = new ReadKeysRequest { Options = selection, Level = level, First = first };
            var range = await backend.CallAsync(shard, call.WithCancellationToken(token), (invoker, options) =>
                new KeyService.KeyServiceClient(invoker).ReadKeysAsync(request, options).ResponseAsync);
            return new KeyRange(
                [.. range.Keys], range.Last, range.Records, range.HasAreMolecules ? range.AreMolecules : null,
                [.. range.UnknownProperties]);
        }

        public Task<List<KeyedRecord>> ReadRecordsAsync(ulong[] keys, CancellationToken token) =>
            backend.CallAsync(shard, call.WithCancellationToken(token), async (invoker, options) =>
            {
                var request = new ReadKeyedRecordsRequest { Options = selection, Level = level, Keys = { keys } };
                using var stream = new KeyService.KeyServiceClient(invoker).ReadKeyedRecords(request, options);
                return await stream.ResponseStream.ReadAllAsync(token).SelectMany(response => response.Records)
                    .Select(keyed => new KeyedRecord(keyed.Key, keyed.Sequence, RecordCodec.Decode(keyed.Id, keyed.Body.Span)))
                    .ToListAsync(token);
            });
    }
}
