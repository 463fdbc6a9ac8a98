using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Hosting;

/// <summary>A value to sort by, which may lie in a segment's file. The default is a missing value.</summary>
/// <param name="number">A number, or a flag as 1 or 0.</param>
/// <param name="text">In UTF-8, whose byte order is that of code points.</param>
public readonly ref struct SortKey(PropertyType? type, double number, ReadOnlySpan<byte> text)
{
    public PropertyType? Type { get; } = type;

    public double Number { get; } = number;

    public ReadOnlySpan<byte> Text { get; } = text;

    public static SortKey Of(PropertyValue? value) =>
        value is { } known ? new(known.Type, known.Number, Encoding.UTF8.GetBytes(known.Text)) : default;

    public static SortKey Of(V1.Value? value) => value?.KindCase switch
    {
        V1.Value.KindOneofCase.Number => new(PropertyType.Number, value.Number, []),
        V1.Value.KindOneofCase.Text => new(PropertyType.Text, 0, Encoding.UTF8.GetBytes(value.Text)),
        V1.Value.KindOneofCase.Flag => new(PropertyType.Flag, value.Flag ? 1 : 0, []),
        _ => default,
    };
}
