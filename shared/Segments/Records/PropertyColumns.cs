using System.Runtime.CompilerServices;
using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// A segment's properties, with a column for each name, so that a filter reads only the values that it asks about. All columns
/// lie end to end in the same arrays, and have a cell only for the records that have the property.
/// </summary>
internal sealed class PropertyColumns
{
    private Dictionary<string, int>? columnByName;
    private PropertyColumn?[]? views;

    public required string[] Names { get; init; }

    /// <summary>Each column's first cell, and then the number of cells.</summary>
    public required int[] Starts { get; init; }

    /// <summary>The record of each cell. They rise within a column.</summary>
    public required ReadOnlyArray<ushort> Ordinals { get; init; }

    /// <summary>The <see cref="PropertyType"/> of each cell.</summary>
    public required ReadOnlyArray<byte> Types { get; init; }

    /// <summary>Each cell's number, its flag as 1 or 0, or the row of <see cref="Texts"/> that holds its text.</summary>
    public required ReadOnlyArray<double> Values { get; init; }

    public required ByteRows Texts { get; init; }

    /// <summary>For each record, its columns as varints, in the order in which it had its properties.</summary>
    public required ByteRows Orders { get; init; }

    public long Bytes => Ordinals.Bytes + Types.Bytes + Values.Bytes + Texts.Bytes + Orders.Bytes;

    public static PropertyColumns Read(SectionReader reader) => new()
    {
        Names = reader.ReadStrings(),
        Starts = reader.ReadArray<int>(),
        Ordinals = reader.ReadInPlace<ushort>(),
        Types = reader.ReadInPlace<byte>(),
        Values = reader.ReadInPlace<double>(),
        Texts = ByteRows.Read(reader),
        Orders = ByteRows.Read(reader),
    };

    public void Write(SectionWriter writer)
    {
        writer.WriteStrings(Names);
        writer.WriteArray(Starts);
        writer.WriteArray(Ordinals);
        writer.WriteArray(Types);
        writer.WriteArray(Values);
        Texts.Write(writer);
        Orders.Write(writer);
    }

    /// <summary>The column of a name, or null if no record has that property. Its bitmaps are made on first use.</summary>
    public PropertyColumn? Find(string name)
    {
        columnByName ??= Names.Index().ToDictionary(column => column.Item, column => column.Index);
        return columnByName.TryGetValue(name, out int column)
            ? (views ??= new PropertyColumn?[Names.Length])[column] ??= ViewOf(column)
            : null;
    }

    /// <summary>For each name and type, the number of the records that have such a value, if any do.</summary>
    public List<(string Name, PropertyType Type, int Count)> Count(Bitmap records)
    {
        List<(string, PropertyType, int)> found = [];
        var types = Enum.GetValues<PropertyType>();
        for (int column = 0; column < Names.Length; column++)
        {
            var counts = new int[types.Length];
            for (int cell = Starts[column]; cell < Starts[column + 1]; cell++)
                counts[Types[cell]] += records[Ordinals[cell]] ? 1 : 0;
            found.AddRange(types.Where(type => counts[(int)type] > 0).Select(type => (Names[column], type, counts[(int)type])));
        }

        return found;
    }

    /// <summary>The record's cell in a column, or -1 if it lacks the property.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellOf(int column, int ordinal)
    {
        int start = Starts[column], cells = Starts[column + 1] - start, gaps = Orders.Count - cells;
        if (gaps == 0)
            return start + ordinal;

        // Each record without the property moves the later cells forward by one, which bounds where this one can be.
        int first = Math.Max(ordinal - gaps, 0), end = Math.Min(ordinal + 1, cells);
        int found = Ordinals.AsSpan(start + first, end - first).BinarySearch((ushort)ordinal);
        return found < 0 ? -1 : start + first + found;
    }

    public PropertyType TypeOf(int cell) => (PropertyType)Types[cell];

    /// <summary>The UTF-8 bytes of a cell that holds text.</summary>
    public ReadOnlySpan<byte> TextOf(int cell) => Texts[(int)Values[cell]];

    public List<KeyValuePair<string, PropertyValue>> PropertiesOf(int ordinal)
    {
        List<KeyValuePair<string, PropertyValue>> properties = [];
        for (var columns = new ByteReader(Orders[ordinal]); !columns.Rest.IsEmpty;)
        {
            int column = columns.ReadCount(), cell = CellOf(column, ordinal);
            properties.Add(new(Names[column], TypeOf(cell) switch
            {
                PropertyType.Text => PropertyValue.Of(Encoding.UTF8.GetString(TextOf(cell))),
                PropertyType.Number => PropertyValue.Of(Values[cell]),
                _ => PropertyValue.Of(Values[cell] != 0),
            }));
        }

        return properties;
    }

    private PropertyColumn ViewOf(int column)
    {
        Bitmap present = new(Orders.Count), withNumber = new(Orders.Count), withText = new(Orders.Count);
        for (int cell = Starts[column]; cell < Starts[column + 1]; cell++)
        {
            present.Set(Ordinals[cell]);
            if (TypeOf(cell) != PropertyType.Flag)
                (TypeOf(cell) == PropertyType.Number ? withNumber : withText).Set(Ordinals[cell]);
        }

        return new PropertyColumn(present, withNumber, withText, Values, Starts[column], Texts);
    }
}
