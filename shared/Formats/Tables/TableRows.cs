using System.Text;
using nietras.SeparatedValues;

namespace GraphSieve.Formats;

/// <summary>The cells of one row, unquoted.</summary>
/// <param name="IsUnclosed">Whether a cell opens a quote that nothing closes.</param>
internal sealed record TableRow(long Line, string[] Cells, bool IsUnclosed)
{
    /// <summary>How many cells are not blank.</summary>
    public int Filled => Cells.Count(cell => Blanks.Trim(cell).Length > 0);

    public bool IsSlashComment => Cells[0] is ['/', '/', ..];
}

/// <summary>Splits a table's text into the rows that are not empty.</summary>
internal static class TableRows
{
    // Noncharacters, which no text holds: the first stands in for a quote that is no syntax, the second for one left open.
    private const char PlainQuote = '\uFDD0', OpenQuote = '\uFDD1';

    public static IEnumerable<TableRow> Read(TextLines lines, char separator)
    {
        using var text = new QuoteMarker(lines, separator);
        using var rows = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableFastFloat = true,
            Unescape = true,
        }.From(text);
        while (rows.MoveNext())
        {
            if (Copy(rows.Current, text.Starts.Dequeue()) is { } row)
                yield return row;
        }

        if (text.Failure is not null)
            throw text.Failure;
    }

    private static TableRow? Copy(SepReader.Row row, long line)
    {
        string[] cells = new string[row.ColCount];
        bool blank = true, unclosed = false;
        for (int column = 0; column < cells.Length; column++)
        {
            var cell = row[column].Span;
            blank &= Blanks.Trim(cell).IsEmpty;
            unclosed |= cell is [OpenQuote, ..];
            cells[column] = cell.ToString().Replace(PlainQuote, '"');
        }

        return blank ? null : new TableRow(line, cells, unclosed);
    }

    /// <summary>
    /// Hands whole rows to Sep. Sep takes any quote to open a quoted stretch, so a name such as 2',3"-diol would swallow
    /// the rows after it. Here a quote is syntax only if it starts a cell, and its partner ends one.
    /// </summary>
    private sealed class QuoteMarker(TextLines lines, char separator) : TextReader
    {
        // Sep refuses a row of 16 Mi characters.
        private const int LongestRow = 2 * InputLimits.CellCharacters;

        private readonly StringBuilder row = new();
        private int given;

        /// <summary>The line of each row that has been handed over.</summary>
        public Queue<long> Starts { get; } = [];

        /// <summary>What ended the text early. It is held back, since Sep reads ahead of the rows that it gives.</summary>
        public Graphs.GraphSieveException? Failure { get; private set; }

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            int written = 0;
            while (written < buffer.Length && (given < row.Length || NextRow()))
            {
                int length = Math.Min(buffer.Length - written, row.Length - given);
                row.CopyTo(given, buffer[written..], length);
                (given, written) = (given + length, written + length);
            }

            return written;
        }

        private bool NextRow()
        {
            row.Clear();
            given = 0;
            try
            {
                // Where files were joined, a byte-order mark may stand before a row.
                while (Failure is null && lines.Ahead(2) is ['\r' or '\n' or '\uFEFF', ..])
                    lines.Take(1);
                if (Failure is not null || !lines.PeekLine(out var line))
                    return false;
                long start = lines.Line;
                if (line.Contains('"'))
                    AppendQuotedRow();
                else
                    row.Append(line);
                Graphs.Limits.Check(row.Length, LongestRow, "characters in a row");
                lines.TakeLine(out _);
                row.Append('\n');
                Starts.Enqueue(start);
                return true;
            }
            catch (Graphs.GraphSieveException error)
            {
                Failure = error.Line > 0 ? error : error.AtLine(lines.Line);
                row.Clear();
                return false;
            }
        }

        /// <summary>Takes the row up to its line's end.</summary>
        private void AppendQuotedRow()
        {
            while (row.Length <= LongestRow)
            {
                int length = Find(0, separator, '\r', '\n');
                int indent = lines.Ahead(length)[..length].IndexOfAnyExcept(' ');
                if (indent >= 0 && lines.Ahead(length)[indent] == '"')
                {
                    lines.Take(indent);
                    AppendQuotedCell(length - indent);
                }
                else
                {
                    AppendPlain(length);
                }

                if (lines.Ahead(1) is not [var next, ..] || next != separator)
                    return;
                row.Append(lines.Take(1));
            }
        }

        private void AppendQuotedCell(int plainLength)
        {
            if (TryAppendEscapedCell())
                return;
            int close = Find(1, '"', '"', '"');
            while (close < InputLimits.CellCharacters && lines.Ahead(close + 2)[close..] is ['"', '"', ..])
                close = Find(close + 2, '"', '"', '"');
            if (lines.Ahead(close + 1)[close..] is ['"', ..])
            {
                int end = Find(close + 1, separator, '\r', '\n');
                if (Blanks.Trim(lines.Ahead(end)[(close + 1)..end]).IsEmpty)
                {
                    row.Append(lines.Take(end)[..(close + 1)]);
                    return;
                }

                // Such as "Red" dye, whose quotes are part of the name.
                if (close < plainLength)
                {
                    AppendPlain(plainLength);
                    return;
                }
            }

            row.Append(OpenQuote);
            AppendPlain(plainLength);
        }

        /// <summary>Takes a quoted cell whose own quotes have a backslash before them, as R writes it.</summary>
        private bool TryAppendEscapedCell()
        {
            int close = Find(1, '"', '\r', '\n');
            if (!IsEscaped(close) || EndsCell(close))
                return false;
            while (IsEscaped(close) && close < InputLimits.CellCharacters)
                close = Find(close + 1, '"', '\r', '\n');
            if (!EndsCell(close))
                return false;
            row.Append(lines.Take(close + 1).ToString().Replace("\\\"", "\"\"", StringComparison.Ordinal));
            return true;

            bool IsEscaped(int quote) => lines.Ahead(quote + 1)[(quote - 1)..] is ['\\', '"', ..];

            bool EndsCell(int quote) => lines.Ahead(quote + 2)[quote..] is ['"', .. var rest]
                && (rest is [] or ['\r' or '\n', ..] || rest[0] == separator);
        }

        private void AppendPlain(int length) =>
            row.Append(lines.Take(length)).Replace('"', PlainQuote, row.Length - length, length);

        /// <summary>
        /// The offset of the next of these characters; or, if none is within a cell's reach, of some other place.
        /// </summary>
        private int Find(int start, char first, char second, char third)
        {
            for (int searched = start; ;)
            {
                var text = lines.Ahead(searched + 1);
                int found = text[Math.Min(searched, text.Length)..].IndexOfAny(first, second, third);
                if (found >= 0)
                    return searched + found;
                if (text.Length <= searched || text.Length - start > InputLimits.CellCharacters)
                    return text.Length;
                searched = text.Length;
            }
        }
    }
}
