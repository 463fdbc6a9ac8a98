using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.Extensions.Configuration;

namespace GraphSieve.Hosting;

/// <summary>The keys that a process accepts, and what each may do.</summary>
internal sealed class Keyring
{
    private const Access Reading = Access.Metrics | Access.Read, Writing = Reading | Access.Write;

    private readonly List<(string Key, Access Grants, Caller? Caller)> keys = [];

    /// <param name="isMember">False for the gateway, which presents the cluster's secret and never accepts it.</param>
    public Keyring(IConfiguration settings, bool isMember)
    {
        Add(settings, "read-keys", Reading);
        Add(settings, "write-keys", Writing);
        if (ClusterSecrets(settings).Intersect(keys.Select(entry => entry.Key)).Any())
            throw Settings.Invalid("cluster-secret", "must differ from every API key");
        if (isMember)
            Add(settings, "cluster-secret", Writing | Access.Cluster);
        IsEmpty = keys.Count == 0;
        Add(settings, "metrics-keys", Access.Metrics);
        if (IsEmpty && keys.Count > 0)
            throw Settings.Invalid("metrics-keys", "guards nothing while no other key is set");
        keys.Add((OwnKey, Writing, null));
    }

    /// <summary>True if no key is set, so that everyone may do everything.</summary>
    public bool IsEmpty { get; }

    /// <summary>A random key that never leaves the process but in its calls to itself.</summary>
    public string OwnKey { get; } = $"{Guid.NewGuid():N}{Guid.NewGuid():N}";

    /// <summary>A process presents the first and accepts any, so that the secret can be changed while the cluster runs.</summary>
    public static string[] ClusterSecrets(IConfiguration settings) => Read(settings, "cluster-secret");

    /// <summary>The time that this takes does not show how much of a key was right.</summary>
    public (Access Granted, Caller? Caller) Find(ReadOnlySpan<char> presented)
    {
        (Access Granted, Caller? Caller) found = (Access.None, null);

        // Write keys come after read keys, so a key that is in both lists counts as a write key.
        foreach (var (key, grants, caller) in keys)
        {
            if (CryptographicOperations.FixedTimeEquals(MemoryMarshal.AsBytes(key.AsSpan()), MemoryMarshal.AsBytes(presented)))
                found = (found.Granted | grants, grants.HasFlag(Access.Read) ? caller : found.Caller);
        }

        return found;
    }

    private static string[] Read(IConfiguration settings, string name) =>
        Array.ConvertAll(settings.List(name), key => ChannelSecurity.CheckKey(key, name));

    private void Add(IConfiguration settings, string name, Access grants)
    {
        foreach (var (place, key) in Read(settings, name).Index())
            keys.Add((key, grants, grants.HasFlag(Access.Cluster) ? null : new Caller($"{name}/{place + 1}")));
    }
}
