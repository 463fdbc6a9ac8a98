using System.Diagnostics;
using GraphSieve.Graphs;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace GraphSieve.Hosting;

/// <summary>Stands before every route of both ports, and refuses a request before any of its body is read.</summary>
internal sealed class AccessCheck(Keyring keys, ProcessMetrics metrics)
{
    private const string Bearer = "Bearer ", GrpcContent = "application/grpc";

    /// <summary>How the names of the calls that change nothing begin. Any other call counts as a write.</summary>
    private static readonly string[] ReadingVerbs = ["Search", "Stream", "Batch", "Compare", "Get", "List", "Export"];

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        if (Activity.Current is { } activity)
            context.Response.Headers["trace-id"] = activity.TraceId.ToHexString();
        if (keys.IsEmpty)
            return Admit(ForwardedCaller(context), context, next);
        if (NeedOf(context) is var need && need == Access.None)
            return next(context);
        var (granted, caller) = keys.Find(KeyOf(context.Request.Headers));
        if (granted.HasFlag(need))
            return Admit(granted.HasFlag(Access.Cluster) ? ForwardedCaller(context) : caller, context, next);

        var error = granted == Access.None
            ? new GraphSieveException(
                Fault.Unauthenticated, "the key is missing or wrong: send it as the header 'authorization: Bearer KEY'")
            : new GraphSieveException(Fault.PermissionDenied, need switch
            {
                Access.Cluster => "this call is only for other services, and needs the cluster's secret",
                Access.Write => "this call needs a write key",
                _ => "this call needs a read key or a write key",
            });
        metrics.CountRefusal(error.Fault.Reason());
        return context.Request.ContentType?.StartsWith(GrpcContent, StringComparison.OrdinalIgnoreCase) == true
            ? RefuseGrpc(context.Response, error.ToRpcException())
            : JsonErrors.SendAsync(context.Response, error.ToRpcException());
    }

    private static Caller? ForwardedCaller(HttpContext context) =>
        context.Request.Headers[Caller.Header] is [{ } name] ? new Caller(name) : null;

    private static Task Admit(Caller? caller, HttpContext context, RequestDelegate next)
    {
        return caller is null ? next(context) : RunAsync(caller, context, next);

        // What an async method sets ends with it, and so cannot reach the connection's next request.
        static async Task RunAsync(Caller caller, HttpContext context, RequestDelegate next)
        {
            Caller.Current = caller;
            await next(context);
        }
    }

    private static Access NeedOf(HttpContext context)
    {
        var metadata = context.GetEndpoint()?.Metadata;
        if (metadata?.GetMetadata<RequiredAccess>() is { } required)
            return required.Access;
        if (metadata?.GetMetadata<GrpcMethodMetadata>()?.Method is not { } method)
        {
            return HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method)
                ? Access.Read
                : Access.Write;
        }

        return method.ServiceName.StartsWith("graphsieve.cluster.", StringComparison.Ordinal) ? Access.Cluster
            : Array.Exists(ReadingVerbs, verb => method.Name.StartsWith(verb, StringComparison.Ordinal)) ? Access.Read
            : Access.Write;
    }

    private static ReadOnlySpan<char> KeyOf(IHeaderDictionary headers) =>
        headers.Authorization.ToString() is var value && value.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? value.AsSpan(Bearer.Length).Trim()
            : headers["x-api-key"].ToString();

    private static Task RefuseGrpc(HttpResponse response, RpcException error)
    {
        response.ContentType = GrpcContent;
        response.Headers.GrpcStatus = $"{(int)error.StatusCode}";
        response.Headers.GrpcMessage = error.Status.Detail;
        foreach (var detail in error.Trailers)
            response.Headers[detail.Key] = Convert.ToBase64String(detail.ValueBytes);
        return Task.CompletedTask;
    }
}
