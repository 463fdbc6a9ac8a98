using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace GraphSieve.Hosting;

/// <summary>How a client proves who it is, and whom it trusts.</summary>
public sealed class ChannelSecurity
{
    /// <summary>An API key or the cluster's secret, sent with every call.</summary>
    public string? Key { get; init; }

    /// <summary>The authorities to trust in place of the system's.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    /// <summary>The name that the server's certificate must have, if not the address's own.</summary>
    internal string? ServerName { get; init; }

    /// <summary>The one certificate to accept, whatever its names and issuer.</summary>
    internal X509Certificate2? Pinned { get; init; }

    /// <summary>Reads the certificates of a PEM file.</summary>
    /// <param name="setting">The setting that named the file, for errors.</param>
    public static X509Certificate2Collection ReadCertificates(string path, string setting)
    {
        X509Certificate2Collection certificates = [];
        try
        {
            certificates.ImportFromPemFile(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw Settings.Invalid(setting, $"cannot be read: {error.Message}");
        }

        return certificates.Count > 0
            ? certificates
            : throw Settings.Invalid(setting, "names a file with no PEM certificate in it");
    }

    /// <summary>Returns the key if a header can carry it.</summary>
    /// <param name="setting">The setting that gave the key, for errors.</param>
    public static string CheckKey(string key, string setting) =>
        key.AsSpan().ContainsAnyExceptInRange('!', '~') || key.Contains(',')
            ? throw Settings.Invalid(setting, "may have only printable ASCII characters, and no blank or comma")
            : key;

    internal void Apply(SslClientAuthenticationOptions tls)
    {
        if (Pinned is { } pinned)
        {
            tls.RemoteCertificateValidationCallback = (_, shown, _, _) =>
                pinned.RawDataMemory.Span.SequenceEqual(shown?.GetRawCertData());
            return;
        }

        if (Authorities is not null)
        {
            tls.CertificateChainPolicy =
                new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            tls.CertificateChainPolicy.CustomTrustStore.AddRange(Authorities);
        }

        // The handler takes the name to check from the address, which for a discovered replica is a bare IP address.
        if (ServerName is { } name)
        {
            tls.RemoteCertificateValidationCallback = (_, shown, _, errors) =>
                (errors & ~SslPolicyErrors.RemoteCertificateNameMismatch) == SslPolicyErrors.None
                && shown is X509Certificate2 certificate && certificate.MatchesHostname(name);
        }
    }
}
