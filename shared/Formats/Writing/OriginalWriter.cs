using System.Globalization;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>
/// Copies records of an SD file, a list or a table with their own text and fields, so that a title stays and 1.50 does not
/// become 1.5. The copy is UTF-8, without the file's comments and empty rows. It never closes its output.
/// </summary>
/// <param name="addedName">The name of one more field that each record gets, if any.</param>
/// <param name="clashPrefix">Starts that name if a field has it already.</param>
public sealed class OriginalWriter(Stream output, string? addedName = null, string clashPrefix = "_") : IDisposable
{
    private readonly StreamWriter text = RecordWriter.TextOver(output);
    private FileLayout? layout;

    /// <summary>Whether copies of this item, and of the others of its file, make a file of the format.</summary>
    /// <param name="path">The path that the item was read from.</param>
    public static bool Suits(ReadItem item, string path, Format format) => item is { Member: "", Original.Layout: { } layout }
        && (format == layout.Format || (format == FormatNames.OfFile(path) && format is not (Format.Excel or Format.Parquet)));

    /// <summary>Writes the header of the item's file, unless that has been done.</summary>
    public void Start(ReadItem item)
    {
        if (item.Original.Layout is not { } next || ReferenceEquals(next, layout))
            return;
        layout = next;
        if (next.HeaderLine is { } line && addedName is null)
            WriteLine(line);
        else if (next.Header.Length > 0)
            WriteRow(next.Header, addedName is null ? null : Unused(addedName, next.Header.Contains));
    }

    /// <summary>Returns false, and writes nothing, if the item's format keeps no text of a record.</summary>
    /// <param name="added">The value of the added field.</param>
    public bool Write(ReadItem item, string? added = null)
    {
        Start(item);
        added = added is null ? null : FieldListWriter.AsField(added);
        switch (item.Original)
        {
            case { Cells: { } cells }:
                WriteRow(cells, added is null ? null : CellGuard.Add(added, keepType: true));
                return true;
            case { Layout.Format: Format.Sdf, Text: { } record }:
                WriteSdRecord(item, record, added);
                return true;
            case { Text: { } line }:
                WriteListLine(item, line, added);
                return true;
            default:
                return false;
        }
    }

    public void Dispose() => text.Dispose();

    private string Unused(string name, Func<string, bool> isTaken) => isTaken(name) ? Unused(clashPrefix + name, isTaken) : name;

    private void WriteSdRecord(ReadItem item, string record, string? added)
    {
        string newline = record.Contains('\r') && record.Contains('\n') ? "\r\n" : "\n";
        if (added is null)
        {
            text.Write(record.EndsWith('\n') ? record : record + newline);
        }
        else
        {
            var properties = item.Entry!.Record.Properties;
            string name = Unused(addedName!, name => properties.Any(property => property.Key == name));

            // A field ends with an empty line, and a molfile does not.
            var body = record.AsSpan().TrimEnd();
            string gap = body.EndsWith("M  END") ? newline : newline + newline;
            text.Write($"{body}{gap}> <{name}>{newline}{added}{newline}{newline}");
        }

        text.Write($"$$$${newline}");
    }

    private void WriteListLine(ReadItem item, string line, string? added)
    {
        if (added is null)
        {
            WriteLine(line);
            return;
        }

        // What comes straight after the structure is read as its name.
        string[] fields = layout!.Fields(line);
        if (layout.Header.Length > 0)
            WriteRow(fields, added);
        else if (fields[0] == item.Entry!.Record.Source)
            WriteLine(string.Create(CultureInfo.InvariantCulture, $"{fields[0]}\t{item.Position}\t{added}"));
        else
            WriteLine($"{fields[0]}\t{added}");
    }

    /// <summary>The added cell goes under its heading, however many cells the row has.</summary>
    private void WriteRow(string[] cells, string? added)
    {
        int width = layout!.Header.Length > 0 ? layout.Header.Length : cells.Length;
        int missing = Math.Max(width - cells.Length, 0);
        if (added is not null)
            cells = [.. cells.Take(width), .. Enumerable.Repeat("", missing), added, .. cells.Skip(width)];
        WriteLine(string.Join(layout.Separator, cells.Select(Quoted)));
    }

    private string Quoted(string cell) => cell.AsSpan().ContainsAny('"', '\r', '\n') || cell.Contains(layout!.Separator)
        ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : cell;

    private void WriteLine(string line)
    {
        text.Write(line);
        text.Write('\n');
    }
}
