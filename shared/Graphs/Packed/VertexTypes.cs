using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GraphSieve.Graphs;

/// <summary>
/// The distinct combinations of label, atom type and <see cref="VertexKeys">key</see> in a store. A vertex is stored as its
/// index here, in two bytes. Molecules repeat some thousands of them, so the common ones stay in the processor's cache.
/// </summary>
/// <param name="AtomTypes">Indexes in <see cref="GraphStore.AtomTypes"/>. Empty unless the graphs are molecules.</param>
internal sealed record VertexTypes(ushort[] Labels, ushort[] AtomTypes, uint[] Keys)
{
    public const int MaxCount = 1 << 16;

    public static VertexTypes None { get; } = new([], [], []);

    public long Bytes => (2L * (Labels.Length + AtomTypes.Length)) + (4L * Keys.Length);

    public static VertexTypes Read(SectionReader reader) =>
        new(reader.ReadArray<ushort>(), reader.ReadArray<ushort>(), reader.ReadArray<uint>());

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(Labels);
        writer.WriteArray(AtomTypes);
        writer.WriteArray(Keys);
    }

    /// <summary>
    /// Looks up 16 vertices in a table of keys. The types may run past a graph's own into other bytes, which then give some key.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void LookUp16(uint[] table, ref ushort types, ref uint keys)
    {
        var indexes = Vector256.Min(Vector256.LoadUnsafe(ref types), Vector256.Create((ushort)(table.Length - 1)));
        if (!Avx2.IsSupported)
        {
            for (int at = 0; at < Vector256<ushort>.Count; at++)
                Unsafe.Add(ref keys, at) = table[indexes[at]];
            return;
        }

        fixed (uint* first = &table[0])
        {
            var low = Avx2.GatherVector256(first, Avx2.ConvertToVector256Int32(indexes.GetLower()), sizeof(uint));
            var high = Avx2.GatherVector256(first, Avx2.ConvertToVector256Int32(indexes.GetUpper()), sizeof(uint));

            // A load is served fastest by one earlier store of its own size.
            if (Vector512.IsHardwareAccelerated)
            {
                Vector512.Create(low, high).StoreUnsafe(ref keys);
                return;
            }

            low.StoreUnsafe(ref keys);
            high.StoreUnsafe(ref keys, 8);
        }
    }
}
