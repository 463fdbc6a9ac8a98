using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>Tests the cells of one segment's columns against a comparison's value, where they lie. One thread owns it.</summary>
internal sealed class CellTest(PropertyFilter.Comparison comparison, PropertyColumns columns)
{
    private readonly PropertyValue wanted = comparison.Value;
    private readonly byte[] wantedText = Encoding.UTF8.GetBytes(comparison.Value.Text);
    private char[] decoded = [];

    public bool Accepts(int cell)
    {
        if (columns.TypeOf(cell) != wanted.Type)
            return comparison.Relation == Relation.NotEqual;
        if (comparison.Relation == Relation.Contains)
            return wanted.Type == PropertyType.Text && Contains(columns.TextOf(cell));

        // The order of UTF-8 bytes is that of code points.
        int order = wanted.Type == PropertyType.Text
            ? columns.TextOf(cell).SequenceCompareTo(wantedText)
            : columns.Values[cell].CompareTo(wanted.Number);
        return comparison.Relation switch
        {
            Relation.Equal => order == 0,
            Relation.NotEqual => order != 0,
            Relation.Less => order < 0,
            Relation.AtMost => order <= 0,
            Relation.Greater => order > 0,
            _ => order >= 0,
        };
    }

    private bool Contains(ReadOnlySpan<byte> text)
    {
        if (decoded.Length < text.Length)
            decoded = new char[2 * text.Length];
        return decoded.AsSpan(0, Encoding.UTF8.GetChars(text, decoded)).Contains(wanted.Text, StringComparison.OrdinalIgnoreCase);
    }
}
