using System.Net;
using System.Net.Sockets;
using GraphSieve.Graphs;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace GraphSieve.Hosting;

/// <summary>
/// What every GraphSieve process has: settings, two ports, keys, logs, metrics, health and an orderly shutdown.
/// </summary>
public static class ServerHost
{
    /// <summary>The whole of a service's <c>Main</c>. Returns the exit code.</summary>
    public static async Task<int> RunAsync(string[] args, int defaultPort, params IServerPart[] parts)
    {
        if (args is ["--help" or "-h"])
        {
            Console.WriteLine(
                $"Give settings as --name value. docs/operations.md explains them:\n{string.Join(", ", Settings.Names)}");
            return 0;
        }

        try
        {
            await using var app = Build(args, defaultPort, parts);
            await app.StartAsync();
            app.Logger.Listening(app.GrpcAddress(), app.HttpAddress());
            await app.WaitForShutdownAsync();
            return 0;
        }
        catch (Exception error)
            when (error is GraphSieveException or IOException or UnauthorizedAccessException or SocketException)
        {
            await Console.Error.WriteLineAsync($"error: {error.Message}");
            return error is GraphSieveException { Fault: Fault.InvalidArgument } ? 2 : 1;
        }
    }

    public static WebApplication Build(string[] args, int defaultPort, params IServerPart[] parts)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        var (services, settings) = (builder.Services, builder.Configuration);
        settings.AddSettings(args);
        var listeners = new Listeners(settings, defaultPort);
        builder.Logging.AddLogs(settings);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(listeners.Open);
        services.AddSingleton(listeners).AddSingleton<PeerDirectory>();
        AddCalls(services, settings);
        AddShutdown(services, settings);
        foreach (var part in parts)
            part.Register(builder);
        if (settings.Text("otlp-endpoint") is { } collector)
            Traces.Export(services, collector);

        // Only the gateway holds no data. Every other process has the store, or follows it.
        bool isMember = services.Any(service => service.ServiceType == typeof(IChangeFeed));
        var keys = new Keyring(settings, isMember);
        if (keys.IsEmpty && !IPAddress.IsLoopback(listeners.Host)
            && settings.Choice("allow-anonymous", "false", "true") == "false")
        {
            string guard = isMember ? "--write-keys, --read-keys or --cluster-secret" : "--write-keys or --read-keys";
            throw Settings.Invalid("host", $"lets other machines in, and no key is set: set {guard}, or pass --allow-anonymous");
        }

        services.AddSingleton(keys).AddSingleton<AccessCheck>().AddSingleton<MemberEndpoint>();
        if (isMember && settings.Text("consul") is not null)
            services.AddHostedService<ConsulRegistration>();
        return Map(builder.Build(), parts, isMember);
    }

    /// <summary>The address of a started server's gRPC port.</summary>
    public static Uri GrpcAddress(this WebApplication app) => new(app.Urls.First());

    /// <summary>The address of a started server's HTTP/1.1 port.</summary>
    public static Uri HttpAddress(this WebApplication app) => new(app.Urls.Last());

    /// <summary>
    /// A channel from a started server to itself, which may read and write whatever its keys and certificate are.
    /// </summary>
    /// <param name="withKey">False for calls on behalf of others, each of which must bring its own key.</param>
    public static GrpcChannel OpenOwnChannel(this WebApplication app, bool withKey = true)
    {
        var listeners = app.Services.GetRequiredService<Listeners>();
        var host = listeners.Host.Equals(IPAddress.Any) ? IPAddress.Loopback
            : listeners.Host.Equals(IPAddress.IPv6Any) ? IPAddress.IPv6Loopback
            : listeners.Host;
        string? key = withKey ? app.Services.GetRequiredService<Keyring>().OwnKey : null;
        return Channels.Open(
            new Uri($"{app.GrpcAddress().Scheme}://{new IPEndPoint(host, app.GrpcAddress().Port)}"),
            new ChannelSecurity { Key = key, Pinned = listeners.Tls?.Leaf });
    }

    private static void AddCalls(IServiceCollection services, IConfiguration settings)
    {
        int mostCalls = settings.Number("max-calls", 1024, least: 1);
        services.AddSingleton<ProcessMetrics>()
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<CallInterceptor>(provider, mostCalls));
        services.AddRoutingCore().AddGrpcReflection().AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = Limits.MessageBytes;
            grpc.Interceptors.Add<CallInterceptor>();
        });
        Readiness.Register(services);
    }

    private static void AddShutdown(IServiceCollection services, IConfiguration settings)
    {
        var drain = TimeSpan.FromSeconds(settings.Number("drain-seconds", 0, most: 3600));
        var finish = TimeSpan.FromSeconds(settings.Number("shutdown-seconds", 30, least: 1, most: 86_400));
        services.AddHostedService(provider => new Drain(drain, provider.GetRequiredService<IHostApplicationLifetime>()));
        services.Configure<HostOptions>(host => host.ShutdownTimeout = drain + finish);
    }

    private static WebApplication Map(WebApplication app, IServerPart[] parts, bool isMember)
    {
        try
        {
            app.Use(app.Services.GetRequiredService<AccessCheck>().InvokeAsync);
            app.MapGrpcReflectionService().WithMetadata(new RequiredAccess(Access.Read));
            Readiness.Map(app);
            app.Services.GetRequiredService<ProcessMetrics>().Map(app);
            if (isMember)
                app.MapGrpcService<MemberEndpoint>();
            foreach (var part in parts)
                part.Map(app);
            return app;
        }
        catch
        {
            ((IDisposable)app).Dispose();
            throw;
        }
    }
}
