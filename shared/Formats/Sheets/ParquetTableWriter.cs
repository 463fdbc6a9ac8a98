using GraphSieve.Graphs;
using Parquet;
using Parquet.Schema;

namespace GraphSieve.Formats;

/// <summary>
/// Writes a Parquet table. A column has one type, which only the last row settles, so the rows wait in a spool until the end.
/// </summary>
internal sealed class ParquetTableWriter(Stream output, TableShape shape) : TableWriter(V1.Format.Parquet, TextWriter.Null, shape)
{
    // A row group is held in memory while it is written.
    private const int GroupCells = 1 << 19, GroupBytes = 16 << 20;

    private readonly Spool rows = new();
    private string[] headings = [];

    // Null while a column has no value.
    private PropertyType?[] types = [];

    private protected override void WriteHeader(string[] headings)
    {
        // A Parquet column must have a name.
        this.headings = Distinct([.. headings.Select((name, column) => name.Length > 0 ? name : ColumnNames.Unnamed(column))]);
        types = new PropertyType?[headings.Length];
    }

    private protected override void WriteRow(GraphRecord record, PropertyValue?[] row)
    {
        var message = new V1.Record();
        for (int column = 0; column < row.Length; column++)
        {
            if (row[column] is not { } value)
                continue;
            message.Properties[headings[column]] = value.ToMessage();
            if ((types[column] ??= value.Type) == value.Type)
                continue;
            types[column] = PropertyType.Text;
            Drops($"values of several types in one column, so all of '{headings[column]}' is text");
        }

        rows.Add(message);
    }

    private protected override void Finish()
    {
        base.Finish();
        using (rows)
            WriteAllAsync().GetAwaiter().GetResult();
    }

    private async Task WriteAllAsync()
    {
        DataField[] fields = [.. headings.Zip(types, (name, type) => new DataField(name, type switch
        {
            PropertyType.Number => typeof(double?),
            PropertyType.Flag => typeof(bool?),
            _ => typeof(string),
        }))];
        await using var table = await ParquetWriter.CreateAsync(new ParquetSchema(fields), new AppendingStream(output));
        List<PropertyValue?[]> group = [];
        long bytes = 0;
        foreach (var entry in rows.Read(0, rows.End))
        {
            var values = V1.Record.Parser.ParseFrom(entry.Span).Properties;
            group.Add(Array.ConvertAll(headings, name => values.GetValueOrDefault(name)?.ToValue(name)));
            if ((bytes += entry.Length) < GroupBytes && (long)group.Count * fields.Length < GroupCells)
                continue;
            await WriteGroupAsync(table, fields, group);
            (group, bytes) = ([], 0);
        }

        if (group.Count > 0)
            await WriteGroupAsync(table, fields, group);
    }

    private async Task WriteGroupAsync(ParquetWriter table, DataField[] fields, List<PropertyValue?[]> group)
    {
        using var writer = table.CreateRowGroup();
        foreach (var (column, field) in fields.Index())
        {
            var cells = group.Select(row => row[column]);
            await (types[column] switch
            {
                PropertyType.Number => writer.WriteAsync<double>(field, cells.Select(cell => cell?.Number).ToArray()),
                PropertyType.Flag => writer.WriteAsync<bool>(field, cells.Select(cell => cell?.Flag).ToArray()),
                _ => writer.WriteAsync(field, cells.Select(cell => cell?.ToString()).ToArray()),
            });
        }
    }
}
