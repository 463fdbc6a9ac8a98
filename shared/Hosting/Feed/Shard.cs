using System.Text;
using Microsoft.Extensions.Configuration;

namespace GraphSieve.Hosting;

/// <summary>The part of every collection that one search process holds.</summary>
public readonly record struct Shard(int Index, int Count)
{
    /// <summary>
    /// The request header in which the gateway says which shard it takes a process for. Absent, it means the whole.
    /// </summary>
    public const string Header = "graphsieve-shard";

    /// <summary>
    /// The response header in which one shard of several gives the <c>uid</c> of the collection that it searched.
    /// </summary>
    public const string CollectionHeader = "graphsieve-collection";

    public static Shard Whole { get; } = new(0, 1);

    /// <summary>The shard that a process's settings give it.</summary>
    public static Shard Of(IConfiguration settings)
    {
        int count = settings.Number("shards", 1, least: 1, most: 4096);
        return count > 1 && settings["shard"] is null
            ? throw Settings.Invalid("shards", "needs --shard, which says which of them this process holds")
            : new Shard(settings.Number("shard", 0, most: count - 1), count);
    }

    /// <summary>The one of <paramref name="count"/> shards that holds a record.</summary>
    public static Shard Holding(string id, int count) => new((int)(HashOf(id) % (uint)count), count);

    public override string ToString() => $"{Index} of {Count}";

    public bool Holds(string id) => Count <= 1 || Holding(id, Count) == this;

    /// <summary>
    /// 32-bit FNV-1a of the id's UTF-8 bytes, then mixed. Caches and running replicas rely on it never changing.
    /// </summary>
    private static uint HashOf(string id)
    {
        uint hash = 2166136261;
        foreach (byte next in Encoding.UTF8.GetBytes(id))
            hash = (hash ^ next) * 16777619;
        hash = (hash ^ (hash >> 16)) * 0x85EBCA6B;
        return hash ^ (hash >> 13);
    }
}
