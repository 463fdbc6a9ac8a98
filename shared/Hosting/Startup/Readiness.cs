using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;

namespace GraphSieve.Hosting;

/// <summary>Whether the process should get calls, as the gRPC health service and the HTTP probes tell it.</summary>
internal sealed class Readiness(IEnumerable<IReadiness> conditions, Keyring keys, IHostApplicationLifetime lifetime)
    : IHealthCheck
{
    private const string FaultsPath = "/readyz/collections";

    public IEnumerable<string> Faults => conditions.SelectMany(condition => condition.CollectionFaults);

    private string CollectionFaults => string.Concat(Faults.Select(fault => $"{EscapedLogs.Escape(fault)}\n"));

    private bool IsStopping => lifetime.ApplicationStopping.IsCancellationRequested;

    public static void Register(IServiceCollection services) => services.AddSingleton<Readiness>()
        .AddGrpcHealthChecks(health =>
        {
            health.Services.Clear();
            health.Services.Map("", check => check.Name != IReadiness.CollectionsCheck);
            health.Services.Map(IReadiness.CollectionsCheck, check => check.Name == IReadiness.CollectionsCheck);
        })
        .AddCheck<Readiness>("ready").AddCheck<Readiness>(IReadiness.CollectionsCheck);

    public static void Map(WebApplication app)
    {
        var open = new RequiredAccess(Access.None);
        var readiness = app.Services.GetRequiredService<Readiness>();
        app.MapGrpcHealthChecksService().WithMetadata(open);
        app.MapGet("/livez", context => Tell(context, true, "ok\n")).WithMetadata(open);
        app.MapGet("/readyz", readiness.TellReadyAsync).WithMetadata(open);
        app.MapGet(FaultsPath, readiness.TellFaultsAsync).WithMetadata(new RequiredAccess(Access.Metrics));
    }

    /// <summary>Null when ready.</summary>
    public async ValueTask<string?> WhyNotAsync(CancellationToken token)
    {
        if (IsStopping)
            return "shutting down";
        foreach (var condition in conditions)
        {
            if (await condition.WhyNotReadyAsync(token) is { } reason)
                return reason;
        }

        return null;
    }

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
        (context.Registration.Name == IReadiness.CollectionsCheck
            ? Faults.FirstOrDefault()
            : await WhyNotAsync(cancellationToken)) is { } reason
            ? HealthCheckResult.Unhealthy(reason)
            : HealthCheckResult.Healthy();

    private static Task Tell(HttpContext context, bool well, string text)
    {
        context.Response.StatusCode = well ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync(text);
    }

    // Probes need no key, so they give no reason, which may name addresses, and name collections only if anyone may list them.
    private async Task TellReadyAsync(HttpContext context)
    {
        bool isReady = await WhyNotAsync(context.RequestAborted) is null;
        await Tell(context, isReady, !isReady ? "not ready\n"
            : CollectionFaults is not { Length: > 0 } faults ? "ok\n"
            : keys.IsEmpty ? $"degraded\n{faults}"
            : $"degraded: see {FaultsPath}\n");
    }

    private Task TellFaultsAsync(HttpContext context) =>
        CollectionFaults is { Length: > 0 } faults ? Tell(context, false, faults) : Tell(context, true, "ok\n");
}
