namespace GraphSieve.Cli;

/// <summary>A column of a <see cref="TextTable"/>.</summary>
/// <param name="MinWidth">The width that its cells may be cut to. By default they are never cut.</param>
/// <param name="IsOptional">Whether it may be left out.</param>
internal sealed record TableColumn(string Heading, int MinWidth = int.MaxValue, bool IsOptional = false);

/// <summary>
/// Writes rows in aligned columns that fit a width. It leaves out and cuts what the columns allow, then wraps the last column.
/// If that is not enough, each row becomes a block with a line for each cell.
/// </summary>
internal sealed class TextTable(TextWriter output, int width)
{
    private const int Gap = 2, MinWrappedWidth = 20;

    /// <param name="rows">Is read twice, and never held.</param>
    public void Write(IReadOnlyList<TableColumn> columns, IEnumerable<IReadOnlyList<string>> rows)
    {
        string[] headings = [.. columns.Select(column => column.Heading)];
        int[] whole = Array.ConvertAll(headings, heading => heading.Length);
        foreach (var row in rows)
        {
            for (int column = 0; column < whole.Length; column++)
                whole[column] = Math.Max(whole[column], row[column].Length);
        }

        bool wraps = columns[^1].MinWidth == int.MaxValue && whole[^1] > MinWrappedWidth;
        int[] widths = Fit(columns, whole, wraps);
        if (Total(widths) > width)
        {
            WriteBlocks(headings, rows);
            return;
        }

        foreach (var row in rows.Prepend(headings))
            WriteRow(row, widths, wraps);
    }

    private static int Total(int[] widths) => widths.Sum(each => each < 0 ? 0 : each + Gap) - Gap;

    private static string Cut(string text, int room) => text.Length <= room ? text : $"{text[..BreakAt(text, room - 1)]}…";

    /// <summary>The place, moved back if it lies within a surrogate pair.</summary>
    private static int BreakAt(string text, int place) => char.IsLowSurrogate(text[place]) && place > 1 ? place - 1 : place;

    /// <summary>Each column's width, or -1 if it is left out.</summary>
    private int[] Fit(IReadOnlyList<TableColumn> columns, int[] whole, bool wraps)
    {
        int[] widths = new int[whole.Length];
        for (int column = 0; column < widths.Length; column++)
            widths[column] = Math.Min(whole[column], Math.Max(columns[column].MinWidth, columns[column].Heading.Length));
        if (wraps)
            widths[^1] = MinWrappedWidth;
        for (int column = widths.Length - 1; column >= 0 && Total(widths) > width; column--)
            widths[column] = columns[column].IsOptional ? -1 : widths[column];

        // The room that is left goes round the columns that were cut.
        for (int spare = width - Total(widths), before = 0; spare > 0 && spare != before;)
        {
            before = spare;
            for (int column = 0; column < widths.Length && spare > 0; column++)
            {
                if (widths[column] >= 0 && widths[column] < whole[column])
                    (widths[column], spare) = (widths[column] + 1, spare - 1);
            }
        }

        return widths;
    }

    private void WriteRow(IReadOnlyList<string> row, int[] widths, bool wraps)
    {
        string line = "";
        for (int column = 0; column < widths.Length - (wraps ? 1 : 0); column++)
        {
            if (widths[column] >= 0)
                line += Cut(Terminal.Printable(row[column]), widths[column]).PadRight(widths[column] + Gap);
        }

        WriteWrapped(line, wraps ? row[^1] : "");
    }

    private void WriteBlocks(string[] headings, IEnumerable<IReadOnlyList<string>> rows)
    {
        int room = Math.Min(headings.Max(heading => heading.Length), width / 2);
        bool isFirst = true;
        foreach (var row in rows)
        {
            if (!isFirst)
                output.WriteLine();
            isFirst = false;
            for (int column = 0; column < headings.Length; column++)
            {
                if (row[column].Length > 0)
                    WriteWrapped(Cut(Terminal.Printable(headings[column]), room).PadRight(room + Gap), row[column]);
            }
        }
    }

    /// <summary>Writes the text after the start of a line, and what does not fit on further lines, broken at spaces.</summary>
    private void WriteWrapped(string start, string text)
    {
        text = Terminal.Printable(text);
        for (int room = width - start.Length; text.Length > Math.Max(room, 0); start = new string(' ', start.Length))
        {
            int end = text.LastIndexOf(' ', room) is > 0 and int space ? space : BreakAt(text, room);
            output.WriteLine(start + text[..end]);
            text = text[end..].TrimStart();
        }

        output.WriteLine((start + text).TrimEnd());
    }
}
