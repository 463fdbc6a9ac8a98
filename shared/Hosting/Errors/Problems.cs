using System.Text.Json;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using GraphSieve.Graphs;
using Grpc.Core;

namespace GraphSieve.Hosting;

/// <summary>Carries errors over gRPC with a stable reason and the offending field, and reads them back.</summary>
public static class Problems
{
    private const string Domain = "graphsieve";

    /// <summary>The stable reason that callers see, such as <c>COLLECTION_NOT_FOUND</c>.</summary>
    public static string Reason(this Fault fault) => JsonNamingPolicy.SnakeCaseUpper.ConvertName(fault.ToString());

    public static V1.Problem ToProblem(this GraphSieveException error) =>
        new() { Reason = error.Fault.Reason(), Message = error.Message, Field = error.Field ?? "" };

    public static GraphSieveException ToException(this V1.Problem problem) => new(
        System.Enum.GetValues<Fault>().FirstOrDefault(fault => fault.Reason() == problem.Reason, Fault.Unavailable),
        problem.Message,
        problem.Field.Length > 0 ? problem.Field : null);

    /// <summary>
    /// The error that a GraphSieve server sent, or null if the failure came from elsewhere, such as the network.
    /// </summary>
    public static V1.Problem? ToProblem(this RpcException error)
    {
        var status = error.GetRpcStatus();
        return status?.GetDetail<ErrorInfo>() is { Domain: Domain } info
            ? new() { Reason = info.Reason, Message = status.Message, Field = info.Metadata.GetValueOrDefault("field", "") }
            : null;
    }

    public static RpcException ToRpcException(this GraphSieveException error)
    {
        // The status travels in a header, and an error may quote the user's input.
        string message = error.Message.Length <= 1000 ? error.Message : $"{error.Message[..1000]}…";
        var info = new ErrorInfo { Domain = Domain, Reason = error.Fault.Reason() };
        var status = new Google.Rpc.Status { Code = (int)error.Fault.StatusCode(), Message = message };
        if (error.Field is { } field)
        {
            info.Metadata["field"] = field = field[..Math.Min(field.Length, 300)];
            var violation = new BadRequest.Types.FieldViolation { Field = field, Description = message };
            status.Details.Add(Any.Pack(new BadRequest { FieldViolations = { violation } }));
        }

        status.Details.Insert(0, Any.Pack(info));
        return status.ToRpcException();
    }

    public static StatusCode StatusCode(this Fault fault) => fault switch
    {
        Fault.CollectionNotFound or Fault.RecordNotFound => Grpc.Core.StatusCode.NotFound,
        Fault.CollectionExists => Grpc.Core.StatusCode.AlreadyExists,
        Fault.RevisionNotReached or Fault.DeadlineExceeded => Grpc.Core.StatusCode.DeadlineExceeded,
        Fault.Unavailable or Fault.ShardUnavailable or Fault.LockTimeout => Grpc.Core.StatusCode.Unavailable,
        Fault.Overloaded => Grpc.Core.StatusCode.ResourceExhausted,
        Fault.Unauthenticated => Grpc.Core.StatusCode.Unauthenticated,
        Fault.PermissionDenied => Grpc.Core.StatusCode.PermissionDenied,
        Fault.UnreadableStore or Fault.DamagedRecord => Grpc.Core.StatusCode.DataLoss,
        _ => Grpc.Core.StatusCode.InvalidArgument,
    };
}
