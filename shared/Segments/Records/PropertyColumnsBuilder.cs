using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>Takes properties record by record, and turns them into <see cref="PropertyColumns"/>.</summary>
internal sealed class PropertyColumnsBuilder
{
    private const int CellBytes = 11;

    // Each name with its number of cells.
    private readonly OrderedDictionary<string, int> columns = [];
    private readonly ByteRows.Builder texts = new(), orders = new();

    // The cells in the order of `orders`, which tells their records and columns.
    private readonly List<byte> types = [];
    private readonly List<double> values = [];

    public long Bytes => texts.Bytes + orders.Bytes + ((long)CellBytes * values.Count);

    public void Add(IReadOnlyList<KeyValuePair<string, PropertyValue>> properties)
    {
        for (int index = 0; index < properties.Count; index++)
        {
            var (name, value) = properties[index];
            if (value.Type == PropertyType.Text)
                Encoding.UTF8.GetBytes(value.Text, texts.Writer);
            AddCell(name, value.Type, value.Type == PropertyType.Text ? texts.EndRow() : value.Number);
        }

        orders.EndRow();
    }

    /// <summary>Copies the properties of a record of another segment.</summary>
    public void Add(PropertyColumns source, int ordinal)
    {
        for (var order = new ByteReader(source.Orders[ordinal]); !order.Rest.IsEmpty;)
        {
            int column = order.ReadCount(), cell = source.CellOf(column, ordinal);
            var type = source.TypeOf(cell);
            AddCell(source.Names[column], type, type == PropertyType.Text ? texts.Add(source.TextOf(cell)) : source.Values[cell]);
        }

        orders.EndRow();
    }

    public PropertyColumns Build()
    {
        var starts = new int[columns.Count + 1];
        for (int column = 0; column < columns.Count; column++)
            starts[column + 1] = starts[column] + columns.GetAt(column).Value;

        var records = orders.Build();
        int[] nextCell = [.. starts];
        var (cellOrdinals, cellTypes, cellValues) = (new ushort[values.Count], new byte[values.Count], new double[values.Count]);
        for (int ordinal = 0, added = 0; ordinal < records.Count; ordinal++)
        {
            for (var order = new ByteReader(records[ordinal]); !order.Rest.IsEmpty; added++)
            {
                int cell = nextCell[order.ReadCount()]++;
                (cellOrdinals[cell], cellTypes[cell], cellValues[cell]) = ((ushort)ordinal, types[added], values[added]);
            }
        }

        return new PropertyColumns
        {
            Names = [.. columns.Keys],
            Starts = starts,
            Ordinals = cellOrdinals,
            Types = cellTypes,
            Values = cellValues,
            Texts = texts.Build(),
            Orders = records,
        };
    }

    private void AddCell(string name, PropertyType type, double value)
    {
        columns.TryAdd(name, 0, out int column);
        columns.SetAt(column, columns.GetAt(column).Value + 1);
        orders.Writer.WriteVarint(column);
        types.Add((byte)type);
        values.Add(value);
    }
}
