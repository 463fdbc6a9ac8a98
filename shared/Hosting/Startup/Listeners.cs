using System.Net;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;

namespace GraphSieve.Hosting;

/// <summary>A process's two ports. Without TLS, one port cannot speak both HTTP/2, for gRPC, and HTTP/1.1.</summary>
internal sealed class Listeners
{
    private readonly int port, httpPort;

    public Listeners(IConfiguration settings, int defaultPort)
    {
        Host = IPAddress.TryParse(settings.Text("host") ?? "127.0.0.1", out var host)
            ? host
            : throw Settings.Invalid("host", "must be an IP address, such as 127.0.0.1");
        port = settings.Number("port", defaultPort, most: IPEndPoint.MaxPort);

        // The default ports go as a pair, so a second process of one kind needs only another --port and takes neither.
        int defaultHttpPort = port == defaultPort && port != 0 ? port + 1 : 0;
        httpPort = settings.Number("http-port", defaultHttpPort, most: IPEndPoint.MaxPort);
        if (port != 0 && port == httpPort)
            throw Settings.Invalid("http-port", "must differ from --port");
        Tls = ServerCertificate.Load(settings);
    }

    public IPAddress Host { get; }

    public ServerCertificate? Tls { get; }

    /// <summary>Opens the gRPC port first, and the HTTP port second.</summary>
    public void Open(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = null;
        kestrel.Limits.Http2.KeepAlivePingDelay = TimeSpan.FromMinutes(1);
        kestrel.Limits.Http2.KeepAlivePingTimeout = TimeSpan.FromMinutes(1);
        kestrel.Listen(Host, port, listener => Configure(listener, HttpProtocols.Http2));
        kestrel.Listen(Host, httpPort, listener => Configure(listener, HttpProtocols.Http1));
    }

    private void Configure(ListenOptions listener, HttpProtocols protocols)
    {
        listener.Protocols = protocols;
        if (Tls is not null)
            listener.UseHttps(Tls.Options());
    }
}
