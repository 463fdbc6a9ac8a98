using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// The values of one property, stored or computed, for the records of one segment. Only the records that have the property
/// have a cell, and a record's cell is found by counting the bits before its own in <see cref="Present"/>.
/// </summary>
public sealed class PropertyColumn
{
    /// <summary>A word of candidates with this many bits is tested sooner as a whole than bit by bit.</summary>
    private const int MinBitsForVectors = 8;

    private readonly Bitmap withNumber, withText;

    // A cell holds a number, a flag as 1 or 0, or the row of `texts` that has its text.
    private readonly ReadOnlyArray<double> cells;
    private readonly ByteRows texts;

    // For each word of the bitmaps, the cell of its first record.
    private readonly int[] firstCells;

    internal PropertyColumn(
        Bitmap present, Bitmap withNumber, Bitmap withText, ReadOnlyArray<double> cells, int firstCell, ByteRows texts)
    {
        (Present, this.withNumber, this.withText, this.cells, this.texts) = (present, withNumber, withText, cells, texts);
        firstCells = new int[present.Words.Length];
        for (int word = 0; word < firstCells.Length; word++)
            (firstCells[word], firstCell) = (firstCell, firstCell + BitOperations.PopCount(present.Words[word]));
    }

    /// <summary>The records that have the property. It must not be changed.</summary>
    public Bitmap Present { get; }

    /// <summary>The size of a column that <see cref="Of"/> made.</summary>
    public long Bytes => cells.Bytes + texts.Bytes + (3L * sizeof(ulong) * Present.Words.Length);

    /// <summary>Works out the values of some records. The others lack the property.</summary>
    public static PropertyColumn Of(Bitmap records, Func<int, PropertyValue?> valueOf, Deadline deadline)
    {
        Bitmap present = new(records.Length), withNumber = new(records.Length), withText = new(records.Length);
        var (cells, texts, count, work) = (new double[records.Count()], new ByteRows.Builder(), 0, 0);
        foreach (int ordinal in records)
        {
            deadline.Tick(ref work, 64);
            if (valueOf(ordinal) is not { } value)
                continue;
            present.Set(ordinal);
            if (value.Type == PropertyType.Number)
                withNumber.Set(ordinal);
            if (value.Type == PropertyType.Text)
            {
                withText.Set(ordinal);
                Encoding.UTF8.GetBytes(value.Text, texts.Writer);
            }

            cells[count++] = value.Type == PropertyType.Text ? texts.EndRow() : value.Number;
        }

        return new PropertyColumn(present, withNumber, withText, cells, 0, texts.Build());
    }

    public static PropertyColumn Read(SectionReader reader)
    {
        int length = reader.Read<int>();
        return new PropertyColumn(
            ReadBitmap(), ReadBitmap(), ReadBitmap(), reader.ReadInPlace<double>(), 0, ByteRows.Read(reader));

        Bitmap ReadBitmap() => new(length, reader.ReadArray<ulong>());
    }

    /// <summary>Writes a column that <see cref="Of"/> made.</summary>
    public void Write(SectionWriter writer)
    {
        writer.Write(Present.Length);
        writer.WriteArray(Present.Words);
        writer.WriteArray(withNumber.Words);
        writer.WriteArray(withText.Words);
        writer.WriteArray(cells);
        texts.Write(writer);
    }

    /// <summary>The type of the record's value, or null if it has none.</summary>
    public PropertyType? TypeOf(int ordinal) =>
        withNumber[ordinal] ? PropertyType.Number
        : withText[ordinal] ? PropertyType.Text
        : Present[ordinal] ? PropertyType.Flag : null;

    /// <summary>The number of a record that has one, or its flag as 1 or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NumberOf(int ordinal) =>
        cells[firstCells[ordinal >> 6] + BitOperations.PopCount(Present.Words[ordinal >> 6] & ((1UL << ordinal) - 1))];

    /// <summary>The UTF-8 bytes of a record that has a text.</summary>
    public ReadOnlySpan<byte> TextOf(int ordinal) => texts[(int)NumberOf(ordinal)];

    public PropertyValue? ValueOf(int ordinal) => TypeOf(ordinal) switch
    {
        PropertyType.Number => PropertyValue.Of(NumberOf(ordinal)),
        PropertyType.Text => PropertyValue.Of(Encoding.UTF8.GetString(TextOf(ordinal))),
        PropertyType.Flag => PropertyValue.Of(NumberOf(ordinal) != 0),
        _ => null,
    };

    /// <summary>Keeps the records that have a value of the type.</summary>
    internal void KeepType(PropertyType type, Bitmap records)
    {
        records.And(type switch { PropertyType.Number => withNumber, PropertyType.Text => withText, _ => Present });
        if (type != PropertyType.Flag)
            return;
        records.AndNot(withNumber);
        records.AndNot(withText);
    }

    /// <summary>Keeps the records whose value is in a range, ends included. All must have a number or a flag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void KeepRange(double min, double max, Bitmap records)
    {
        var (words, presence) = (records.Words, Present.Words);
        var values = cells.Span;
        for (int word = 0; word < words.Length; word++)
        {
            ulong bits = words[word], passing = 0;
            if (bits == 0)
                continue;
            ulong present = presence[word];
            var own = values[firstCells[word]..];
            if (Vector256.IsHardwareAccelerated && BitOperations.PopCount(bits) >= MinBitsForVectors && own.Length >= 64
                && (present == ulong.MaxValue || Bmi2.X64.IsSupported))
            {
                // If the word has gaps, its cells' results are spread out to their records, and the later results are unused.
                passing = InRange(own[..64], Vector256.Create(min), Vector256.Create(max));
                words[word] = bits & (Bmi2.X64.IsSupported ? Bmi2.X64.ParallelBitDeposit(passing, present) : passing);
                continue;
            }

            // No branch depends on a value, so that the reads of several records overlap.
            for (; bits != 0; bits &= bits - 1)
            {
                double value = own[BitOperations.PopCount(present & (bits - 1) & ~bits)];
                ulong passes = Unsafe.BitCast<bool, byte>((value >= min) & (value <= max));
                passing |= passes << BitOperations.TrailingZeroCount(bits);
            }

            words[word] = passing;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong InRange(ReadOnlySpan<double> values, Vector256<double> min, Vector256<double> max)
    {
        ulong passing = 0;
        var vectors = MemoryMarshal.Cast<double, Vector256<double>>(values);
        for (int at = 0; at < vectors.Length; at++)
        {
            var inside = Vector256.GreaterThanOrEqual(vectors[at], min) & Vector256.LessThanOrEqual(vectors[at], max);
            passing |= (ulong)inside.ExtractMostSignificantBits() << (at * Vector256<double>.Count);
        }

        return passing;
    }
}
