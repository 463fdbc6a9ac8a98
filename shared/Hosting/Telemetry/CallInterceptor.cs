using System.Diagnostics;
using GraphSieve.Graphs;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.Extensions.Logging;

namespace GraphSieve.Hosting;

/// <summary>Admits each call, turns what its handler throws into the status that its caller should see, and records it.</summary>
internal sealed class CallInterceptor : Interceptor
{
    private readonly int mostCalls;
    private readonly ProcessMetrics metrics;
    private readonly ILogger log;
    private int calls;

    /// <param name="mostCalls">Public calls past this many at once are refused. Probes and the feed never are.</param>
    public CallInterceptor(int mostCalls, ProcessMetrics metrics, ILoggerFactory logs)
    {
        (this.mostCalls, this.metrics, log) = (mostCalls, metrics, logs.CreateLogger("GraphSieve.Calls"));
        metrics.AddGauge("graphsieve_calls_under_way", "Public calls that have begun and not ended.", () => calls);
    }

    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
        RunAsync(() => continuation(request, context), context, EngineLabel.Of(request));

    public override Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream, ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation) =>
        RunAsync(() => continuation(requestStream, context), context, "");

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        RunAsync(() => Finish(continuation(request, responseStream, context)), context, EngineLabel.Of(request));

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream, IServerStreamWriter<TResponse> responseStream, ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        RunAsync(() => Finish(continuation(requestStream, responseStream, context)), context, "");

    private static async Task<bool> Finish(Task task)
    {
        await task;
        return true;
    }

    private RpcException Translate(Exception error, ServerCallContext context) => error switch
    {
        GraphSieveException known => known.ToRpcException(),

        // Reading or writing a stream whose caller has gone fails in many ways, and none is the server's fault.
        _ when context.CancellationToken.IsCancellationRequested => new RpcException(context.IsOutOfTime()
            ? new Status(StatusCode.DeadlineExceeded, "the call's deadline passed")
            : new Status(StatusCode.Cancelled, "the call was cancelled")),
        _ when error.GetBaseException() is OutOfMemoryException => ReportOutOfMemory(error, context),
        _ => error as RpcException ?? Report(error, context),
    };

    private RpcException ReportOutOfMemory(Exception error, ServerCallContext context)
    {
        log.HandlerFailed(error, context.Method);
        return new GraphSieveException(Fault.Overloaded, "the server ran out of memory: try again, or give it more")
            .ToRpcException();
    }

    private RpcException Report(Exception error, ServerCallContext context)
    {
        log.HandlerFailed(error, context.Method);
        return new RpcException(
            new Status(StatusCode.Internal, $"the server failed, and its log has the cause under {Activity.Current?.TraceId}"));
    }

    private async Task<T> RunAsync<T>(Func<Task<T>> handle, ServerCallContext context, string engine)
    {
        bool isPublic = context.Method.StartsWith("/graphsieve.v1.", StringComparison.Ordinal);
        long start = Stopwatch.GetTimestamp();
        var status = Status.DefaultSuccess;
        try
        {
            if (isPublic && Interlocked.Increment(ref calls) > mostCalls)
                throw new GraphSieveException(Fault.Overloaded, $"{mostCalls} calls are under way already: try again shortly");
            return await handle();
        }
        catch (Exception error)
        {
            var translated = Translate(error, context);
            status = translated.Status;
            throw translated;
        }
        finally
        {
            if (isPublic)
                End(context, engine, status, Stopwatch.GetElapsedTime(start));
        }
    }

    private void End(ServerCallContext context, string engine, Status status, TimeSpan elapsed)
    {
        Interlocked.Decrement(ref calls);
        if (metrics.Ignores(context))
            return;
        string method = context.Method[(context.Method.LastIndexOf('/') + 1)..];
        metrics.CountCall(method, engine, status.StatusCode, elapsed);
        var level = status.StatusCode is StatusCode.Unavailable or StatusCode.DataLoss ? LogLevel.Warning : LogLevel.Debug;
        log.CallEnded(level, method, status.StatusCode, elapsed.Ticks / TimeSpan.TicksPerMicrosecond, status.Detail);
    }
}
