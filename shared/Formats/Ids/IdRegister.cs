using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Remembers ids, each with one number, in under 16 bytes an id. An id is known only by a 64-bit hash, so among ten million
/// ids two are confused about once in 400,000 files.
/// </summary>
/// <remarks>
/// The hashes are spread over many small open-addressing tables. Each grows on its own and by a small step, so that the
/// peak is hardly above the final size, and none reaches the large object heap.
/// </remarks>
internal sealed class IdRegister
{
    private const int TableCount = 2048, FirstCapacity = 8;

    private readonly Table[] tables = new Table[TableCount];

    public long Count { get; private set; }

    /// <summary>The memory that the tables take.</summary>
    public long Bytes => tables.Sum(table => (long)(table.Slots?.Length ?? 0) * Unsafe.SizeOf<Slot>());

    public bool TryGet(string id, out uint value)
    {
        ulong hash = Hash(id);
        var slot = tables[hash % TableCount].Slots is { } slots ? Find(slots, hash) : default;
        value = slot.Value;
        return slot.Hash != 0;
    }

    public void Set(string id, uint value)
    {
        ulong hash = Hash(id);
        ref var table = ref tables[hash % TableCount];
        if (table.Slots is null || 10L * (table.Count + 1) > 9L * table.Slots.Length)
            table.Slots = Grow(table.Slots ?? []);
        ref var slot = ref Find(table.Slots, hash);
        if (slot.Hash == 0)
            (table.Count, Count) = (table.Count + 1, Count + 1);
        slot = new Slot(hash, value);
    }

    /// <summary>
    /// The id with a suffix that is not registered. The suffixes in use run on from the first, so doubling and then
    /// bisecting finds their end without a counter for each id.
    /// </summary>
    public string FindFreeSuffix(string id)
    {
        long taken = RecordIds.FirstSuffix - 1, free = RecordIds.FirstSuffix;
        while (IsTaken(free))
            (taken, free) = (free, 2 * free);
        while (free - taken > 1)
        {
            long middle = (taken + free) / 2;
            (taken, free) = IsTaken(middle) ? (middle, free) : (taken, middle);
        }

        return RecordIds.WithSuffix(id, free);

        bool IsTaken(long number) => TryGet(RecordIds.WithSuffix(id, number), out _);
    }

    /// <summary>The slot that holds the hash, or else the empty one where it belongs.</summary>
    private static ref Slot Find(Slot[] slots, ulong hash)
    {
        int at = (int)(((hash >> 32) * (ulong)slots.Length) >> 32);
        while (slots[at].Hash != 0 && slots[at].Hash != hash)
            at = at + 1 == slots.Length ? 0 : at + 1;
        return ref slots[at];
    }

    private static Slot[] Grow(Slot[] slots)
    {
        var larger = new Slot[slots.Length + Math.Max(FirstCapacity, slots.Length / 7)];
        foreach (var slot in slots)
        {
            if (slot.Hash != 0)
                Find(larger, slot.Hash) = slot;
        }

        return larger;
    }

    // FNV-1a, joined with the runtime's seeded hash so that no file can be made to collide. 0 marks an empty slot.
    private static ulong Hash(string id)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (char unit in id)
            hash = (hash ^ unit) * 0x100000001B3;
        return Math.Max(1, Hashing.Mix(hash ^ (uint)id.GetHashCode()));
    }

    private record struct Table(Slot[]? Slots, int Count);

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Slot(ulong Hash, uint Value);
}
