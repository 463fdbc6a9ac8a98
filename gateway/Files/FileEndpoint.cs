using Google.Protobuf;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Gateway;

/// <summary>Lends the readers, writers and pictures to clients. A gateway answers these calls by itself.</summary>
internal sealed class FileEndpoint : FileService.FileServiceBase
{
    private const int MaxStreamBytes = 1 << 30, ReplyBytes = 512 << 10, MaxPictures = 1000;

    public override async Task ReadFile(
        IAsyncStreamReader<ReadFileRequest> requestStream,
        IServerStreamWriter<ReadFileResponse> responseStream,
        ServerCallContext context)
    {
        await using var file = Scratch();
        ReadOptions? options = null;
        await foreach (var request in LimitedAsync(requestStream, context))
        {
            options ??= FileItems.OptionsOf(request);
            await file.WriteAsync(request.Chunk.Memory, context.CancellationToken);
        }

        file.Position = 0;
        var (reply, bytes) = (new ReadFileResponse(), 0);
        foreach (var item in FileItems.Read(file, options ?? new ReadOptions()))
        {
            reply.Items.Add(item);
            bytes += item.CalculateSize();
            if (bytes < ReplyBytes)
                continue;
            await responseStream.WriteAsync(reply, context.CancellationToken);
            (reply, bytes) = (new ReadFileResponse(), 0);
        }

        await responseStream.WriteAsync(reply, context.CancellationToken);
    }

    public override Task<ReadCostsResponse> ReadCosts(ReadCostsRequest request, ServerCallContext context)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, request.Content.Span);
            return Task.FromResult(request.ForEdits
                ? new ReadCostsResponse { Edits = EditCostFile.Read(path) }
                : new ReadCostsResponse { Mutation = CostFile.Read(path) });
        }
        catch (GraphSieveException error) when (error.Line > 0)
        {
            throw new GraphSieveException(error.Fault, $"line {error.Line}: {error.Message}", "content");
        }
        finally
        {
            File.Delete(path);
        }
    }

    public override async Task WriteHits(
        IAsyncStreamReader<WriteHitsRequest> requestStream,
        IServerStreamWriter<WriteHitsResponse> responseStream,
        ServerCallContext context)
    {
        var token = context.CancellationToken;
        await using var file = Scratch();
        await using var requests = LimitedAsync(requestStream, context).GetAsyncEnumerator(token);
        using var writer = new HitWriter(await requests.MoveNextAsync() ? requests.Current : new WriteHitsRequest(), file);
        do
            writer.Add(requests.Current, token);
        while (await requests.MoveNextAsync());

        await responseStream.WriteAsync(new WriteHitsResponse { Warnings = { writer.Finish(token) } }, token);
        file.Position = 0;
        byte[] buffer = new byte[ReplyBytes];
        for (int length; (length = await file.ReadAsync(buffer, token)) > 0;)
            await responseStream.WriteAsync(new WriteHitsResponse { Chunk = ByteString.CopyFrom(buffer, 0, length) }, token);
    }

    public override Task<DrawHitsResponse> DrawHits(DrawHitsRequest request, ServerCallContext context)
    {
        Limits.Check(request.Hits.Count, MaxPictures, "hits to draw", "hits");
        var reply = new DrawHitsResponse();
        foreach (var hit in request.Hits)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            var (record, highlight) = HitWriter.SubjectOf(hit, request.QueryGraph);
            reply.Pictures.Add(RecordPicture.Svg(record, highlight) ?? "");
        }

        return Task.FromResult(reply);
    }

    private static async IAsyncEnumerable<T> LimitedAsync<T>(IAsyncStreamReader<T> requests, ServerCallContext context)
        where T : class, IMessage
    {
        long bytes = 0;
        await foreach (var request in requests.ReadAllAsync(context.CancellationToken))
        {
            Limits.Check(bytes += request.CalculateSize(), MaxStreamBytes, "bytes in the requests of one call");
            yield return request;
        }
    }

    private static FileStream Scratch() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
}
