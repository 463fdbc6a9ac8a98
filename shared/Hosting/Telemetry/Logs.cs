using Grpc.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace GraphSieve.Hosting;

/// <summary>Logs go to standard error, a line each, with the trace id of the call that they belong to.</summary>
internal static partial class Logs
{
    public static void AddLogs(this ILoggingBuilder logging, IConfiguration settings)
    {
        if (settings.Choice("log-format", "text", "json") == "json")
        {
            logging.AddJsonConsole(json => (json.IncludeScopes, json.UseUtcTimestamp, json.TimestampFormat) = (true, true, "O"));
        }
        else
        {
            logging.AddSimpleConsole(text => (text.IncludeScopes, text.SingleLine) = (true, true));
            logging.Services.AddSingleton<LoggerFactory>().AddSingleton<ILoggerFactory, EscapedLogs>();
        }

        var level =
            Enum.Parse<LogLevel>(settings.Choice("log-level", "information", "debug", "warning", "error"), ignoreCase: true);

        // The frameworks stay quiet at every level, since their own debug lines may quote headers.
        var frameworks = level > LogLevel.Warning ? level : LogLevel.Warning;
        logging.Configure(options => options.ActivityTrackingOptions = ActivityTrackingOptions.TraceId)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(level)
            .AddFilter("Microsoft", frameworks).AddFilter("Grpc", frameworks)

            // It takes a caller that leaves in the middle of a request for an error. CallInterceptor logs the real ones.
            .AddFilter("Grpc.AspNetCore.Server.ServerCallHandler", LogLevel.None)
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None)
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.None);
    }

    [LoggerMessage(LogLevel.Information, "Listening for gRPC at {Grpc} and for HTTP at {Http}")]
    public static partial void Listening(this ILogger log, Uri grpc, Uri http);

    [LoggerMessage("{Method} ended with {Code} after {Microseconds} us. {Detail}")]
    public static partial void CallEnded(
        this ILogger log, LogLevel level, string method, StatusCode code, long microseconds, string detail);

    [LoggerMessage(LogLevel.Error, "{Method} failed through a fault of the server")]
    public static partial void HandlerFailed(this ILogger log, Exception error, string method);

    [LoggerMessage(LogLevel.Information, "The {Role} replica at {Address} is ready, with shard {Shard} of {Shards}")]
    public static partial void PeerReady(this ILogger log, string role, Uri address, int shard, int shards);

    [LoggerMessage(LogLevel.Warning, "The {Role} replica at {Address} gets no calls: {Reason}")]
    public static partial void PeerAway(this ILogger log, string role, Uri address, string reason);

    [LoggerMessage(LogLevel.Warning, "Looking up {Name} failed, so its last known addresses stay: {Reason}")]
    public static partial void LookupFailed(this ILogger log, string name, string reason);

    [LoggerMessage(LogLevel.Warning, "Consul did not take this process's registration: {Reason}")]
    public static partial void RegistrationFailed(this ILogger log, string reason);
}
