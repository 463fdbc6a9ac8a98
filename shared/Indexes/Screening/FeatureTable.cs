using System.Numerics;
using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>A feature's key with two numbers. In a finished screen they give its <see cref="Column"/>.</summary>
internal struct FeatureSlot
{
    /// <summary>0 in an empty slot.</summary>
    public ulong Key;

    public int Place;
    public int Count;
}

/// <summary>A hash table of features by open addressing, which is one flat array to cache.</summary>
internal sealed class FeatureTable(FeatureSlot[] slots)
{
    public FeatureSlot[] Slots { get; private set; } = slots;

    /// <summary>The features added since the table was made or cleared.</summary>
    public int Added { get; private set; }

    public static FeatureTable For(int features) =>
        new(new FeatureSlot[BitOperations.RoundUpToPowerOf2((uint)(features + (features / 2) + 16))]);

    /// <summary>The key's slot, or the empty one where it would go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref FeatureSlot Find(ulong key) => ref Slots[IndexOf(Slots, key)];

    /// <summary>The index of the key's slot in a table, or of the empty one where it would go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(ReadOnlySpan<FeatureSlot> slots, ulong key)
    {
        int mask = slots.Length - 1, at = (int)(Hashing.Mix(key) >> 34) & mask;
        while (slots[at].Key != key && slots[at].Key != 0)
            at = (at + 1) & mask;
        return at;
    }

    /// <summary>The key's slot, which is valid until the next key is added. A new one's place is its number from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref FeatureSlot FindOrAdd(ulong key)
    {
        ref var slot = ref Find(key);
        return ref slot.Key == key ? ref slot : ref Add(key);
    }

    private ref FeatureSlot Add(ulong key)
    {
        if (3 * Added >= 2 * Slots.Length)
        {
            var full = Slots;
            Slots = new FeatureSlot[2 * full.Length];
            foreach (var used in full.AsSpan())
            {
                if (used.Key != 0)
                    Find(used.Key) = used;
            }
        }

        ref var slot = ref Find(key);
        slot = new FeatureSlot { Key = key, Place = Added++ };
        return ref slot;
    }
}
