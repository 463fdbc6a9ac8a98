using Google.Protobuf;

namespace GraphSieve.Ingestion;

/// <summary>A unary write, as far as a retry must repeat it.</summary>
internal sealed record WriteRequest(string Collection, string RequestId, Fingerprint Content, bool Creates = false);

/// <summary>Makes a unary write at most once for each request id, and replies when it is durable and searchable here.</summary>
internal sealed class RetriedWrites(Store store, LocalFollower follower)
{
    /// <param name="change">Makes the changes, and returns the reply as it will be true after the commit.</param>
    public async Task<TReply> RunAsync<TReply>(
        WriteRequest request, Func<CollectionWrite, Task<TReply>> change, CancellationToken token)
        where TReply : IMessage, new()
    {
        string requestId = Names.RequestId(request.RequestId);
        var reply = new TReply();
        string name = Names.Collection(request.Collection);
        await using (var write = await CollectionWrite.BeginAsync(store, name, request.Creates, token))
        {
            if (await write.FindReceiptAsync(requestId) is { } receipt)
            {
                reply.MergeFrom(receipt.Fingerprint == request.Content.Value ? receipt.Reply : throw Receipt.Reused());
            }
            else
            {
                reply = await change(write);
                await write.CommitAsync(
                    requestId.Length == 0 ? null : new Receipt(requestId, request.Content.Value, 0, reply.ToByteArray()));
            }
        }

        await follower.CatchUpAsync(name, token);
        return reply;
    }
}
