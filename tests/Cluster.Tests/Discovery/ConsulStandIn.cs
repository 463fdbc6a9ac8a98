using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;

namespace GraphSieve.Cluster.Tests;

/// <summary>A Consul agent with ACLs on. It forgets everything when it is stopped.</summary>
internal interface IConsul : IAsyncDisposable
{
    const string Token = "5b1c9a52-0000-4000-8000-c0a5c0a5c0a5";

    Uri Address { get; }

    Task StartAsync();

    Task StopAsync();
}

/// <summary>The part of Consul's HTTP API that the product uses, written from its reference. Checks never expire.</summary>
internal sealed class ConsulStandIn(IPEndPoint endpoint, X509Certificate2? certificate = null) : IConsul
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, (JsonNode Service, string Status)> entries = [];
    private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private WebApplication? app;
    private long index;

    public Uri Address => new($"{(certificate is null ? "http" : "https")}://{endpoint}");

    /// <summary>The index that each query of a service's health waited for, 0 if none.</summary>
    public ConcurrentQueue<long> Queries { get; } = [];

    public async Task StartAsync()
    {
        entries.Clear();
        index = 10;
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(endpoint, port =>
        {
            if (certificate is not null)
                port.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificate = certificate });
        }));
        builder.Services.AddRoutingCore();
        app = builder.Build();
        app.Use((context, next) => context.Request.Headers["X-Consul-Token"] == IConsul.Token
            ? next(context)
            : Refuse(context, 403, "ACL not found"));
        app.MapPut("/v1/agent/service/register", RegisterAsync);
        app.MapPut("/v1/agent/service/deregister/{id}",
            context => Change(() => entries.Remove(IdOf(context))) ? Task.CompletedTask : Unknown(context));
        app.MapPut("/v1/agent/check/update/service:{id}", UpdateAsync);
        app.MapGet("/v1/health/service/{id}", HealthAsync);
        await app.StartAsync();
    }

    public async Task StopAsync()
    {
        if (Interlocked.Exchange(ref app, null) is not { } stopping)
            return;
        await stopping.StopAsync(new CancellationToken(canceled: true));
        await stopping.DisposeAsync();
    }

    /// <summary>Answers the waiting queries with this index, as a server does that was restored from a snapshot.</summary>
    public void SetIndex(long value) => Change(() =>
    {
        index = value - 1;
        return true;
    });

    public async ValueTask DisposeAsync() => await StopAsync();

    private static string IdOf(HttpContext context) => (string)context.Request.RouteValues["id"]!;

    private static Task Unknown(HttpContext context) => Refuse(context, 404, "Unknown ID");

    private static Task Refuse(HttpContext context, int status, string reason)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsync(reason);
    }

    private bool Change(Func<bool> change)
    {
        lock (gate)
        {
            if (!change())
                return false;
            index++;
            Interlocked.Exchange(ref changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
            return true;
        }
    }

    private async Task RegisterAsync(HttpContext context)
    {
        var service = (await JsonNode.ParseAsync(context.Request.Body))!;
        service["Service"] = (string?)service["Name"];
        Change(() =>
        {
            entries[(string)service["ID"]!] = (service, (string?)service["Check"]?["Status"] ?? "critical");
            return true;
        });
    }

    private async Task UpdateAsync(HttpContext context)
    {
        string id = IdOf(context), status = (string)(await JsonNode.ParseAsync(context.Request.Body))!["Status"]!;
        bool known = false;
        Change(() =>
        {
            if (known = entries.TryGetValue(id, out var entry))
                entries[id] = (entry.Service, status);
            return known && entry.Status != status;
        });
        if (!known || status is not ("passing" or "warning" or "critical"))
            await (known ? Refuse(context, 400, "Invalid check status") : Unknown(context));
    }

    private async Task HealthAsync(HttpContext context)
    {
        long seen = long.TryParse(context.Request.Query["index"], out long value) ? value : 0;
        Task change;
        lock (gate)
            change = seen > 0 && seen >= index ? changed.Task : Task.CompletedTask;
        Queries.Enqueue(seen);
        await change.WaitAsync(context.RequestAborted);
        JsonArray found;
        lock (gate)
        {
            context.Response.Headers["X-Consul-Index"] = $"{index}";
            found =
                [.. entries.Where(entry => (string?)entry.Value.Service["Name"] == IdOf(context)).Select(entry => new JsonObject
            {
                ["Node"] = new JsonObject { [nameof(Address)] = $"{endpoint.Address}" },
                ["Service"] = entry.Value.Service.DeepClone(),
                ["Checks"] =
                    new JsonArray(new JsonObject { ["CheckID"] = $"service:{entry.Key}", ["Status"] = entry.Value.Status }),
            })];
        }

        context.Response.ContentType = "application/json";
        await context.Response.WriteAsync(found.ToJsonString());
    }
}
