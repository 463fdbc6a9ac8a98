using System.Text.RegularExpressions;
using GraphSieve.Graphs;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace GraphSieve.Formats;

/// <summary>Writes an Excel workbook of one sheet. Text goes into cells of the type text, so none is run or converted.</summary>
internal sealed partial class WorkbookWriter : TableWriter
{
    // Excel's own limits. The rows include the header.
    private const int MaxRows = 1 << 20, MaxColumns = 1 << 14, MaxCellCharacters = 32_767;

    private readonly Spreadsheet book;
    private readonly StyleId textStyle;
    private string[] headings = [];
    private int rows;

    public WorkbookWriter(Stream output, TableShape shape)
        : base(V1.Format.Excel, TextWriter.Null, shape)
    {
        if (FixedColumns + shape.PropertyNames.Count > MaxColumns)
            throw TooLarge($"{MaxColumns:N0} columns, and the records have {shape.PropertyNames.Count:N0} properties");
        if (shape.PropertyNames.Any(name => name.Length > MaxCellCharacters))
            throw TooLarge($"{MaxCellCharacters:N0} characters in a cell, and a property has a longer name");
        book = Spreadsheet.CreateNewAsync(new AppendingStream(output)).AsTask().GetAwaiter().GetResult();
        textStyle = book.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) });
    }

    private protected override void WriteHeader(string[] headings)
    {
        this.headings = Distinct(headings);
        var options = new WorksheetOptions { FrozenRows = 1 };
        for (int column = 0; column < headings.Length; column++)
            options.Column(column + 1).Width = column == 1 && FixedColumns == 2 ? 60 : 16;
        Wait(book.StartWorksheetAsync("records", options));
        Add(Array.ConvertAll(this.headings, TextCell));
    }

    private protected override void WriteRow(GraphRecord record, PropertyValue?[] row)
    {
        if (rows == MaxRows)
            throw TooLarge($"{MaxRows - 1:N0} records, and there are more");
        if (Array.FindIndex(row, cell => cell?.Text.Length > MaxCellCharacters) is >= 0 and int column)
            throw CannotHold(record, $"its '{headings[column]}' is longer than the {MaxCellCharacters:N0} characters of a cell");
        Add(Array.ConvertAll(row, cell => cell switch
        {
            null => default,
            { Type: PropertyType.Number } number => new StyledCell(number.Number, null),
            { Type: PropertyType.Flag } flag => new StyledCell(flag.Flag, null),
            { } text => TextCell(text.Text),
        }));
    }

    private protected override void Finish()
    {
        base.Finish();
        Wait(book.FinishAsync());
        book.Dispose();
    }

    private static GraphSieveException TooLarge(string limit) =>
        new(Fault.LimitExceeded, $"an Excel sheet holds at most {limit}; csv and parquet have no such limit", "format");

    // The output is written synchronously, so there is never anything to wait for.
    private static void Wait(ValueTask work) => work.AsTask().GetAwaiter().GetResult();

    /// <summary>What XML cannot carry, and an underscore that would be read as the start of an escape.</summary>
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsEscape();

    private StyledCell TextCell(string text) =>
        new(NeedsEscape().Replace(text, found => $"_x{(int)found.ValueSpan[0]:X4}_"), textStyle);

    private void Add(StyledCell[] cells)
    {
        Wait(book.AddRowAsync(cells));
        rows++;
    }
}
