using System.Numerics;
using System.Runtime.CompilerServices;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Indexes;

/// <summary>The records that have one feature: a bitmap if they are many, else a list.</summary>
/// <param name="Place">Where it starts among the screen's words or ordinals.</param>
/// <param name="Depth">Records whose features stop short of this depth are not in it, whatever they hold.</param>
internal readonly record struct Column(int Count, int Place, bool IsBitmap, int Depth);

/// <summary>
/// Tells which records of a segment can contain a query, column by column. Small features have a column each, so a query
/// that is one of them needs no verification. Larger ones, and the counts of small ones, share hashed columns.
/// </summary>
public sealed class Screen
{
    internal const int HashedColumns = 512;

    /// <summary>Occurrences of a feature are counted up to this.</summary>
    internal const int MostTimes = (1 << 14) - 1;

    internal Screen(GraphStore graphs) => (Graphs, ColumnWords) = (graphs, Bitmap.WordsFor(graphs.Count));

    public static IndexKind<Screen> Kind { get; } = new ScreenKind();

    internal GraphStore Graphs { get; }

    internal int ColumnWords { get; }

    /// <summary>The greatest depth of any record's features.</summary>
    internal int Depth { get; init; }

    /// <summary>The slots of a <see cref="FeatureTable"/>.</summary>
    internal ReadOnlyArray<FeatureSlot> Features { get; init; }

    /// <summary>The hashed columns, if the depth reaches them, and then the bitmaps of common features.</summary>
    internal ReadOnlyArray<ulong> Words { get; init; }

    internal ReadOnlyArray<ushort> Ordinals { get; init; }

    /// <summary>The records in each hashed column.</summary>
    internal int[] HashedCounts { get; init; } = [];

    /// <summary>
    /// For each depth under <see cref="Depth"/>, the records that are too dense to go deeper. Empty if there are none.
    /// </summary>
    internal ulong[][] Shallow { get; init; } = [];

    /// <summary>The ids of the atom types of each vertex label.</summary>
    internal ILookup<int, int> AtomTypesByLabel =>
        field ??= Enumerable.Range(0, Graphs.AtomTypes.Length).ToLookup(type => Graphs.AtomTypes[type].Label);

    /// <summary>Clears from <paramref name="records"/> those that cannot contain the query. No hit is ever cleared.</summary>
    /// <returns>
    /// Records that are known to contain it by plain matching, or null. It may be <paramref name="records"/> itself.
    /// </returns>
    /// <param name="byFixedLabelsOnly">Leaves label sets and atom tests to an <see cref="EnvironmentIndex"/>.</param>
    public Bitmap? Narrow(QueryGraph query, Bitmap records, bool byFixedLabelsOnly = false) =>
        new ScreenQuery(this, query).Narrow(records, byFixedLabelsOnly);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int HashedColumnOf(ulong hash) => (int)(((Hashing.Mix(hash) >> 32) * (uint)HashedColumns) >> 32);

    /// <summary>The hash that stands for having a feature at least <paramref name="times"/> times.</summary>
    internal static ulong HashOfCount(ulong key, int times) => Hashing.Mix(key) + (ulong)times;

    /// <summary>
    /// The greatest count with a column of its own that is at most <paramref name="times"/>: 1, 2, 4, 8 and so on, and for
    /// vertices and edges also 3, 6, 12 and so on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int CountThreshold(ulong key, int times)
    {
        int power = 1 << BitOperations.Log2((uint)times);
        return times & (power | (power >> Unsafe.BitCast<bool, byte>(FeatureKey.DepthOf(key) <= 1)));
    }

    /// <summary>A bitmap is the smaller once one record in 16 has the feature.</summary>
    internal static bool KeepsAsBitmap(int count, int records) => 16 * count > records;

    internal Column ColumnOf(ulong key)
    {
        var slots = Features.Span;
        ref readonly var slot = ref slots[FeatureTable.IndexOf(slots, key)];
        return new Column(slot.Count, slot.Place, KeepsAsBitmap(slot.Count, Graphs.Count), FeatureKey.DepthOf(key));
    }

    internal Column HashedColumn(int column) => new(HashedCounts[column], column * ColumnWords, true, FeatureKey.HashedDepth);

    internal ReadOnlySpan<ulong> WordsOf(in Column column) => Words.AsSpan(column.Place, ColumnWords);

    /// <summary>Adds the column's records to a bitmap.</summary>
    internal void AddTo(Bitmap records, in Column column)
    {
        if (column.IsBitmap)
        {
            records.Or(WordsOf(column));
            return;
        }

        foreach (ushort ordinal in Ordinals.AsSpan(column.Place, column.Count))
            records.Set(ordinal);
    }

    private sealed class ScreenKind : IndexKind<Screen>
    {
        public override string Name => "screen";

        public override int Version => 3;

        public override Screen Build(IndexInput input) => ScreenBuilder.Build(input.Graphs, input.Deadline);

        public override void Write(Screen index, SectionWriter writer)
        {
            writer.Write(index.Depth);
            writer.WriteArray(index.Features);
            writer.WriteArray(index.Words);
            writer.WriteArray(index.Ordinals);
            writer.WriteArray(index.HashedCounts);
            foreach (ulong[] records in index.Shallow)
                writer.WriteArray(records);
        }

        public override Screen Read(SectionReader reader, IndexInput input)
        {
            int depth = reader.Read<int>();
            return new Screen(input.Graphs)
            {
                Depth = depth,
                Features = reader.ReadInPlace<FeatureSlot>(),
                Words = reader.ReadInPlace<ulong>(),
                Ordinals = reader.ReadInPlace<ushort>(),
                HashedCounts = reader.ReadArray<int>(),
                Shallow = [.. Enumerable.Range(0, depth).Select(_ => reader.ReadArray<ulong>())],
            };
        }

        public override long Bytes(Screen index) => index.Features.Bytes + index.Words.Bytes + index.Ordinals.Bytes;
    }
}
