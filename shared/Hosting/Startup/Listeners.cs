using System.Net;
using System.Net.Sockets;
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
        httpPort = settings["http-port"] is null
            ? DefaultHttpPort(defaultPort)
            : settings.Number("http-port", 0, most: IPEndPoint.MaxPort);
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

    /// <summary>
    /// A second process of one kind on a machine needs only another <c>--port</c>: it then takes any free HTTP port.
    /// </summary>
    private int DefaultHttpPort(int defaultPort)
    {
        int usual = defaultPort + 1;
        if (port == defaultPort && port != 0)
            return usual;
        if (port == 0 || defaultPort == 0 || port == usual)
            return 0;
        try
        {
            using var probe = new Socket(Host.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            probe.Bind(new IPEndPoint(Host, usual));
            return usual;
        }
        catch (SocketException)
        {
            return 0;
        }
    }
}
