using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Configuration;

namespace GraphSieve.Cluster.Tests;

public sealed class ConsulTlsTests : Deployment
{
    [Theory]
    [InlineData("127.0.0.1", true, true)]
    [InlineData("127.0.0.1", false, false)]
    [InlineData("127.0.0.2", true, false)]
    public async Task An_https_agent_needs_a_certificate_from_the_given_authority_for_its_own_address(
        string certifiedAddress, bool isFromAuthority, bool isTrusted)
    {
        using X509Certificate2 shown = CertificateOf(certifiedAddress), other = CertificateOf(certifiedAddress);
        string authority = Path.Combine(Folder, "authority.pem");
        await File.WriteAllTextAsync(authority, (isFromAuthority ? shown : other).ExportCertificatePem());
        await using var consul = new ConsulStandIn(new IPEndPoint(IPAddress.Loopback, Ports.Next()), shown);
        await consul.StartAsync();
        var settings = new ConfigurationBuilder()
            .AddSettings(["--consul", $"{consul.Address}", "--consul-token", IConsul.Token, "--tls-ca", authority]).Build();
        using var client = new ConsulAgent(settings).Open();

        var error = await Xunit.Record.ExceptionAsync(() => client.Health.Service("any"));

        Assert.Equal(
            isTrusted ? null : HttpRequestError.SecureConnectionError, (error as HttpRequestException)?.HttpRequestError);
        Assert.Equal(isTrusted ? 1 : 0, consul.Queries.Count);
    }

    private static X509Certificate2 CertificateOf(string address)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=consul", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Parse(address));
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }
}
