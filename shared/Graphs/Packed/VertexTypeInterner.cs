using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>
/// Numbers a store's <see cref="VertexTypes"/>. It starts with a base type for each atom type, or else each label, whose key
/// passes every test but that of the label. A vertex keeps its base type if the table is full, which only prunes less.
/// </summary>
internal sealed class VertexTypeInterner
{
    private readonly List<ushort> labels, atomTypes;
    private readonly List<uint> keys;

    // Open addressing. A slot holds a key, a base type and a type, in 32, 16 and 16 bits. No type made here is 0.
    private readonly ulong[] slots;

    /// <param name="baseLabels">The label of each base type.</param>
    /// <param name="vertices">The most types that will be asked for.</param>
    public VertexTypeInterner(ushort[] baseLabels, bool areAtomTypes, int vertices)
    {
        labels = [.. baseLabels];
        atomTypes = areAtomTypes ? [.. Enumerable.Range(0, baseLabels.Length).Select(type => (ushort)type)] : [];
        keys = [.. baseLabels.Select(label => ~VertexKeys.LabelMask | VertexKeys.OfLabel(label))];
        slots = new ulong[BitOperations.RoundUpToPowerOf2((uint)(2 * Math.Clamp(vertices, 1, VertexTypes.MaxCount)))];
    }

    /// <summary>The type of a vertex that has the base type and the key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ushort Refine(ushort baseType, uint key)
    {
        ulong wanted = ((ulong)key << 16) | baseType;
        int mask = slots.Length - 1, at = (int)(Hashing.Spread(wanted) >> 40) & mask;
        for (; slots[at] != 0; at = (at + 1) & mask)
        {
            if (slots[at] >> 16 == wanted)
                return (ushort)slots[at];
        }

        return Add(baseType, key, at);
    }

    public VertexTypes Finish() => new([.. labels], [.. atomTypes], [.. keys]);

    private ushort Add(ushort baseType, uint key, int slot)
    {
        if (keys.Count == VertexTypes.MaxCount)
            return baseType;
        slots[slot] = ((ulong)key << 32) | ((ulong)baseType << 16) | (uint)keys.Count;
        labels.Add(labels[baseType]);
        if (atomTypes.Count > 0)
            atomTypes.Add(baseType);
        keys.Add(key);
        return (ushort)(keys.Count - 1);
    }
}
