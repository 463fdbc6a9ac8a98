using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>Numbers atom types while a store is built. Every atom comes through here, so it compares them as two words.</summary>
internal sealed class AtomTypeInterner
{
    private const int RecentBits = 8;

    private readonly Dictionary<AtomType, ushort> ids = [];

    // The last type seen with each hash, and its id plus one.
    private readonly (ulong Low, ulong High, int Id)[] recent = new (ulong, ulong, int)[1 << RecentBits];

    public int Count => ids.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ushort IdOf(int label, in Atom atom)
    {
        var bytes = MemoryMarshal.AsBytes(new ReadOnlySpan<Atom>(in atom));
        ulong low = MemoryMarshal.Read<ulong>(bytes), high = MemoryMarshal.Read<uint>(bytes[^4..]) | ((ulong)label << 32);
        ref var entry = ref recent[Hashing.Spread(low + (high * 0x1_0001_0003)) >> (64 - RecentBits)];
        if (entry.Low != low || entry.High != high || entry.Id == 0)
            entry = (low, high, Intern(new AtomType(label, atom)) + 1);
        return (ushort)(entry.Id - 1);
    }

    /// <summary>The types by id, with each label's final id in place of its provisional one.</summary>
    public AtomType[] Finish(int[] labelIds)
    {
        var types = new AtomType[ids.Count];
        foreach (var (type, id) in ids)
            types[id] = type with { Label = labelIds[type.Label] };
        return types;
    }

    private int Intern(AtomType type) => ids.TryGetValue(type, out ushort id) ? id : ids[type] = checked((ushort)ids.Count);
}
