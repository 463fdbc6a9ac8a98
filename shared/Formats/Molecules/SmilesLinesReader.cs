using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>
/// Reads one SMILES or SMARTS a line. After it come any CXSMILES suffix and then the name, which runs to a tab or to the
/// end of the line. A header names the columns, and a line that starts with '#' is a comment.
/// </summary>
internal static class SmilesLinesReader
{
    private const int SampleLines = 50;

    /// <param name="format">What the caller or the extension says. If Unspecified, the text must show what it is.</param>
    public static IEnumerable<Piece> Split(TextLines lines, Format format, ReadOptions options)
    {
        var sample = FirstLines(lines.Sample(FormatRecognition.SampleLength));
        if (format == Format.Smarts)
            options = options with { Kind = RecordKind.Pattern };
        bool plain = sample.Take(2).All(line => StructureShape.IsStructure(line)) && options.StructureColumn.Length == 0;
        bool quoted = sample is [['"', ..], ..];
        if (!plain && TableLayout.Find(lines, options) is { } table && (table.IsMoreThanLines || quoted))
            return TableReader.Split(lines, table, options);

        bool recognised = sample.Count == 0 || IsHeader(sample[0])
            || 3 * sample.Count(line => StructureShape.IsStructure(line)) >= sample.Count;
        if (format == Format.Unspecified && !recognised)
            throw FormatRecognition.Unrecognised(options.FileName);
        bool patterns = options.WantsSmarts || (format == Format.Unspecified && StructureShape.ArePatterns(sample));
        int tabs = sample.Select(line => line.Split('\t') is [_, not "", ..] fields ? fields.Length - 1 : 0).Append(0).Max();
        return SplitLines(lines, patterns ? Notation.Smarts : Notation.Smiles, tabs, options);
    }

    /// <summary>Reads a trimmed line that no header describes.</summary>
    /// <param name="tabs">
    /// The most tabs on the file's lines that have a name. A line with more uses them to line up; on another, two tabs in a row
    /// after the structure mean that it has no name.
    /// </param>
    public static Entry ReadLine(string line, Notation notation, ReadOptions options, int tabs = 0)
    {
        var rest = line.AsSpan();
        int length = TakeStructure(ref rest).Length;
        var entry = StructureEntries.Read(line[..length], notation, options);
        if (rest.IsEmpty)
            return entry;

        bool lacksName = rest is ['\t', '\t', ..] && rest.Count('\t') <= tabs;
        string[] fields = (lacksName ? rest[1..] : Blanks.Trim(rest)).ToString().Split('\t');
        List<KeyValuePair<string, PropertyValue>> properties = [];
        for (int field = 1; field < fields.Length; field++)
        {
            if (Blanks.Trim(fields[field]) is { Length: > 0 } value)
                properties.Add(new(ColumnNames.Unnamed(field + 1), CellValues.Read(value)));
        }

        return entry.With(Blanks.Trim(fields[0]), properties);
    }

    private static IEnumerable<Piece> SplitLines(TextLines lines, Notation notation, int tabs, ReadOptions options)
    {
        string? header = null;
        Func<string, ReadOptions, Entry> parse = (line, _) => ReadLine(line, notation, options, tabs);
        for (bool first = true; TakeLine(lines) is { } line; first = false)
        {
            if (first && IsHeader(line))
            {
                var sample = FirstLines(lines.Sample(FormatRecognition.SampleLength));
                string[] names = Words(header = line, int.MaxValue);

                // With two columns, the name is the rest of the line.
                int most = names.Length <= 2 ? 2 : int.MaxValue;
                var rows = sample.ConvertAll(row => Words(row, most));
                var columns = TableColumns.Find(names.Length == 1 ? [names[0], "name"] : names, rows, options);
                parse = (row, _) => columns.Read(Words(row, most));
            }
            else if (first && options.IdColumn is not ("" or "2" or ColumnNames.NoColumn))
            {
                throw ColumnNames.Missing(options.IdColumn, [], "id_column");
            }

            if (line != header)
                yield return Piece.Of(lines.Line - 1, line, options, parse);
        }
    }

    private static string? TakeLine(TextLines lines)
    {
        while (lines.TakeLine(out var line))
        {
            if (Blanks.Trim(line) is [not '#', ..] content)
                return content.ToString();
        }

        return null;
    }

    private static List<string> FirstLines(ReadOnlySpan<char> text)
    {
        List<string> lines = [];
        while (lines.Count < SampleLines && !text.IsEmpty)
        {
            if (Blanks.Trim(Blanks.TakeLine(ref text)) is [not '#', ..] content)
                lines.Add(content.ToString());
        }

        return lines;
    }

    private static bool IsHeader(string line) => !StructureShape.IsStructure(line) && Words(line, int.MaxValue) is var words
        && ColumnNames.AreHeader(words) && !words[0].AsSpan().ContainsAny("[(=");

    private static string[] Words(ReadOnlySpan<char> line, int most)
    {
        List<string> words = [];
        while (!(line = Blanks.Trim(line)).IsEmpty && words.Count < most - 1)
            words.Add(TakeStructure(ref line).ToString());
        return line.IsEmpty ? [.. words] : [.. words, line.ToString()];
    }

    /// <summary>Takes the first word, with the CXSMILES suffix that follows it between bars.</summary>
    private static ReadOnlySpan<char> TakeStructure(scoped ref ReadOnlySpan<char> line)
    {
        var whole = line;
        Blanks.TakeWord(ref line);
        if (line.TrimStart() is ['|', .. var suffix])
            line = suffix.IndexOf('|') is >= 0 and var close ? suffix[(close + 1)..] : [];
        return whole[..^line.Length];
    }
}
