using Google.Protobuf;
using Google.Protobuf.Reflection;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.V1;
using Grpc.Core;
using Microsoft.AspNetCore.WebUtilities;

namespace GraphSieve.Gateway;

/// <summary>Answers a search with a file of all its hits. It is written before it is sent, so an error has its status.</summary>
internal static class DownloadRoute
{
    private const string StreamPrefix = "Stream";
    private const int MostBytesInMemory = 4 << 20;

    /// <summary>The name of the download that goes with a family's streaming search. Null for any other method.</summary>
    public static string? NameFor(MethodDescriptor method) =>
        FamilyOf(method) is null ? null : $"Download{method.Name[StreamPrefix.Length..]}";

    public static async Task RunAsync(JsonExchange exchange, MethodDescriptor method)
    {
        var http = exchange.Http;
        string format = http.Request.Query["format"] is [.., { Length: > 0 } name] ? name : "csv";
        var fileFormat = Attachments.ParseFormat(format);
        var message = await exchange.ReadAsync(method.InputType);
        var file = new HitFile(fileFormat, withSimilarity: IsTanimoto(message));
        var request = AnySearchRequest.Parser.ParseFrom(message.ToByteArray());
        var options = request.Options ??= new SearchOptions();
        if (options.AllowPartial || options.CountOnly)
            throw new GraphSieveException(Fault.InvalidArgument, "a file cannot be partial, or hold only a count", "options");
        (options.IncludeGraphs, options.IncludeProperties, options.IncludeMappings) = (true, true, false);

        using var call = exchange.Invoker.AsyncServerStreamingCall(FamilyOf(method)!.Stream, null, exchange.CallOptions, request);
        await foreach (var reply in call.ResponseStream.ReadAllAsync())
        {
            foreach (var hit in reply.Result.Hits)
                file.Add(hit);
        }

        await using var bytes = new FileBufferingWriteStream(MostBytesInMemory);
        Attachments.Announce(http.Response, $"{options.Collection}-hits", file.Format, file.WriteTo(bytes, http.RequestAborted));
        http.Response.ContentLength = bytes.Length;
        await bytes.DrainBufferAsync(http.Response.Body, http.RequestAborted);
    }

    private static bool IsTanimoto(IMessage request) => request is StreamSimilarityRequest
    {
        Parameters: { Measure: SimilarityMeasure.Tanimoto } or { HasMinSimilarity: true } or { Tversky: not null },
    };

    private static SearchMethods? FamilyOf(MethodDescriptor method) =>
        Family.All.Select(family => family.Methods).FirstOrDefault(calls => calls.Stream.Name == method.Name);
}
