using System.Diagnostics;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace GraphSieve.Hosting;

/// <summary>Exports traces. No other class names OpenTelemetry, so a process that exports none does not load it.</summary>
internal static class Traces
{
    private static readonly string[] ProbePaths = ["/livez", "/readyz", "/metrics", "/grpc.health.v1.Health"];

    /// <param name="collector">The base URL of a receiver of OTLP over HTTP.</param>
    public static void Export(IServiceCollection services, string collector)
    {
        if (!Uri.TryCreate($"{collector.TrimEnd('/')}/v1/traces", UriKind.Absolute, out var url)
            || url is not { Scheme: "http" or "https", UserInfo: "" })
            throw Settings.Invalid("otlp-endpoint", "must be a URL such as http://127.0.0.1:4318");
        string program = Assembly.GetEntryAssembly()?.GetName().Name ?? "graphsieve";
        services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(program).AddEnvironmentVariableDetector())
            .WithTracing(tracing => tracing
                .AddAspNetCoreInstrumentation(server =>
                    server.Filter = http => !Array.Exists(ProbePaths, path => http.Request.Path.StartsWithSegments(path)))
                .AddSource("Grpc.Net.Client", "System.Net.Http")
                .AddProcessor(_ => new OwnCallFilter())
                .AddOtlpExporter(otlp => (otlp.Endpoint, otlp.Protocol) = (url, OtlpExportProtocol.HttpProtobuf)));
    }

    /// <summary>Leaves out the traces that a process starts by itself: discovery, the change feed and warming up.</summary>
    private sealed class OwnCallFilter : BaseProcessor<Activity>
    {
        public override void OnStart(Activity data)
        {
            if (data is { Kind: not ActivityKind.Server, Parent: null })
                data.ActivityTraceFlags &= ~ActivityTraceFlags.Recorded;
        }
    }
}
