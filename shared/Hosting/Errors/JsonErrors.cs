using System.Net.Mime;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using GraphSieve.Graphs;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace GraphSieve.Hosting;

/// <summary>Writes a gRPC error as the JSON form of its <c>google.rpc.Status</c>, under the usual HTTP status.</summary>
public static class JsonErrors
{
    private static readonly JsonFormatter Formatter =
        new(JsonFormatter.Settings.Default.WithTypeRegistry(TypeRegistry.FromFiles(Google.Rpc.ErrorInfo.Descriptor.File)));

    public static string Format(RpcException error) => Formatter.Format(
        error.GetRpcStatus() ?? new Google.Rpc.Status { Code = (int)error.StatusCode, Message = error.Status.Detail });

    /// <param name="httpStatus">Set where HTTP has a more telling status than the error's code gives.</param>
    public static Task SendAsync(HttpResponse response, RpcException error, int? httpStatus = null)
    {
        response.StatusCode = httpStatus ?? HttpStatusOf(error.StatusCode);
        response.ContentType = MediaTypeNames.Application.Json;
        if (error.StatusCode == StatusCode.Unauthenticated)
            response.Headers.WWWAuthenticate = "Bearer";
        return response.WriteAsync($"{Format(error)}\n");
    }

    public static Task SendAsync(HttpResponse response, int httpStatus, string message) =>
        SendAsync(response, new GraphSieveException(Fault.InvalidArgument, message).ToRpcException(), httpStatus);

    private static int HttpStatusOf(StatusCode code) => code switch
    {
        StatusCode.InvalidArgument or StatusCode.FailedPrecondition or StatusCode.OutOfRange => StatusCodes.Status400BadRequest,
        StatusCode.Unauthenticated => StatusCodes.Status401Unauthorized,
        StatusCode.PermissionDenied => StatusCodes.Status403Forbidden,
        StatusCode.NotFound => StatusCodes.Status404NotFound,
        StatusCode.AlreadyExists or StatusCode.Aborted => StatusCodes.Status409Conflict,
        StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
        StatusCode.Cancelled => StatusCodes.Status499ClientClosedRequest,
        StatusCode.Unimplemented => StatusCodes.Status501NotImplemented,
        StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
        StatusCode.DeadlineExceeded => StatusCodes.Status504GatewayTimeout,
        _ => StatusCodes.Status500InternalServerError,
    };
}
