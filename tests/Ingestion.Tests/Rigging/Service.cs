using GraphSieve.Hosting;
using GraphSieve.Testing;
using GraphSieve.V1;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace GraphSieve.Ingestion.Tests;

/// <summary>Ingestion on a free loopback port, with a client whose calls are bounded. A logged error fails the test.</summary>
internal sealed class Service : IAsyncDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly WebApplication app;
    private readonly GrpcChannel channel;
    private readonly KeptLog log;
    private bool disposed;

    private Service(WebApplication app, KeptLog log)
    {
        (this.app, this.log, channel) = (app, log, Channels.Open(app.GrpcAddress()));
        Calls = channel.Intercept(new Bounded());
        Client = new IngestionService.IngestionServiceClient(Calls);
    }

    public CallInvoker Calls { get; }

    public IngestionService.IngestionServiceClient Client { get; }

    public Store Store => app.Services.GetRequiredService<Store>();

    public IChangeFeed LocalFeed => app.Services.GetRequiredService<IChangeFeed>();

    public IEnumerable<string> Log => log.Lines;

    public static async Task<Service> StartAsync(string[] args, IServerPart[] others)
    {
        var log = new KeptLog();
        var app = ServerHost.Build(args, 0, [new IngestionPart(), log.Part, .. others]);
        try
        {
            await app.StartAsync();
            return new Service(app, log);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    public ValueTask<string?> WhyNotReadyAsync() => app.Services.GetRequiredService<StoreUpkeep>().WhyNotReadyAsync(default);

    public Task StopAsync() => app.StopAsync().WaitAsync(Patience);

    public async ValueTask DisposeAsync()
    {
        if (disposed)
            return;
        disposed = true;
        channel.Dispose();
        await StopAsync();
        await app.DisposeAsync();
        Assert.Empty(log.Errors);
    }

    private sealed class Bounded : Interceptor
    {
        public override AsyncUnaryCall<TReply> AsyncUnaryCall<TRequest, TReply>(
            TRequest request, ClientInterceptorContext<TRequest, TReply> context,
            AsyncUnaryCallContinuation<TRequest, TReply> next) =>
            next(request, Bound(context));

        public override AsyncServerStreamingCall<TReply> AsyncServerStreamingCall<TRequest, TReply>(
            TRequest request, ClientInterceptorContext<TRequest, TReply> context,
            AsyncServerStreamingCallContinuation<TRequest, TReply> next) =>
            next(request, Bound(context));

        public override AsyncDuplexStreamingCall<TRequest, TReply> AsyncDuplexStreamingCall<TRequest, TReply>(
            ClientInterceptorContext<TRequest, TReply> context, AsyncDuplexStreamingCallContinuation<TRequest, TReply> next) =>
            next(Bound(context));

        private static ClientInterceptorContext<TRequest, TReply> Bound<TRequest, TReply>(
            ClientInterceptorContext<TRequest, TReply> context)
            where TRequest : class
            where TReply : class => new(context.Method, context.Host, context.Options.WithDeadline(DateTime.UtcNow + Patience));
    }
}
