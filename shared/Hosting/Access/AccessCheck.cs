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
        if (keys.IsEmpty || NeedOf(context) is var need && need == Access.None)
            return next(context);
        var granted = keys.Grants(KeyOf(context.Request.Headers));
        if (granted.HasFlag(need))
            return next(context);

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
