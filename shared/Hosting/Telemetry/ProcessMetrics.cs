using System.Collections.Concurrent;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace GraphSieve.Hosting;

/// <summary>One value of a gauge, under its labels' values.</summary>
public readonly record struct GaugeValue(double Value, params string[] Labels);

internal sealed record GaugeSource(string Name, string Help, string[] Labels, Func<IEnumerable<GaugeValue>> Read);

/// <summary>What a process tells Prometheus. The library is loaded only once the process has started.</summary>
public sealed class ProcessMetrics
{
    private readonly Lazy<Instruments> instruments = new(() => new Instruments());
    private readonly ConcurrentQueue<GaugeSource> gauges = [];

    /// <summary>A header that keeps a call out of the metrics. Only this process knows its value.</summary>
    public Metadata.Entry UncountedMark { get; } = new("graphsieve-uncounted", Guid.NewGuid().ToString("N"));

    public bool Ignores(ServerCallContext call) =>
        call.GetHttpContext().Request.Headers[UncountedMark.Key] == UncountedMark.Value;

    /// <param name="read">Is called at each scrape.</param>
    public void AddGauge(string name, string help, Func<double> read) => AddGauge(name, help, [], () => [new GaugeValue(read())]);

    /// <param name="labels">Each may take only a few values: never one that a caller chose, such as a collection.</param>
    /// <param name="read">Is called at each scrape. Values under the same labels are summed.</param>
    public void AddGauge(string name, string help, string[] labels, Func<IEnumerable<GaugeValue>> read) =>
        gauges.Enqueue(new GaugeSource(name, help, labels, read));

    /// <summary>Counts one query that a search service answered.</summary>
    public void CountQuery(string family, V1.Summary summary) => instruments.Value.CountQuery(family, summary);

    /// <summary>Counts one call to a replica that failed in a way that another replica might not.</summary>
    public void CountFailover(Role role) => instruments.Value.CountFailover(role.Name);

    internal void CountCall(string method, string engine, StatusCode code, TimeSpan elapsed) =>
        instruments.Value.CountCall(method, engine, code, elapsed);

    internal void CountRefusal(string reason) => instruments.Value.CountRefusal(reason);

    internal void Map(WebApplication app)
    {
        app.MapGet("/metrics", ScrapeAsync).WithMetadata(new RequiredAccess(Access.Metrics));
        app.Lifetime.ApplicationStarted.Register(() => Task.Run(() => instruments.Value));
    }

    private Task ScrapeAsync(HttpContext context)
    {
        context.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        return instruments.Value.WriteAsync(gauges, context.Response.Body, context.RequestAborted);
    }
}
