using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace GraphSieve.Cluster.Tests;

/// <summary>An exporter listens to its whole process, so each server here has a process of its own.</summary>
[Collection(Needs.Processes)]
public sealed class TraceTests : Deployment
{
    private readonly ConcurrentQueue<(string Path, string Bytes)> exports = [];

    [FactWith(Needs.Processes)]
    public async Task Each_service_exports_its_part_of_a_call_and_no_key_or_probe()
    {
        await using var collector = await StartCollectorAsync();
        var (store, gateway) = (new Member("Ingestion", 0, 1, Folder), new Member("Gateway", 0, 1, Folder));
        var variables = Role.All.ToDictionary(role => $"GRAPHSIEVE_{role.Name.ToUpperInvariant()}", _ => "none");
        variables["GRAPHSIEVE_INGESTION"] = $"{store.Url}";
        variables["GRAPHSIEVE_OTLP_ENDPOINT"] = collector.Urls.Single();
        variables["GRAPHSIEVE_CLUSTER_SECRET"] = ProcessCluster.Secret;
        (variables["OTEL_BSP_SCHEDULE_DELAY"], variables["no_proxy"], variables[Child.Profiling]) = ("100", "127.0.0.1", "0");
        store.Start(variables);
        gateway.Start(variables);
        using Child storeProcess = store.Child, gatewayProcess = gateway.Child;
        await gateway.ReadyAsync();
        using var channel = Channels.Open(gateway.Url);
        var trace = ActivityTraceId.CreateRandom();

        await channel.CreateCallInvoker().Store().ListCollectionsAsync(
            new(), new Metadata { { "traceparent", $"00-{trace}-{ActivitySpanId.CreateRandom()}-01" } });

        // Protocol buffers hold names and ids as they are, so the bytes can be searched for them.
        string id = Encoding.Latin1.GetString(Convert.FromHexString($"{trace}"));
        foreach (string service in new[] { "GraphSieve.Gateway", "GraphSieve.Ingestion" })
        {
            await Eventually.HoldsAsync(() => exports.Any(export => Array.TrueForAll(
                [service, id, "IngestionService/ListCollections"],
                part => export.Bytes.Contains(part, StringComparison.Ordinal))));
        }

        Assert.All(exports, export => Assert.Equal("/v1/traces", export.Path));
        Assert.All(exports, export => Assert.DoesNotMatch("s3cret|readyz|MemberService", export.Bytes));
    }

    private async Task<WebApplication> StartCollectorAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        var app = builder.Build();
        app.Run(async context =>
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body);
            exports.Enqueue((context.Request.Path, Encoding.Latin1.GetString(body.ToArray())));
        });
        await app.StartAsync();
        return app;
    }
}
