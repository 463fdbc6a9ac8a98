using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Ingestion;
using Grpc.Health.V1;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

public sealed class AccessTests : Deployment
{
    private const string Reader = "k-reader", Writer = "k-writer", Scraper = "k-scraper", Secret = "k-secret";

    private static readonly string[] Keys =
        ["--read-keys", $"k-other,{Reader}", "--write-keys", Writer, "--metrics-keys", Scraper];
    private static readonly string[] Shared = ["--cluster-secret", Secret, "--log-level", "debug"];

    [Fact]
    public async Task Every_call_needs_a_key_a_read_key_cannot_write_and_no_key_is_logged()
    {
        await StartIngestionAsync("--cluster-secret", $"k-next,{Secret}");
        var search = await StartSearchAsync(0, 1, null, Shared);
        var gateway = await StartGatewayAsync([search], [.. Keys, .. Shared]);
        await KeyChecks.AssertGuardedAsync(new Uri(gateway.Url), Reader, Writer, Secret);
        foreach (var method in KeyChecks.Public.Concat(FeedService.Descriptor.Methods).Concat(ShardService.Descriptor.Methods))
        {
            foreach (var node in new[] { Ingestion, search })
                Assert.Equal("UNAUTHENTICATED", await KeyChecks.RefusalAsync(new Uri(node.Url), Writer, method));
        }

        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving,
            (await new Health.HealthClient(gateway.Calls).CheckAsync(new())).Status);
        Assert.NotEmpty(gateway.Log.Lines);
        Assert.DoesNotContain(
            new[] { gateway, search, Ingestion }.SelectMany(node => node.Log.Lines),
            line => line.Contains("k-", StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_api_key_does_not_open_the_change_feed()
    {
        await StartIngestionAsync(Keys);
        Assert.Equal(
            "PERMISSION_DENIED", await KeyChecks.RefusalAsync(new Uri(Ingestion.Url), Writer, FeedService.Descriptor.Methods[0]));
    }

    [Theory]
    [InlineData("GET", "/metrics", 401, 200, 200)]
    [InlineData("GET", "/thing", 401, 403, 200)]
    [InlineData("POST", "/thing", 401, 403, 403)]
    [InlineData("GET", "/nowhere", 401, 403, 404)]
    [InlineData("GET", "/livez", 200, 200, 200)]
    public async Task Http_routes_are_guarded_unless_they_say_otherwise(
        string verb, string path, int keyless, int scraper, int reader)
    {
        var node = await Add(() => [new Extra(map: app => app.Map("/thing", _ => Task.CompletedTask))], Keys).StartAsync();
        using var http = Ports.Client();
        foreach (var (key, status) in new[] { ("", keyless), ("wrong", keyless), (Scraper, scraper), (Reader, reader) })
        {
            using var request =
                new HttpRequestMessage(new HttpMethod(verb), new Uri(node.Http, path)) { Headers = { { "x-api-key", key } } };
            using var response = await http.SendAsync(request);
            Assert.Equal(status, (int)response.StatusCode);
            if (response.StatusCode == HttpStatusCode.Unauthorized)
            {
                Assert.Contains(
                    "\"reason\": \"UNAUTHENTICATED\"", await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
            }
        }
    }

    [Fact]
    public async Task A_wrong_cluster_secret_is_named_as_the_cause()
    {
        await StartIngestionAsync(Shared);
        var gateway = await StartGatewayAsync([], "--cluster-secret", "another");
        var failure = await FailureAsync(async () => await gateway.Calls.Store().ListCollectionsAsync(new()));
        Assert.Equal(StatusCode.Unavailable, failure.Code);
        Assert.Contains("--cluster-secret", failure.Problem?.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("no key is set", "--host", "0.0.0.0")]
    [InlineData("no key is set", "--host", "::", "--write-keys", "")]
    [InlineData("no key is set", "--host", "0.0.0.0", "--cluster-secret", Secret)]
    [InlineData("--write-key is not a setting", "--write-key=k-1")]
    [InlineData("argument 3 is not a setting", "--write-keys", "k-1", "k-2")]
    [InlineData("needs a value", "--write-keys", "--port", "0")]
    [InlineData("printable ASCII", "--write-keys", "k-é")]
    [InlineData("must differ", "--write-keys", "k-1", "--cluster-secret", "k-1")]
    [InlineData("guards nothing", "--metrics-keys", "k-1")]
    [InlineData("names no file", "--write-keys-file", "k-1")]
    [InlineData("needs --tls-cert", "--tls-key", "key.pem")]
    [InlineData("must be one of", "--log-format", "xml")]
    public void Unsafe_or_mistaken_settings_are_refused_without_quoting_a_secret(string reason, params string[] args)
    {
        var error = Assert.Throws<GraphSieveException>(() => ServerHost.Build(args, 0));
        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("k-", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--allow-anonymous")]
    [InlineData("--read-keys=k-1")]
    public async Task A_key_or_a_clear_wish_allows_any_host(string setting)
    {
        await using var unstarted = ServerHost.Build([setting, "--host", "0.0.0.0"], 0);
        Assert.Equal("0.0.0.0", unstarted.Configuration["host"]);
    }

    [Fact]
    public void Keys_can_come_from_a_file()
    {
        string path = Path.Combine(Folder, "keys");
        File.WriteAllText(path, "k-1\r\nk-2\n");
        Assert.Equal(
            ["k-1", "k-2"], new ConfigurationBuilder().AddSettings(["--read-keys-file", path]).Build().List("read-keys"));
    }

    [Fact]
    public async Task Tls_runs_from_the_client_to_the_store_and_checks_issuer_and_name()
    {
        var (certificate, key) = WriteCertificate("cluster");
        string[] tls = ["--tls-cert", certificate, "--tls-key", key, "--tls-ca", certificate, "--tls-name", "graphsieve.test"];
        await StartIngestionAsync(tls);
        var gateway = await StartGatewayAsync([await StartSearchAsync(0, 1, null, tls)], [.. tls, .. Keys]);
        var trusted = ChannelSecurity.ReadCertificates(certificate, "tls-ca");
        using var channel =
            Channels.Open(new Uri(gateway.Url), new() { Key = Writer, Authorities = trusted, ServerName = "graphsieve.test" });
        await channel.CreateCallInvoker().FillAsync(Records(9));
        using var own = gateway.App.OpenOwnChannel();
        Assert.Equal(9, await own.CreateCallInvoker().CountAsync());

        var stranger = ChannelSecurity.ReadCertificates(WriteCertificate("stranger").Certificate, "tls-ca");
        ChannelSecurity[] doubters =
        [
            new() { Key = Writer, Authorities = stranger, ServerName = "graphsieve.test" },
            new() { Key = Writer, Authorities = trusted, ServerName = "another.test" },
            new() { Key = Writer, Authorities = trusted },
        ];
        foreach (var security in doubters)
        {
            using var doubting = Channels.Open(new Uri(gateway.Url), security);
            var error = await Assert.ThrowsAsync<RpcException>(doubting.CreateCallInvoker().CountAsync);
            Assert.IsType<System.Security.Authentication.AuthenticationException>(error.Status.DebugException?.InnerException);
        }
    }

    [Fact]
    public void A_key_that_is_not_the_certificates_is_refused()
    {
        string[] args = ["--tls-cert", WriteCertificate("one").Certificate, "--tls-key", WriteCertificate("other").Key];
        Assert.Equal("tls-key", Assert.Throws<GraphSieveException>(() => ServerHost.Build(args, 0, new IngestionPart())).Field);
    }

    private (string Certificate, string Key) WriteCertificate(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("graphsieve.test");
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        string stem = Path.Combine(Folder, name);
        File.WriteAllText($"{stem}.crt", certificate.ExportCertificatePem());
        File.WriteAllText($"{stem}.key", key.ExportPkcs8PrivateKeyPem());
        return ($"{stem}.crt", $"{stem}.key");
    }
}
