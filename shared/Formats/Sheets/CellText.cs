using System.Globalization;
using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Rows of typed cells as the text of a table, made as it is read, so that workbooks and Parquet files go through the one
/// table reader. Every text is quoted, and guarded if it looks like a number; a number is written with all its digits.
/// </summary>
internal sealed class CellText : ForwardStream
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly IEnumerator<object?[]> rows;
    private readonly ExpansionLimit limit;
    private readonly StringBuilder text = new();

    // Cells with line breaks put the lines ahead of the rows: from each of these lines on, by so many.
    private readonly Queue<(long Line, long Lead)> leads = [];
    private ReadOnlyMemory<byte> unread = Encoding.UTF8.Preamble.ToArray();
    private long line = 1, writtenLead, readLead;
    private string? numberAsText;

    private CellText(IEnumerator<object?[]> rows, ExpansionLimit limit) => (this.rows, this.limit) = (rows, limit);

    /// <param name="firstRow">The number of the first row. The line of a piece is the number of its row.</param>
    public static IEnumerable<Piece> Split(
        IEnumerable<object?[]> rows, int firstRow, ExpansionLimit limit, FileNotes notes, ReadOptions options)
    {
        using var source = rows.GetEnumerator();
        using var text = new CellText(source, limit) { writtenLead = 1 - firstRow, readLead = 1 - firstRow };
        using var bytes = new PeekedStream(text);
        using var lines = new TextLines(new TextDecoder(bytes, ""));
        if (UnreadFormats.OfText(lines.Sample(FormatRecognition.SampleLength), V1.Format.Tsv, options) is { } error)
            throw error;
        foreach (var piece in TableReader.Split(lines, options))
        {
            if (text.numberAsText is { } note)
                notes.Add(note);
            yield return piece with { Line = text.RowOf(piece.Line), Parse = () => ParseInRow(piece) };
        }
    }

    public override int Read(Span<byte> buffer)
    {
        if (unread.IsEmpty && rows.MoveNext())
            unread = Encode(rows.Current);
        int count = Math.Min(buffer.Length, unread.Length);
        unread.Span[..count].CopyTo(buffer);
        unread = unread[count..];
        return count;
    }

    // The line of an error in a molfile's cell would count on into the rows below.
    private static Entry ParseInRow(Piece piece)
    {
        try
        {
            return piece.Parse();
        }
        catch (GraphSieveException error)
        {
            throw error.AtLine(0);
        }
    }

    private long RowOf(long pieceLine)
    {
        while (leads.TryPeek(out var next) && next.Line <= pieceLine)
            readLead = leads.Dequeue().Lead;
        return pieceLine - readLead;
    }

    private byte[] Encode(object?[] row)
    {
        text.Clear();
        for (int column = 0; column < row.Length; column++)
        {
            text.Append(column == 0 ? "" : "\t").Append(Written(row[column]));
            Limits.Check(text.Length, InputLimits.RecordCharacters, "characters in a row");
        }

        byte[] bytes = Encoding.UTF8.GetBytes(text.Append('\n').ToString());
        limit.Add(bytes.Length);
        int spanned = bytes.AsSpan().Count((byte)'\n');
        line += spanned;
        if (spanned > 1)
            leads.Enqueue((line, writtenLead += spanned - 1));
        return bytes;
    }

    private string Written(object? cell) => cell switch
    {
        null or double.NaN or float.NaN => "",
        double number when double.IsFinite(number) => CellValues.Write(PropertyValue.Of(number)),
        DateTime date => date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF", Invariant),
        string words => Quoted(words.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n')),
        _ => Convert.ToString(cell, Invariant) ?? "",
    };

    private string Quoted(string cell)
    {
        // A molfile's first line may be blank.
        if (!cell.Contains("M  END", StringComparison.Ordinal))
            cell = Blanks.Trim(cell) is { Length: > 0 } trimmed ? CellGuard.Add(trimmed, keepType: true) : "";

        // Whole numbers that are stored as text are mostly codes.
        if (numberAsText is null && cell is ['\'', ..] && cell.Contains('.') && CellValues.LooksTyped(cell.AsSpan(1)))
        {
            numberAsText = $"row {line - writtenLead} has the number {cell[1..]} stored as text; such cells stay text, "
                + "which a filter on numbers does not match";
        }

        return $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
