using GraphSieve.Cluster.V1;
using GraphSieve.Hosting;
using Grpc.AspNetCore.Server.Model;
using Grpc.Core;

namespace GraphSieve.Search;

/// <summary>
/// Serves the search calls of every family in the process. Their requests and responses have the same fields, so one set of
/// handlers does for all. It has the routes of the families' generated services, and wins over them.
/// </summary>
internal sealed class SearchEndpoint(SearchPipeline pipeline, ProcessMetrics metrics)
{
    private static readonly Marshaller<Reply> ReplyMarshaller = Marshallers.Create<Reply>(
        (reply, context) =>
        {
            context.SetPayloadLength(reply.Hits.SizeWith(reply.Response));
            reply.Hits.WriteWith(reply.Response, context.GetBufferWriter());
            context.Complete();
        },
        _ => throw new NotSupportedException("A server reads no replies."));

    private async Task<Reply> PageAsync(SearchFamily family, AnySearchRequest request, ServerCallContext context)
    {
        var hits = new EncodedHits();
        var result = await pipeline.PageAsync(
            family, request.Queries.LastOrDefault(), request.Options, family.Parse(request.Parameters), hits,
            context.CancellationToken);
        return ReplyOf(family, new() { Result = result }, hits, context);
    }

    private Task StreamAsync(
        SearchFamily family, AnySearchRequest request, IServerStreamWriter<Reply> stream, ServerCallContext context)
    {
        var hits = new EncodedHits();
        var results = pipeline.StreamAsync(
            family, request.Queries.LastOrDefault(), request.Options, family.Parse(request.Parameters), hits,
            context.CancellationToken);
        return stream.WriteAllAsync(results, result => ReplyOf(family, new() { Result = result }, hits, context));
    }

    private Task BatchAsync(
        SearchFamily family, AnySearchRequest request, IServerStreamWriter<Reply> stream, ServerCallContext context)
    {
        var hits = new EncodedHits();
        var responses = pipeline.BatchAsync(
            family, request.Queries, request.Options, family.Parse(request.Parameters), hits, context.CancellationToken);
        return stream.WriteAllAsync(responses, response => ReplyOf(family, response, hits, context));
    }

    private Reply ReplyOf(SearchFamily family, AnySearchResponse response, EncodedHits hits, ServerCallContext context)
    {
        if (response.Result?.Summary is { } summary && !metrics.Ignores(context))
            metrics.CountQuery(family.Methods.Family, summary);
        return new Reply(response, hits);
    }

    private sealed record Reply(AnySearchResponse Response, EncodedHits Hits);

    internal sealed class Methods(IEnumerable<SearchFamily> families) : IServiceMethodProvider<SearchEndpoint>
    {
        public void OnServiceMethodDiscovery(ServiceMethodProviderContext<SearchEndpoint> context)
        {
            foreach (var family in families.Append(RecordsFamily.Instance))
            {
                var methods = family.Methods;
                context.AddUnaryMethod(
                    Of(methods.Page), [], (endpoint, request, call) => endpoint.PageAsync(family, request, call));
                context.AddServerStreamingMethod(
                    Of(methods.Stream), [],
                    (endpoint, request, stream, call) => endpoint.StreamAsync(family, request, stream, call));
                if (methods.HasQueries)
                {
                    context.AddServerStreamingMethod(
                        Of(methods.Batch), [],
                        (endpoint, request, stream, call) => endpoint.BatchAsync(family, request, stream, call));
                }
            }
        }

        private static Method<AnySearchRequest, Reply> Of(Method<AnySearchRequest, AnySearchResponse> method) =>
            new(method.Type, method.ServiceName, method.Name, method.RequestMarshaller, ReplyMarshaller);
    }
}
