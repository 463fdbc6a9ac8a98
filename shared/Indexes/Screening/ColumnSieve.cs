using System.Numerics;
using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>Intersects a query's columns, rarest first, for as long as that is cheaper than verifying what is left.</summary>
internal static class ColumnSieve
{
    /// <summary>Under this many, records are looked up one by one and whole columns are no longer read.</summary>
    private const int FewRecords = 48;

    /// <summary>Verifying a record takes about as long as reading this many words or ordinals.</summary>
    private const int VerificationCost = 400;

    /// <param name="columns">In the order in which to use them.</param>
    /// <param name="depth">Deeper columns say nothing of these records.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Intersect(Screen screen, ReadOnlySpan<Column> columns, int depth, Bitmap records)
    {
        long credit = 0;
        int left = records.Count(), next = 0;
        for (; next < columns.Length && left > FewRecords; next++)
        {
            ref readonly var column = ref columns[next];
            int cost = screen.ColumnWords + (column.IsBitmap ? 0 : 2 * column.Count);

            // Columns that cleared nothing use up a share of what verification will cost, and those that do clear earn it back.
            if (column.Depth > depth || credit - cost < -((long)left * VerificationCost / 8) - (2 * cost))
                continue;
            if (column.IsBitmap)
                records.And(screen.WordsOf(column));
            else
                KeepListed(records.Words, screen.Ordinals.AsSpan(column.Place, column.Count));
            int before = left;
            left = records.Count();
            credit = Math.Min(0, credit - cost + ((long)(before - left) * VerificationCost));
        }

        if (left > 0 && next < columns.Length)
            LookUp(screen, columns[next..], depth, records);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void KeepListed(ulong[] words, ReadOnlySpan<ushort> ordinals)
    {
        Span<ulong> listed = stackalloc ulong[words.Length];
        foreach (ushort ordinal in ordinals)
            listed[ordinal >> 6] |= 1UL << ordinal;
        new Bitmap(64 * words.Length, words).And(listed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LookUp(Screen screen, ReadOnlySpan<Column> columns, int depth, Bitmap records)
    {
        const int MostFruitless = 12;
        Span<ushort> left = stackalloc ushort[FewRecords];
        var words = screen.Words.Span;
        int count = 0, fruitless = 0;
        for (int word = 0; word < records.Words.Length; word++)
        {
            for (ref ulong bits = ref records.Words[word]; bits != 0; bits &= bits - 1)
                left[count++] = (ushort)((word << 6) + BitOperations.TrailingZeroCount(bits));
        }

        foreach (ref readonly var column in columns)
        {
            if (count == 0 || fruitless == MostFruitless)
                break;
            if (column.Depth > depth)
                continue;
            int kept = 0;
            foreach (ushort ordinal in left[..count])
            {
                left[kept] = ordinal;
                kept += column.IsBitmap
                    ? (int)(words[column.Place + (ordinal >> 6)] >> ordinal) & 1
                    : screen.Ordinals.AsSpan(column.Place, column.Count).Contains(ordinal) ? 1 : 0;
            }

            (fruitless, count) = (kept < count ? 0 : fruitless + 1, kept);
        }

        foreach (ushort ordinal in left[..count])
            records.Set(ordinal);
    }
}
