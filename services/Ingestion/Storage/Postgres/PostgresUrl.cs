using System.Globalization;
using System.Text.RegularExpressions;
using GraphSieve.Hosting;
using Npgsql;

namespace GraphSieve.Ingestion;

/// <summary>
/// Reads a URL as libpq does: <c>postgresql://[USER[:PASSWORD]@][HOST[:PORT][,...]][/DATABASE][?NAME=VALUE[&amp;...]]</c>.
/// <see cref="Uri"/> takes neither several hosts nor a socket's folder.
/// </summary>
internal static partial class PostgresUrl
{
    private const string DefaultSocketFolder = "/var/run/postgresql";

    /// <summary>The parameters that Npgsql has under another name. Its own keywords are accepted too.</summary>
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["application_name"] = "Application Name",
        ["channel_binding"] = "Channel Binding",
        ["connect_timeout"] = "Timeout",
        ["gssencmode"] = "GSS Encryption Mode",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["krbsrvname"] = "Kerberos Service Name",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslnegotiation"] = "SSL Negotiation",
        ["sslpassword"] = "SSL Password",
        ["sslrootcert"] = "Root Certificate",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    /// <summary>Npgsql has no counterpart of these, and none bears on which server is used or on how far it is trusted.</summary>
    private static readonly string[] Ignored =
        ["client_encoding", "fallback_application_name", "keepalives_count", "sslcompression", "tcp_user_timeout"];

    public static bool IsUrl(string setting) =>
        setting.StartsWith("postgres://", StringComparison.Ordinal)
        || setting.StartsWith("postgresql://", StringComparison.Ordinal);

    /// <exception cref="FormatException">If it is malformed.</exception>
    public static void Read(string url, NpgsqlConnectionStringBuilder keywords)
    {
        var parts = Url().Match(url) is { Success: true } match ? match.Groups : throw new FormatException();
        string[] hosts = [.. parts["host"].Captures.Select(host => Uri.UnescapeDataString(host.Value).Trim('[', ']'))];
        string[] ports = [.. parts["port"].Captures.Select(port => port.Value.TrimStart(':'))];
        (keywords.Username, keywords.Password, keywords.Database) = (Part("user"), Part("password"), Part("database"));
        foreach (string[] pair in parts["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(parameter => parameter.Split('=', 2)))
        {
            string name = Uri.UnescapeDataString(pair[0].Replace('+', ' '));
            string value = pair.Length == 2 ? pair[1] : throw new FormatException();
            value = Uri.UnescapeDataString(name == "options" ? value.Replace('+', ' ') : value);
            if (name == "host")
                hosts = value.Split(',');
            else if (name == "port")
                ports = value.Split(',');
            else
                Set(keywords, name, value);
        }

        SetServers(keywords, hosts, ports);

        string? Part(string name) => parts[name].Length == 0 ? null : Uri.UnescapeDataString(parts[name].Value);
    }

    /// <param name="ports">One for each host, or one for all.</param>
    private static void SetServers(NpgsqlConnectionStringBuilder keywords, string[] hosts, string[] ports)
    {
        if (ports.Length != 1 && ports.Length != hosts.Length)
            throw Settings.Invalid("store", $"names {hosts.Length} hosts and {ports.Length} ports");
        var servers = hosts.Select((host, index) => (
            Host: host.Length > 0 ? host : DefaultSocketFolder,
            Port: ports[index % ports.Length] is { Length: > 0 } port
                ? ushort.Parse(port, CultureInfo.InvariantCulture)
                : NpgsqlConnection.DefaultPort)).ToList();
        keywords.Port = servers[0].Port;
        keywords.Host = servers is [var only] ? only.Host : string.Join(',', servers.Select(server =>
            $"{(server.Host.Contains(':', StringComparison.Ordinal) ? $"[{server.Host}]" : server.Host)}:{server.Port}"));
    }

    // An error names the parameter and never its value, which may be a secret.
    private static void Set(NpgsqlConnectionStringBuilder keywords, string name, string value)
    {
        string keyword = Keywords.GetValueOrDefault(name, name);
        try
        {
            switch (name, value)
            {
                case ("sslmode", _):
                    keywords.SslMode = Enum.Parse<SslMode>(value.Replace("-", "", StringComparison.Ordinal), ignoreCase: true);
                    break;
                case ("ssl", "true"):
                    keywords.SslMode = SslMode.Require;
                    break;
                case ("sslrootcert", "system"):
                    keywords.SslMode = SslMode.VerifyFull;
                    break;
                case ("keepalives", "0" or "1"):
                    keywords.TcpKeepAlive = value == "1";
                    break;
                case ("load_balance_hosts", "random" or "disable"):
                    keywords.LoadBalanceHosts = value == "random";
                    break;
                case var _ when !Ignored.Contains(name):
                    keywords[keyword] = value;
                    break;
            }
        }
        catch (Exception error) when (PostgresAddress.IsRefusal(error) && ParameterName().IsMatch(name))
        {
            throw Settings.Invalid("store", keywords.ContainsKey(keyword)
                ? $"gives the parameter {name} a value that it cannot have"
                : $"has the parameter {name}, which is not supported");
        }
    }

    [GeneratedRegex("""
        ^postgres(ql)?://((?<user>[^:@/]*)(:(?<password>[^@/]*))?@)?
        (?<host>\[[^\]]*\]|[^:,/?@\[]*)(?<port>:\d*|)(,(?<host>\[[^\]]*\]|[^:,/?@\[]*)(?<port>:\d*|))*
        (/(?<database>[^?]*))?(\?(?<query>.*))?$
        """, RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Url();

    [GeneratedRegex("^[A-Za-z_ ]{1,40}$")]
    private static partial Regex ParameterName();
}
