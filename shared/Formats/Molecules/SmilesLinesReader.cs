using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>
/// Reads one SMILES or SMARTS a line. After it come any CXSMILES suffix and then the name, unless the list has its names
/// first. A header names the columns, and a line that starts with '#' or '//' is a comment.
/// </summary>
internal static class SmilesLinesReader
{
    // Enough to get past a long comment at the top, and to tell class labels from ids.
    private const int SampleLines = 300, SampleLength = 1 << 16;

    /// <param name="format">What the caller or the extension says. If Unspecified, the text must show what it is.</param>
    public static IEnumerable<Piece> Split(TextLines lines, Format format, ReadOptions options)
    {
        var sample = FirstLines(lines.Sample(SampleLength));
        if (format == Format.Smarts)
            options = options with { Kind = RecordKind.Pattern };
        if (FindTable(lines, sample, options) is { } table)
            return TableReader.Split(lines, table, options);
        var swap = FindSwap(sample);
        if (sample.Count > 0 && swap is null && IsHeader(sample[0]))
            return SplitUnderHeader(lines, sample, options);

        if (swap is not null)
            sample = sample.ConvertAll(line => swap(line) ?? line);
        if (format == Format.Unspecified && 3 * sample.Count(line => StructureShape.IsStructure(line)) < sample.Count)
            throw FormatRecognition.Unrecognised(options.FileName);
        bool patterns = options.WantsSmarts || (format == Format.Unspecified && StructureShape.ArePatterns(sample));
        var columns = new ListColumns(sample, patterns ? Notation.Smarts : Notation.Smiles, options);
        var layout = new FileLayout(Format.Smiles, []) { Fields = line => [swap?.Invoke(line) ?? line] };
        return SplitLines(lines, layout, swap is null ? columns.Read : line => columns.Read(swap(line) ?? Unswapped(line)));
    }

    /// <summary>Reads a trimmed line that stands on its own.</summary>
    public static Entry ReadLine(string line, Notation notation, ReadOptions options) =>
        new ListColumns([], notation, options).Read(line);

    /// <summary>The table that the file is, if reading it as a list would miss something.</summary>
    private static TableLayout? FindTable(TextLines lines, List<string> sample, ReadOptions options)
    {
        bool isList = StartsPlainly(sample) || MostSwap(sample, ListLines.SwapAtColon) || IsLinedUp(sample);
        return (!isList || options.StructureColumn.Length > 0) && TableLayout.Find(lines, options) is { } table
            && (table.IsMoreThanLines || sample is [['"', ..], ..])
            ? table
            : null;
    }

    /// <summary>What puts a line's structure first, if the list has its names first.</summary>
    private static Func<string, string?>? FindSwap(List<string> sample) =>
        MostSwap(sample, ListLines.SwapAtColon) ? ListLines.SwapAtColon
        : !StartsPlainly(sample) && !IsHeader(sample[0]) && MostSwap(sample, ListLines.SwapAtBlank) ? ListLines.SwapAtBlank
        : null;

    private static bool StartsPlainly(List<string> sample) =>
        sample.Take(2).All(line => StructureShape.IsStructure(line) && !HasPatternSecond(line));

    /// <summary>Where tabs after the names only line the structures up, these are in no one column of a table.</summary>
    private static bool IsLinedUp(List<string> sample) => sample.Exists(line => line.Split('\t') is [_, "", ..])
        && ListLines.SwapAtBlank(sample[0]) is not null && MostSwap(sample, ListLines.SwapAtBlank);

    /// <summary>Whether more lines have a structure after their name than before it, and those are most.</summary>
    private static bool MostSwap(List<string> sample, Func<string, string?> swap) =>
        sample.Count(line => swap(line) is { } turned && StructureShape.IsWholeCell(turned.Split('\t')[0])) is var swapped
        && 2 * swapped > sample.Count
        && swapped > sample.Count(line => StructureShape.IsStructure(line) && !ListLines.Words(line, 2)[0].EndsWith(':'));

    /// <summary>In a list of alerts, a name such as "NO" or "CN" looks like a structure, and the pattern is after it.</summary>
    private static bool HasPatternSecond(string line) => line.Split('\t') is [{ Length: <= 3 }, var second, ..]
        && StructureShape.IsStructure(second) && StructureShape.HasPatternSigns(second);

    /// <summary>A line with no name may stand among the others. A name alone must not be read as a structure.</summary>
    private static string Unswapped(string line) => ListLines.Words(line).Length == 1 && !line.EndsWith(':')
        ? line
        : throw InputErrors.Malformed($"expected a name and then SMILES or SMARTS, not {InputErrors.Quote(line)}");

    private static IEnumerable<Piece> SplitUnderHeader(TextLines lines, List<string> sample, ReadOptions options)
    {
        string[] names = ListLines.Words(sample[0]);
        var wide = sample[1..].ConvertAll(row => ListLines.Words(row));
        if (RowNames.Complete(names, wide) is { } completed)
            names = completed;

        // With two columns, the name is the rest of the line. It is the last word if the name comes first.
        bool isPair = names.Length <= 2, nameFirst = names.Length == 2 && ColumnNames.StructureRank(names[0]) == 0;
        string[] Cells(string row) => !isPair ? ListLines.Words(row)
            : nameFirst && ListLines.SwapAtBlank(row)?.Split('\t') is [var structure, var name] ? [name, structure]
            : ListLines.Words(row, 2);
        string[] header = names.Length == 1 ? [names[0], "name"] : names;
        var columns = TableColumns.Find(header, sample[1..].ConvertAll(Cells), options);
        var layout = new FileLayout(Format.Smiles, header) { HeaderLine = sample[0], Fields = Cells };
        return SplitLines(lines, layout, row => columns.Read(Cells(row)));
    }

    private static IEnumerable<Piece> SplitLines(TextLines lines, FileLayout layout, Func<string, Entry> parse)
    {
        while (TakeLine(lines) is { } line)
        {
            if (line != layout.HeaderLine)
                yield return new Piece(lines.Line - 1, line.Length, () => parse(line)) { Original = new(layout, line) };
        }
    }

    private static string? TakeLine(TextLines lines)
    {
        while (lines.TakeLine(out var line))
        {
            if (ListLines.HasContent(line = Blanks.Trim(line)))
                return line.ToString();
        }

        return null;
    }

    private static List<string> FirstLines(ReadOnlySpan<char> text)
    {
        List<string> lines = [];
        while (lines.Count < SampleLines && !text.IsEmpty)
        {
            var line = Blanks.Trim(Blanks.TakeLine(ref text));
            if (ListLines.HasContent(line))
                lines.Add(line.ToString());
        }

        return lines;
    }

    private static bool IsHeader(string line) => !StructureShape.IsStructure(line) && ListLines.Words(line) is var words
        && ColumnNames.AreHeader(words) && !words[0].AsSpan().ContainsAny("[(=");
}
