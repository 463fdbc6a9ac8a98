using Google.Protobuf;
using Google.Protobuf.Reflection;
using GraphSieve.Hosting;
using GraphSieve.V1;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace GraphSieve.Gateway;

/// <summary>The routes under <c>/v1/</c>: one for each method of the public contract, under the method's name.</summary>
internal static class JsonRoutes
{
    public static IReadOnlyList<ServiceDescriptor> Services { get; } =
    [
        IngestionService.Descriptor, IndexService.Descriptor, DuplicateService.Descriptor, SubgraphService.Descriptor,
        SimilarityService.Descriptor, SuperimposedService.Descriptor, SupergraphService.Descriptor, RecordsService.Descriptor,
        FileService.Descriptor,
    ];

    private static Dictionary<string, Func<JsonExchange, Task>> Routes { get; } = ListRoutes();

    public static Task DispatchAsync(JsonExchange exchange)
    {
        var (request, response) = (exchange.Http.Request, exchange.Http.Response);
        string name = (string)request.RouteValues["call"]!;
        if (!Routes.TryGetValue(name, out var route))
            return JsonErrors.SendAsync(response, StatusCodes.Status404NotFound, $"'{name}' is no call; see /openapi.json");
        if (HttpMethods.IsPost(request.Method))
            return route(exchange);
        response.Headers.Allow = HttpMethods.Post;
        return JsonErrors.SendAsync(response, StatusCodes.Status405MethodNotAllowed, "every call is a POST");
    }

    private static Dictionary<string, Func<JsonExchange, Task>> ListRoutes()
    {
        Dictionary<string, Func<JsonExchange, Task>> routes = new(StringComparer.OrdinalIgnoreCase);
        foreach (var method in Services.SelectMany(service => service.Methods))
        {
            routes.Add(method.Name, method.Name switch
            {
                ImportRoute.Name => exchange => new ImportRoute(exchange).RunAsync(),
                ExportRoute.Name => ExportRoute.RunAsync,
                _ when method.IsServerStreaming => exchange => StreamAsync(exchange, method),
                _ => exchange => CallAsync(exchange, method),
            });
            if (DownloadRoute.NameFor(method) is { } download)
                routes.Add(download, exchange => DownloadRoute.RunAsync(exchange, method));
        }

        return routes;
    }

    private static async Task CallAsync(JsonExchange exchange, MethodDescriptor method)
    {
        var request = await exchange.ReadAsync(method.InputType);
        using var call = exchange.Invoker.AsyncUnaryCall(Untyped(method, MethodType.Unary), null, exchange.CallOptions, request);
        await exchange.SendAsync(await call);
    }

    private static async Task StreamAsync(JsonExchange exchange, MethodDescriptor method)
    {
        var request = await exchange.ReadAsync(method.InputType);
        var stream = Untyped(method, MethodType.ServerStreaming);
        using var call = exchange.Invoker.AsyncServerStreamingCall(stream, null, exchange.CallOptions, request);
        await foreach (var reply in call.ResponseStream.ReadAllAsync())
            await exchange.SendLineAsync(reply);
    }

    private static Method<IMessage, IMessage> Untyped(MethodDescriptor method, MethodType type) =>
        new(type, method.Service.FullName, method.Name, MarshallerOf(method.InputType), MarshallerOf(method.OutputType));

    private static Marshaller<IMessage> MarshallerOf(MessageDescriptor type) =>
        Marshallers.Create<IMessage>(message => message.ToByteArray(), bytes => type.Parser.ParseFrom(bytes));
}
