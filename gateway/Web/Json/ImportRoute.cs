using System.Runtime.ExceptionServices;
using Google.Protobuf;
using Google.Protobuf.Collections;
using Google.Protobuf.Reflection;
using GraphSieve.Graphs;
using GraphSieve.V1;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace GraphSieve.Gateway;

/// <summary>Streams the request's body, or each file of a form, into an import whose header is the query string.</summary>
internal sealed class ImportRoute(JsonExchange exchange)
{
    public const string Name = "Import";

    /// <summary>The most refusals, and the most warnings, in a reply that is one object.</summary>
    public const int MostNotices = 10_000;

    private const int ChunkBytes = 256 << 10;

    private static readonly MinDataRate MinUploadRate = new(bytesPerSecond: 1, gracePeriod: TimeSpan.FromMinutes(5));

    private readonly HttpRequest request = exchange.Http.Request;
    private readonly byte[] buffer = new byte[ChunkBytes];
    private Exception? unreadable;

    public async Task RunAsync()
    {
        var header = ReadHeader();

        // Kestrel's own minimum would end an upload that pauses for a few seconds, as one from a pipe may.
        exchange.Http.Features.Get<IHttpMinRequestBodyDataRateFeature>()?.MinDataRate = MinUploadRate;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(exchange.Http.RequestAborted);
        using var call = new IngestionService.IngestionServiceClient(exchange.Invoker)
            .Import(exchange.CallOptions.WithCancellationToken(stop.Token));
        var sending = SendAsync(header, call.RequestStream, stop);
        try
        {
            bool wantsLines =
                request.Headers.Accept.ToString().Contains(JsonExchange.LinesType, StringComparison.OrdinalIgnoreCase);
            await (wantsLines ? RelayAsync(call.ResponseStream) : SummariseAsync(call.ResponseStream));
        }
        catch (RpcException) when (unreadable is not null)
        {
            ExceptionDispatchInfo.Throw(unreadable);
        }
        finally
        {
            // A failure to send means that the call has ended, and its replies have said why.
            await stop.CancelAsync();
            await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static GraphSieveException Invalid(string message, string? field = null) =>
        new(Fault.InvalidArgument, message, field);

    /// <summary>Takes the contract's name of a choice, or the command line's.</summary>
    private static RepeatedIds ParseRepeatedIds(string text) => text.ToUpperInvariant() switch
    {
        "" or "REPEATED_IDS_UNSPECIFIED" => RepeatedIds.Unspecified,
        "KEEP" or "REPEATED_IDS_KEEP" => RepeatedIds.Keep,
        "REPLACE" or "REPEATED_IDS_REPLACE" => RepeatedIds.Replace,
        "REFUSE" or "REPEATED_IDS_REFUSE" => RepeatedIds.Refuse,
        _ => throw Invalid("repeatedIds must be keep, replace or refuse", "repeated_ids"),
    };

    private ImportHeader ReadHeader()
    {
        var header = new ImportHeader();
        var fields = ImportHeader.Descriptor.Fields.InFieldNumberOrder();
        foreach (var (name, values) in request.Query)
        {
            var field = fields.FirstOrDefault(known => known.JsonName == name || known.Name == name)
                ?? throw Invalid(
                    $"an import has no parameter '{name}'; it has {string.Join(", ", fields.Select(known => known.JsonName))}");
            string text = values[^1] ?? "";
            field.Accessor.SetValue(header, field.FieldType switch
            {
                FieldType.Bool when text is "" or "true" or "false" => text != "false",
                FieldType.Bool => throw Invalid($"{name} must be true or false", field.Name),
                FieldType.Enum when field.FieldNumber == ImportHeader.RepeatedIdsFieldNumber => ParseRepeatedIds(text),
                FieldType.Enum => Attachments.ParseFormat(text),
                _ => text,
            });
        }

        return header;
    }

    private async Task SendAsync(ImportHeader header, IClientStreamWriter<ImportRequest> steps, CancellationTokenSource stop)
    {
        try
        {
            var type = request.GetTypedHeaders().ContentType;
            if (type is not null && type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase))
                await SendFormAsync(header, type, steps, stop.Token);
            else
                await SendFileAsync(header, request.Body, steps, stop.Token);
            await steps.CompleteAsync();
        }
        catch (Exception error) when (error is IOException or InvalidDataException or GraphSieveException)
        {
            // The call is cancelled and not completed, so that the server takes no part of a file for the whole.
            unreadable = error switch
            {
                GraphSieveException => error,
                Microsoft.AspNetCore.Http.BadHttpRequestException { StatusCode: StatusCodes.Status408RequestTimeout } =>
                    new GraphSieveException(Fault.DeadlineExceeded, "the upload has stalled, with less than a byte a second"),
                _ => Invalid($"the upload is damaged or cut short: {error.Message}"),
            };
            await stop.CancelAsync();
        }
    }

    private async Task SendFormAsync(
        ImportHeader template, MediaTypeHeaderValue type, IClientStreamWriter<ImportRequest> steps, CancellationToken token)
    {
        string boundary = HeaderUtilities.RemoveQuotes(type.Boundary).ToString();
        if (boundary.Length is 0 or > 256)
            throw Invalid("the form's content type has no usable boundary");
        if (template.ContentId.Length > 0)
            throw Invalid("a content id stands for one file: send that file as the body, and not in a form", "content_id");
        var form = new MultipartReader(boundary, request.Body, ChunkBytes);
        while (await form.ReadNextSectionAsync(token) is { } section)
        {
            var file = section.AsFileSection()
                ?? throw Invalid("a form may hold only files; the settings go in the query string");
            var header = template.Clone();
            header.FileName = file.FileName;
            await SendFileAsync(header, section.Body, steps, token);
        }
    }

    private async Task SendFileAsync(
        ImportHeader header, Stream bytes, IClientStreamWriter<ImportRequest> steps, CancellationToken token)
    {
        await steps.WriteAsync(new ImportRequest { Header = header }, token);

        // A chunk is copied out before its write completes, so the buffer is free again.
        for (int length; (length = await bytes.ReadAsync(buffer, token)) > 0;)
            await steps.WriteAsync(new() { Chunk = UnsafeByteOperations.UnsafeWrap(buffer.AsMemory(0, length)) }, token);
    }

    private async Task RelayAsync(IAsyncStreamReader<ImportResponse> replies)
    {
        // A browser reads nothing until it has sent everything, which Kestrel would take for a stalled client.
        exchange.Http.Features.Get<IHttpMinResponseDataRateFeature>()?.MinDataRate = null;
        await foreach (var reply in replies.ReadAllAsync())
            await exchange.SendLineAsync(reply);
    }

    private async Task SummariseAsync(IAsyncStreamReader<ImportResponse> replies)
    {
        var whole = new ImportResponse();
        long omitted = 0;
        await foreach (var reply in replies.ReadAllAsync())
        {
            (whole.Progress, whole.Summary) = (reply.Progress, reply.Summary);
            Keep(reply.Refused, whole.Refused);
            Keep(reply.Warnings, whole.Warnings);
        }

        whole.Summary?.NoticesOmitted += omitted;
        await exchange.SendAsync(whole);

        void Keep(RepeatedField<RecordNotice> notices, RepeatedField<RecordNotice> kept)
        {
            omitted += Math.Max(0, kept.Count + notices.Count - MostNotices);
            kept.AddRange(notices.Take(MostNotices - kept.Count));
        }
    }
}
