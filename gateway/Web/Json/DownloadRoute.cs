using Google.Protobuf;
using Google.Protobuf.Reflection;
using GraphSieve.Cluster.V1;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.V1;
using Grpc.Core;
using Microsoft.AspNetCore.WebUtilities;

namespace GraphSieve.Gateway;

/// <summary>
/// Answers a search with a file of all its hits. It is written before it is sent, so an error has its status, and the hits of
/// an incomplete answer can be marked in the file's name and in a warning.
/// </summary>
internal static class DownloadRoute
{
    private const string StreamPrefix = "Stream";
    private const int MaxBytesInMemory = 4 << 20, MaxHitBytes = 128 << 20;

    /// <summary>The name of the download that goes with a family's streaming search. Null for any other method.</summary>
    public static string? NameFor(MethodDescriptor method) =>
        FamilyOf(method) is null ? null : $"Download{method.Name[StreamPrefix.Length..]}";

    public static async Task RunAsync(JsonExchange exchange, MethodDescriptor method)
    {
        var http = exchange.Http;
        string format = http.Request.Query["format"] is [.., { Length: > 0 } name] ? name : "csv";
        var fileFormat = RecordWriter.RequireWritable(Attachments.ParseFormat(format));
        var message = await exchange.ReadAsync(method.InputType);
        var request = AnySearchRequest.Parser.ParseFrom(message.ToByteArray());
        var options = request.Options ??= new SearchOptions();
        if (options.CountOnly)
            throw new GraphSieveException(Fault.InvalidArgument, "a file cannot hold only a count", "options");
        (options.IncludeGraphs, options.IncludeMappings) = (true, false);
        options.IncludeProperties |= options.Columns.Count == 0;

        using var file = new ResultFile(fileFormat) { Columns = options.Columns, IsLikeExport = true };
        using var call = exchange.Invoker.AsyncServerStreamingCall(FamilyOf(method)!.Stream, null, exchange.CallOptions, request);
        Summary? summary = null;
        await foreach (var reply in call.ResponseStream.ReadAllAsync())
        {
            summary = reply.Result.Summary ?? summary;
            foreach (var hit in reply.Result.Hits)
                file.Add(hit.Record, ResultFile.ScoresOf(hit, withSimilarity: IsTanimoto(message)));
            if (file.Bytes > MaxHitBytes)
            {
                throw new GraphSieveException(
                    Fault.LimitExceeded,
                    $"the hits take more than {MaxHitBytes >> 20} MiB: set a limit, or use the streaming call",
                    "options.limit");
            }
        }

        // A damaged record makes an answer incomplete unasked, and a program that saves the file would not notice.
        if (summary is { IncompleteReason: { } reason } && !options.AllowPartial)
            throw reason.ToException();
        await using var bytes = new FileBufferingWriteStream(MaxBytesInMemory);
        List<string> warnings = [.. file.WriteTo(bytes, http.RequestAborted)];
        string stem = $"{options.Collection}-hits";
        if (summary is { Complete: false })
        {
            stem += "-partial";
            warnings.Insert(0, $"the file is partial, and hits may be missing: {summary.IncompleteReason?.Message}");
        }

        Attachments.Announce(http.Response, stem, fileFormat, warnings.Select(ToAscii));
        http.Response.ContentLength = bytes.Length;
        await bytes.DrainBufferAsync(http.Response.Body, http.RequestAborted);
    }

    /// <summary>A warning may quote an id or a property's name, and a header takes only ASCII.</summary>
    private static string ToAscii(string warning) => string.Concat(warning.Select(c => c is >= ' ' and <= '~' ? c : '?'));

    private static bool IsTanimoto(IMessage request) => request is StreamSimilarityRequest
    {
        Parameters: { Measure: SimilarityMeasure.Tanimoto } or { HasMinSimilarity: true } or { Tversky: not null },
    };

    private static SearchMethods? FamilyOf(MethodDescriptor method) =>
        Family.All.Select(family => family.Methods).FirstOrDefault(calls => calls.Stream.Name == method.Name);
}
