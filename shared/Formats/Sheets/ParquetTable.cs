using System.Text;
using System.Text.Unicode;
using GraphSieve.Graphs;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace GraphSieve.Formats;

/// <summary>Reads a Parquet table, one row group at a time. Nested columns are left out, with a note.</summary>
internal sealed class ParquetTable(ExpansionLimit limit, FileNotes notes)
{
    // What a cell takes in memory, at the least. A run of equal cells takes next to nothing in the file.
    private const int CellBytes = 8;

    public IEnumerable<Piece> Split(Stream bytes, ReadOptions options)
    {
        using var copy = InputFiles.CopyOf(bytes, "a Parquet file");

        // The names of the columns are row 0.
        foreach (var piece in CellText.Split(Rows(copy), 0, limit, notes, options))
            yield return piece;
    }

    private IEnumerable<object?[]> Rows(Stream file)
    {
        // It holds nothing to dispose of but the file, which is the caller's.
        var table = Guarded(() => ParquetReader.CreateAsync(ParquetBytes.Open(file)).GetAwaiter().GetResult());
        var all = Guarded(() => table.Schema.Fields);
        DataField[] fields = [.. all.OfType<DataField>().Where(field => field.MaxRepetitionLevel == 0)];
        foreach (var field in all.Where(field => field is not DataField { MaxRepetitionLevel: 0 }))
            NoteNotKept(field, "lists or nested values");
        yield return [.. fields.Select(field => field.Name)];
        for (int index = 0; index < Guarded(() => table.RowGroupCount) && fields.Length > 0; index++)
        {
            using var group = Guarded(() => table.OpenRowGroupReader(index));
            limit.Add((double)group.RowCount * fields.Length * CellBytes);
            var columns = Array.ConvertAll(fields, field => Guarded(() => ReadColumn(group, field)));
            for (int row = 0; row < group.RowCount; row++)
                yield return Array.ConvertAll(columns, cell => cell(row));
        }
    }

    /// <summary>Returns what gives the column's cell in a row.</summary>
    private Func<int, object?> ReadColumn(ParquetRowGroupReader group, DataField field)
    {
        var chunk = group.GetMetadata(field)!.MetaData!;
        if (chunk.NumValues != group.RowCount)
            throw new InvalidDataException();
        limit.Add(chunk.TotalUncompressedSize);
        using var data = group.ReadRawColumnDataBaseAsync(field).AsTask().GetAwaiter().GetResult();
        var column = new Column(field, checked((int)group.RowCount));
        return data switch
        {
            RawColumnData<ReadOnlyMemory<char>> text => column.Cells(text, cell => cell.ToString()),
            RawColumnData<ReadOnlyMemory<byte>> binary => column.Cells(binary, cell => AsText(cell.Span, field)),
            RawColumnData<bool> values => column.Cells(values),
            RawColumnData<sbyte> values => column.Cells(values),
            RawColumnData<byte> values => column.Cells(values),
            RawColumnData<short> values => column.Cells(values),
            RawColumnData<ushort> values => column.Cells(values),
            RawColumnData<int> values => column.Cells(values),
            RawColumnData<uint> values => column.Cells(values),
            RawColumnData<long> values => column.Cells(values),
            RawColumnData<ulong> values => column.Cells(values),
            RawColumnData<float> values => column.Cells(values),
            RawColumnData<double> values => column.Cells(values),
            RawColumnData<decimal> values => column.Cells(values),
            RawColumnData<DateTime> values => column.Cells(values),
            RawColumnData<Guid> values => column.Cells(values),
            _ => _ => NoteNotKept(field, "values of a type that is not read"),
        };
    }

    // Some writers do not mark their text as such.
    private string? AsText(ReadOnlySpan<byte> cell, DataField field) =>
        Utf8.IsValid(cell) && !cell.Contains((byte)0) ? Encoding.UTF8.GetString(cell) : NoteNotKept(field, "binary values");

    private string? NoteNotKept(Field field, string what)
    {
        notes.Add($"the column {InputErrors.Quote(field.Name)} holds {what}, which are not kept");
        return null;
    }

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not GraphSieveException)
        {
            // The library raises errors of every kind on damaged data.
            throw InputErrors.Malformed(
                "the Parquet file is cut short or damaged, or has a feature that is not read; if it is whole, save it as CSV");
        }
    }

    private sealed record Column(DataField Field, int Rows)
    {
        /// <summary>The values that the file packs together, spread over the rows that are not null.</summary>
        public Func<int, object?> Cells<T>(RawColumnData<T> data, Func<T, object?>? convert = null)
            where T : struct
        {
            var cells = new T?[Rows];
            var values = data.Values;
            var levels = Field.MaxDefinitionLevel > 0 ? data.DefinitionLevels : [];
            for (int row = 0, next = 0; row < Rows; row++)
                cells[row] = levels.IsEmpty || levels[row] == Field.MaxDefinitionLevel ? values[next++] : null;
            return row => cells[row] is { } cell && convert is not null ? convert(cell) : cells[row];
        }
    }
}
