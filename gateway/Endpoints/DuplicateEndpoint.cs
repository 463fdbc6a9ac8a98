using GraphSieve.Chemistry;
using GraphSieve.Cluster.V1;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Gateway;

/// <summary>Lists duplicates from the keys of every subgraph shard, since records are spread by their ids.</summary>
/// <remarks>The gateway compares the records itself, so here it has slots and a time limit as a search service does.</remarks>
internal sealed class DuplicateEndpoint(Backends backends, SearchLimits limits, SearchSlots slots)
    : DuplicateService.DuplicateServiceBase
{
    public override async Task ListDuplicates(
        ListDuplicatesRequest request, IServerStreamWriter<ListDuplicatesResponse> responseStream, ServerCallContext context)
    {
        using var slot = slots.Take();
        await limits.RunCappedAsync(
            token => ListAsync(request, responseStream, Backend.OptionsOf(context), token), context.CancellationToken);
    }

    private async Task ListAsync(
        ListDuplicatesRequest request, IServerStreamWriter<ListDuplicatesResponse> stream, CallOptions call,
        CancellationToken token)
    {
        var backend = backends.Of(Role.Subgraph);
        var selections = DuplicateListing.SelectionsOf(request);
        var shards = Backend.Shards(await backend.CountShardsAsync(token)).Select(shard => new ShardQueue(backend, shard, call))
            .ToList();
        var level = new KeyLevel
        {
            Version = Identity.KeyVersion,
            Stereo = request.Stereo,
            Parent = request.Parent,
            Tautomers = request.Tautomers,
        };
        List<ShardKeys> sources = [.. selections.SelectMany(
            _ => shards, (selection, shard) => new ShardKeys(shard, selection, level))];
        await foreach (var response in new DuplicateListing(request, sources).RunAsync(token))
            await stream.WriteAsync(response, call.CancellationToken);
    }

    /// <summary>Makes one call at a time, so that a list takes one slot of a shard however many collections it has.</summary>
    private sealed class ShardQueue(Backend backend, Shard shard, CallOptions options)
    {
        private readonly Lock gate = new();
        private Task last = Task.CompletedTask;

        public Task<T> CallAsync<T>(Func<CallInvoker, CallOptions, Task<T>> call, CancellationToken token)
        {
            lock (gate)
            {
                var next = AfterAsync(last);
                last = next;
                return next;
            }

            async Task<T> AfterAsync(Task earlier)
            {
                await earlier;
                return await backend.CallAsync(shard, options.WithCancellationToken(token), call);
            }
        }
    }

    /// <summary>Each read is a call of its own, which another replica takes over if it fails.</summary>
    private sealed class ShardKeys(ShardQueue shard, SearchOptions selection, KeyLevel level) : IKeyedRecords
    {
        public string Name => selection.Collection;

        public async Task<KeyRange> ReadKeysAsync(ulong first, CancellationToken token)
        {
            var request = new ReadKeysRequest { Options = selection, Level = level, First = first };
            var range = await shard.CallAsync(
                (invoker, options) => new KeyService.KeyServiceClient(invoker).ReadKeysAsync(request, options).ResponseAsync,
                token);
            return new KeyRange(
                [.. range.Keys], range.Last, range.Records, range.HasAreMolecules ? range.AreMolecules : null,
                [.. range.UnknownProperties]);
        }

        public Task<List<KeyedRecord>> ReadRecordsAsync(ulong[] keys, CancellationToken token) => shard.CallAsync(
            async (invoker, options) =>
            {
                var request = new ReadKeyedRecordsRequest { Options = selection, Level = level, Keys = { keys } };
                using var stream = new KeyService.KeyServiceClient(invoker).ReadKeyedRecords(request, options);
                return await stream.ResponseStream.ReadAllAsync(token).SelectMany(response => response.Records)
                    .Select(keyed => new KeyedRecord(keyed.Key, keyed.Sequence, RecordCodec.Decode(keyed.Id, keyed.Body.Span)))
                    .ToListAsync(token);
            },
            token);
    }
}
