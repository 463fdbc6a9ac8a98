using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>Compares the values of a column with a filter's value, where they lie. Only candidates are looked at.</summary>
internal static class ColumnComparisons
{
    /// <summary>Removes from <paramref name="records"/> those whose value does not stand in the relation.</summary>
    public static void Keep(this PropertyColumn column, Relation relation, PropertyValue value, Bitmap records, Deadline deadline)
    {
        if (relation == Relation.NotEqual)
        {
            var equal = records.Clone();
            column.Keep(Relation.Equal, value, equal, deadline);
            records.And(column.Present);
            records.AndNot(equal);
            return;
        }

        column.KeepType(value.Type, records);
        if (value.Type == PropertyType.Text)
        {
            KeepTexts(column, relation, value.Text, records, deadline);
            return;
        }

        var (min, max) = relation switch
        {
            Relation.Equal => (value.Number, value.Number),
            Relation.Less => (double.NegativeInfinity, Math.BitDecrement(value.Number)),
            Relation.AtMost => (double.NegativeInfinity, value.Number),
            Relation.Greater => (Math.BitIncrement(value.Number), double.PositiveInfinity),
            Relation.AtLeast => (value.Number, double.PositiveInfinity),

            // Only a text contains anything.
            _ => (double.PositiveInfinity, double.NegativeInfinity),
        };
        column.KeepRange(min, max, records);
    }

    private static void KeepTexts(PropertyColumn column, Relation relation, string wanted, Bitmap records, Deadline deadline)
    {
        byte[] wantedBytes = Encoding.UTF8.GetBytes(wanted);
        char[] decoded = [];
        int work = 0;
        foreach (int ordinal in records)
        {
            deadline.Tick(ref work);
            var text = column.TextOf(ordinal);

            // The order of UTF-8 bytes is that of code points.
            bool passes = relation == Relation.Contains
                ? Decode(text, ref decoded).Contains(wanted, StringComparison.OrdinalIgnoreCase)
                : Holds(relation, text.SequenceCompareTo(wantedBytes));
            if (!passes)
                records.Clear(ordinal);
        }
    }

    private static bool Holds(Relation relation, int order) => relation switch
    {
        Relation.Equal => order == 0,
        Relation.Less => order < 0,
        Relation.AtMost => order <= 0,
        Relation.Greater => order > 0,
        _ => order >= 0,
    };

    private static ReadOnlySpan<char> Decode(ReadOnlySpan<byte> text, ref char[] buffer)
    {
        if (buffer.Length < text.Length)
            buffer = new char[2 * text.Length];
        return buffer.AsSpan(0, Encoding.UTF8.GetChars(text, buffer));
    }
}
