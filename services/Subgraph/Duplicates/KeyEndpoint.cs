using Google.Protobuf;
using GraphSieve.Chemistry;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Search;
using Grpc.Core;

namespace GraphSieve.Subgraph;

/// <summary>Gives the gateway this shard's keys and records. Each call stands alone, so any replica can take it.</summary>
internal sealed class KeyEndpoint(SearchPipeline pipeline, SearchScheduler scheduler) : KeyService.KeyServiceBase
{
    public override async Task<ReadKeysResponse> ReadKeys(ReadKeysRequest request, ServerCallContext context)
    {
        using var slot = scheduler.AdmitCall();
        var source = await OpenAsync(request.Options, request.Level, context.CancellationToken);
        var range = await source.ReadKeysAsync(request.First, context.CancellationToken);
        var response = new ReadKeysResponse
        {
            Keys = { range.Keys },
            Last = range.Last,
            Records = range.Records,
            UnknownProperties = { range.UnknownProperties },
        };
        if (range.AreMolecules is { } areMolecules)
            response.AreMolecules = areMolecules;
        return response;
    }

    public override async Task ReadKeyedRecords(
        ReadKeyedRecordsRequest request, IServerStreamWriter<ReadKeyedRecordsResponse> responseStream, ServerCallContext context)
    {
        var token = context.CancellationToken;
        using var slot = scheduler.AdmitCall();
        var source = await OpenAsync(request.Options, request.Level, token);
        var (response, bytes) = (new ReadKeyedRecordsResponse(), 0);
        foreach (var (key, sequence, record) in await source.ReadRecordsAsync([.. request.Keys], token))
        {
            var body = UnsafeByteOperations.UnsafeWrap(RecordCodec.Encode(record));
            var keyed = new KeyedBody { Key = key, Sequence = sequence, Id = record.Id, Body = body };
            if (bytes > 0 && bytes + keyed.CalculateSize() > Limits.ReplyBytes)
            {
                await responseStream.WriteAsync(response, token);
                (response, bytes) = (new ReadKeyedRecordsResponse(), 0);
            }

            response.Records.Add(keyed);
            bytes += keyed.CalculateSize();
        }

        await responseStream.WriteAsync(response, token);
    }

    private Task<KeyedSnapshot> OpenAsync(V1.SearchOptions? options, KeyLevel? level, CancellationToken token) =>
        level?.Version == Identity.KeyVersion
            ? KeyedSnapshot.OpenAsync(pipeline, options ?? new(), new(level.Parent, level.Tautomers), level.Stereo, token)
            : throw new GraphSieveException(Fault.Unavailable, "its identity keys are from another release than the gateway's");
}
