using System.Numerics;

namespace GraphSieve.Graphs;

/// <summary>Evenly spread keys of a store, from which a plan estimates how many vertices pass a test. Threads share it.</summary>
internal sealed class KeySample
{
    private const int MostKeys = 2048, CountBits = 12;

    private readonly uint[] keys;

    // Queries repeat their tests. An entry is the rest of a test's hash above its count, so it is read and written whole.
    private readonly ulong[] remembered = new ulong[512];

    private KeySample(uint[] keys) => this.keys = keys;

    public int Size => keys.Length;

    public static KeySample Of(GraphStore store)
    {
        var keys = new uint[Math.Min(store.VertexCount, MostKeys)];
        for (int index = 0, ordinal = 0; index < keys.Length; index++)
        {
            int vertex = (int)((long)index * store.VertexCount / keys.Length);
            while (store.Headers[ordinal + 1].FirstVertex <= vertex)
                ordinal++;
            keys[index] = store[ordinal].Key(vertex - store[ordinal].FirstVertex);
        }

        return new KeySample(keys);
    }

    public static KeySample Read(SectionReader reader) => new(reader.ReadArray<uint>());

    public void Write(SectionWriter writer) => writer.WriteArray(keys);

    public int CountPassing(KeyTest test)
    {
        ulong hash = Hashing.Mix(((ulong)~test.Mask << 32) | test.Want);
        ref ulong entry = ref remembered[hash % (uint)remembered.Length];
        ulong known = entry;
        if ((known ^ hash) >> CountBits != 0)
            entry = known = (hash >> CountBits << CountBits) | (uint)Count(test);
        return (int)known & ((1 << CountBits) - 1);
    }

    private int Count(KeyTest test)
    {
        int count = 0, at = 0;
        for (; at + 32 <= keys.Length; at += 32)
            count += BitOperations.PopCount(test.Accepted32(ref keys[at]));
        for (; at < keys.Length; at++)
            count += test.Accepts(keys[at]) ? 1 : 0;
        return count;
    }
}
