using System.Globalization;
using GraphSieve.Graphs;
using Microsoft.Extensions.Configuration;

namespace GraphSieve.Hosting;

/// <summary>
/// Reads a process's settings. Each has one name: <c>--http-port 1</c> on the command line is
/// <c>GRAPHSIEVE_HTTP_PORT=1</c> in the environment, and the command line wins.
/// </summary>
public static class Settings
{
    private const string Prefix = "GRAPHSIEVE_", FileSuffix = "-file";

    /// <summary>
    /// Settings that can also be read from a file, whose path is given under the name with <c>-file</c> after it.
    /// </summary>
    private static readonly string[] SecretNames =
        ["read-keys", "write-keys", "metrics-keys", "cluster-secret", "consul-token", "store"];

    /// <summary>Every setting. The command line takes no other, since a misspelt one could leave a server unguarded.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        "host", "port", "http-port", "data", "log-format", "log-level", "max-calls", "drain-seconds", "shutdown-seconds",
        "allow-anonymous", "allowed-hosts", "tls-cert", "tls-key", "tls-ca", "tls-name", "consul", "consul-prefix", "advertise",
        "ingestion", "subgraph", "similarity", "superimposed", "supergraph", "write-wait-ms", "history-hours",
        "shard", "shards", "search-threads", "max-searches", "search-timeout", "max-lag-seconds", "warm-up-seconds",
        "max-searches-per-key", "max-search-seconds", "max-build-megabytes", "read-keys-start-builds", "otlp-endpoint",
        .. SecretNames,
    ];

    public static IConfigurationBuilder AddSettings(this IConfigurationBuilder configuration, string[] args)
    {
        var values = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        foreach (string name in Environment.GetEnvironmentVariables().Keys)
        {
            if (name.StartsWith(Prefix, StringComparison.Ordinal))
                values[name[Prefix.Length..].Replace('_', '-')] = Environment.GetEnvironmentVariable(name);
        }

        ReadArguments(args, values);
        foreach (string name in SecretNames)
        {
            if (values.GetValueOrDefault(name + FileSuffix) is not { Length: > 0 } path)
                continue;
            values[name] = string.IsNullOrEmpty(values.GetValueOrDefault(name))
                ? ReadSecret(name + FileSuffix, path)
                : throw Invalid(name, $"and --{name}{FileSuffix} cannot both be set");
        }

        return configuration.AddInMemoryCollection(values);
    }

    /// <summary>The folder of the store and the caches.</summary>
    public static string DataFolder(this IConfiguration settings) => Path.GetFullPath(settings.Text("data") ?? "graphsieve-data");

    /// <summary>Null if the setting is absent or empty.</summary>
    public static string? Text(this IConfiguration settings, string name) => settings[name] is { Length: > 0 } text ? text : null;

    /// <summary>The items of a list that is separated by commas or blanks.</summary>
    public static string[] List(this IConfiguration settings, string name) =>
        settings.Text(name)?.Split([',', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries) ?? [];

    public static int Number(this IConfiguration settings, string name, int fallback, int least = 0, int most = int.MaxValue)
    {
        if (settings[name] is not { } text)
            return fallback;
        bool isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value);
        return isNumber && value >= least && value <= most
            ? value
            : throw Invalid(name, $"must be a whole number from {least} to {most}, not '{text}'");
    }

    /// <param name="choices">The first is the default.</param>
    internal static string Choice(this IConfiguration settings, string name, params string[] choices) =>
        (settings.Text(name) ?? choices[0]) is var text && choices.Contains(text)
            ? text
            : throw Invalid(name, $"must be one of {string.Join(", ", choices)}, not '{text}'");

    public static GraphSieveException Invalid(string name, string reason) =>
        new(Fault.InvalidArgument, $"--{name} {reason}", name);

    // No error quotes a value or a stray word, which may be a secret.
    private static void ReadArguments(string[] args, Dictionary<string, string?> values)
    {
        for (int place = 0; place < args.Length; place++)
        {
            if (!IsName(args[place]))
            {
                throw new GraphSieveException(
                    Fault.InvalidArgument, $"argument {place + 1} is not a setting: write each as --name value");
            }

            string[] parts = args[place][2..].Split('=', 2);
            string name = parts[0];
            if (!Names.Contains(name) && !SecretNames.Any(secret => secret + FileSuffix == name))
                throw Invalid(name, $"is not a setting. These are, as docs/operations.md explains: {string.Join(", ", Names)}");
            values[name] = parts.Length == 2 ? parts[1]
                : place + 1 < args.Length && !IsName(args[place + 1]) ? args[++place]
                : name == "allow-anonymous" ? "true"
                : throw Invalid(name, "needs a value");
        }
    }

    private static bool IsName(string word) => word.StartsWith("--", StringComparison.Ordinal);

    private static string ReadSecret(string name, string path)
    {
        try
        {
            return File.ReadAllText(path).Trim() is { Length: > 0 } text ? text : throw Invalid(name, "names an empty file");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Invalid(name, "names no file that this process can read");
        }
    }
}
