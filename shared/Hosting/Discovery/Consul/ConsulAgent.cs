using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Consul;
using Microsoft.Extensions.Configuration;

namespace GraphSieve.Hosting;

/// <summary>The Consul agent that the settings name, and the names of the roles in it.</summary>
internal sealed class ConsulAgent(IConfiguration settings)
{
    /// <summary>The key of the service metadata that says whether a replica speaks TLS.</summary>
    public const string SchemeKey = "scheme";

    private readonly Uri address =
        Uri.TryCreate(settings["consul"], UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" }
            ? url
            : throw Settings.Invalid("consul", "must be a URL such as http://127.0.0.1:8500");

    private readonly string? token =
        settings.Text("consul-token") is { } text ? ChannelSecurity.CheckKey(text, "consul-token") : null;

    private readonly X509Certificate2Collection? authorities =
        settings.Text("tls-ca") is { } path ? ChannelSecurity.ReadCertificates(path, "tls-ca") : null;

    public string NameOf(Role role) => $"{settings.Text("consul-prefix") ?? "graphsieve"}-{role.Name}";

    public ConsulClient Open() => new(client => (client.Address, client.Token) = (address, token ?? client.Token), null, http =>
    {
        http.UseProxy = false;
        if (authorities is not null)
            http.ServerCertificateCustomValidationCallback = (_, shown, chain, errors) => Trusts(shown, chain, errors);
    });

    /// <summary>A failure in words for the log, which never hold the token even if the agent repeats it.</summary>
    public string Explain(Exception error) =>
        token is null ? error.Message : error.Message.Replace(token, "…", StringComparison.Ordinal);

    /// <summary>The system's authorities count too, since the agent's certificate need not come from the cluster's.</summary>
    private bool Trusts(X509Certificate2? shown, X509Chain? chain, SslPolicyErrors errors)
    {
        if (errors != SslPolicyErrors.RemoteCertificateChainErrors || shown is null || chain is null)
            return errors == SslPolicyErrors.None;
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities!);
        return chain.Build(shown);
    }
}
