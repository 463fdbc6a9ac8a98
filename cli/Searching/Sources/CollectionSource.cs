using System.Runtime.CompilerServices;
using Google.Protobuf;
using GraphSieve.Cluster.V1;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Search;
using Grpc.Core;

namespace GraphSieve.Cli;

/// <summary>A server's collection.</summary>
internal sealed class CollectionSource(Connection connection, SearchMethods methods, string name) : ISource
{
    public string Name => name;

    public bool HasOnePart => true;

    public bool LacksRecords => false;

    public IEnumerable<SourcePart> Parts(bool again) => [new SourcePart(name, IsLast: true, SearchAsync)];

    public async Task<V1.Query?> FindAsync(string id, CancellationToken token)
    {
        var client = new DataClient(connection, token);
        try
        {
            var request = new V1.GetRecordRequest { Collection = name, Id = id };
            return RecordAsQuery.Of((await client.Ingestion.GetRecordAsync(request, client.Options)).Record.ToEntry().Record);
        }
        catch (RpcException error) when (error.ToProblem()?.ToException().Fault == Fault.RecordNotFound)
        {
            return null;
        }
    }

    public async Task<IEnumerable<string>> PropertyNamesAsync(CancellationToken token) =>
        (await new DataClient(connection, token).ListPropertiesAsync(name, revision: 0)).Select(property => property.Name);

    public void SettleId(V1.Hit hit)
    {
    }

    public void Dispose() => connection.Dispose();

    private async IAsyncEnumerable<AnySearchResponse> SearchAsync(
        PartRequest search, [EnumeratorCancellation] CancellationToken token)
    {
        var request = new AnySearchRequest { Options = search.Options };
        if (methods.HasQueries)
        {
            request.Queries.Add(search.Queries);
            request.Parameters = search.Parameters.ToByteString();
        }

        using var call = connection.Invoker.AsyncServerStreamingCall(
            methods.HasQueries ? methods.Batch : methods.Stream, null, new CallOptions(cancellationToken: token), request);
        while (await call.ResponseStream.MoveNext(token))
            yield return call.ResponseStream.Current;
    }
}
