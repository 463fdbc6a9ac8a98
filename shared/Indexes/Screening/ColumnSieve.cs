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
            int before = left;
            left = column.IsBitmap
                ? records.IntersectAndCount(screen.WordsOf(column))
                : KeepListed(records.Words, screen.Ordinals.AsSpan(column.Place, column.Count));
            credit = Math.Min(0, credit - cost + ((long)(before - left) * VerificationCost));
        }

        if (left > 0 && next < columns.Length)
            LookUp(screen, columns[next..], depth, records);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int KeepListed(ulong[] words, ReadOnlySpan<ushort> ordinals)
    {
        // A column is a list only if it is short.
        Span<ushort> kept = stackalloc ushort[ordinals.Length + 1];
        int count = 0;
        foreach (ushort ordinal in ordinals)
        {
            kept[count] = ordinal;
            count += (int)(words[ordinal >> 6] >> ordinal) & 1;
        }

        Array.Clear(words);
        foreach (ushort ordinal in kept[..count])
            words[ordinal >> 6] |= 1UL << ordinal;
        return count;
    }

    /// <summary>Whether a rising list has an ordinal. It looks outwards from where an even spread would put it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Lists(ReadOnlySpan<ushort> ordinals, ushort ordinal, int records)
    {
        const int Stride = 32;
        int start = (int)((long)ordinals.Length * ordinal / records) & -Stride;
        while (start > 0 && ordinals[start] > ordinal)
            start -= Stride;
        while (start + Stride < ordinals.Length && ordinals[start + Stride] <= ordinal)
            start += Stride;
        return ordinals[start..Math.Min(start + Stride, ordinals.Length)].Contains(ordinal);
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
                    : Lists(screen.Ordinals.AsSpan(column.Place, column.Count), ordinal, records.Length) ? 1 : 0;
            }

            (fruitless, count) = (kept < count ? 0 : fruitless + 1, kept);
        }

        foreach (ushort ordinal in left[..count])
            records.Set(ordinal);
    }
}
